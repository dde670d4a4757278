reset
stem = "./dff-ov-line_time"
width = 480
height = 142
# Run in this folder: gnuplot FILE.gp, or gnuplot -e "format='pdf'" FILE.gp (svg, pdf or png).
if (!exists("format")) { format = "svg" }
set encoding utf8
if (format eq "svg") { set terminal svg size width,height dynamic font "Arial,13" background "white" }
if (format eq "pdf") { set terminal pdfcairo size width/96.,height/96. font "Arial,13" fontscale 0.55 linewidth 1.2 }
if (format eq "png") { set terminal pngcairo size 2*width,2*height font "Arial,13" fontscale 1.5 linewidth 2 dashlength 0.6 pointscale 2.7 }
set output stem.".".format
set border 3 linecolor rgb "#555555"
set tics nomirror scale 0 textcolor rgb "#333333"
set grid linetype 1 linecolor rgb "#e6e6e6" linewidth 0.7
set key noenhanced
data = stem.".dat"
set label "dff on ov-line, n = 16406" noenhanced at screen 0.5, 1-16./height center
set tmargin at screen 1-34./height
set errorbars small
set pointintervalbox 0.001
set xrange [0:0.048323]
set xtics ("0" 0, "10 ms" 0.01, "20 ms" 0.02, "30 ms" 0.03, "40 ms" 0.04) offset 0,0.25
set label "time" noenhanced center at graph 0.5,0 offset screen 0,-35./height
set lmargin at screen 173./width
set bmargin at screen 50./height
unset key
unset ytics
set yrange [2.6:0.4]
set style fill solid noborder
set label "antidiagonal" noenhanced at 0,1 right offset -0.7,0
set label "31.6 ms" at 0.0393,1 offset 0.6,0
set label "antidiagonal, 2 threads" noenhanced at 0,2 right offset -0.7,0
set label "18.7 ms" at 0.023501,2 offset 0.6,0
plot \
  data index 0 using ($2/2):(1):($2/2):(0.32) with boxxyerror lc rgb "#0072B2", \
  data index 0 using 2:(1):3:4 with xerrorbars pt 0 lc rgb "#333333", \
  data index 1 using ($2/2):(2):($2/2):(0.32) with boxxyerror lc rgb "#0072B2", \
  data index 1 using 2:(2):3:4 with xerrorbars pt 0 lc rgb "#333333"
