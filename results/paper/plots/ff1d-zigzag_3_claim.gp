reset
stem = "./ff1d-zigzag_3_claim"
width = 480
height = 424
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
set label "ff1d on zigzag" noenhanced at screen 0.5, 1-16./height center
set tmargin at screen 1-34./height
set errorbars small
set pointintervalbox 0.001
set bmargin at screen 150./height
set lmargin at screen 72./width
set rmargin at screen 1-14./width
set key Left reverse samplen 1.5 font ",12"
set logscale x
set xrange [831.75:80684]
set xtics ("1k" 1024, "2k" 2048, "4k" 4096, "8k" 8192, "16k" 16384, "32k" 32768, "64k" 65536) offset 0,0.25
set label "n" noenhanced center at graph 0.5,0 offset screen 0,-35./height
set logscale y
set yrange [2.0216e-10:7.835e-07]
set ytics ("1 ns" 1e-09, "10 ns" 1e-08, "100 ns" 1e-07) offset 0.3,0
set label "time / claimed bound" noenhanced center at screen 12./width, graph 0.5 rotate by 90
plot \
  data index 0 using 1:5 with lines dt 1 lw 1.4 lc rgb "#0072B2" notitle, \
  data index 0 using 1:2:3:4 with yerrorbars pt 7 ps 0.7 lc rgb "#0072B2" title "selection / n log n" at 155./width,88./height, \
  data index 1 using 1:5 with lines dt 1 lw 1.4 lc rgb "#D55E00" notitle, \
  data index 1 using 1:2:3:4 with yerrorbars pt 9 ps 0.7 lc rgb "#D55E00" title "matrix-search / n log n" at 155./width,70./height, \
  data index 2 using 1:5 with lines dt 2 lw 1.4 lc rgb "#D55E00" notitle, \
  data index 2 using 1:2:3:4 with yerrorbars pt 8 ps 0.7 lc rgb "#D55E00" title "matrix-search, 2 threads / n log n" at 155./width,52./height, \
  data index 3 using 1:5 with lines dt 1 lw 1.4 lc rgb "#CC79A7" notitle, \
  data index 3 using 1:2:3:4 with yerrorbars pt 13 ps 0.7 lc rgb "#CC79A7" title "parametric / n log² n" at 155./width,34./height, \
  data index 4 using 1:5 with lines dt 2 lw 1.4 lc rgb "#CC79A7" notitle, \
  data index 4 using 1:2:3:4 with yerrorbars pt 12 ps 0.7 lc rgb "#CC79A7" title "parametric, 2 threads / n log² n" at 155./width,16./height
