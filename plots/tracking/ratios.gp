set xlabel sprintf("%s: new / base (the band is the threshold)%s", measure, \
    rows < of ? sprintf("; %d of %d series", rows, of) : "")
set xrange [1 / reach : reach]
if (reach > 3) { set logscale x 2 }
set yrange [rows + 0.7 : 0.3]
set object rectangle from 1 / limit, graph 0 to limit, graph 1 behind fillstyle solid noborder fillcolor "#ECEEF0"
set arrow from 1, graph 0 to 1, graph 1 nohead linecolor "#5B6570"
set key above horizontal center
verdicts = "slower faster same inconclusive"
colours = "#D55E00 #0072B2 #000000 #8A939B"
shapes = "9 11 7 6"
plot for [i = 1:4] $ratios using 2:(strcol(5) eq word(verdicts, i) ? $1 : NaN):3:4 with xerrorbars \
    linecolor rgb word(colours, i) pointtype int(word(shapes, i)) pointsize 0.7 linewidth 1.4 title word(verdicts, i)
