reset
stem = "./ff-closed-laps_claim"
width = 480
height = 352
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
set label "ff-closed on laps" noenhanced at screen 0.5, 1-16./height center
set tmargin at screen 1-34./height
set errorbars small
set pointintervalbox 0.001
set bmargin at screen 78./height
set lmargin at screen 72./width
set rmargin at screen 1-14./width
set key Left reverse samplen 1.5 font ",12"
set logscale x
set xrange [26.909:1217.7]
set xtics ("32" 32, "64" 64, "128" 128, "256" 256, "512" 512, "1k" 1024) offset 0,0.25
set label "n" noenhanced center at graph 0.5,0 offset screen 0,-35./height
set logscale y
set yrange [7.551e-10:6.0408e-09]
set ytics ("1 ns" 1e-09, "2 ns" 2e-09, "5 ns" 5e-09) offset 0.3,0
set label "time / claimed bound" noenhanced center at screen 12./width, graph 0.5 rotate by 90
plot \
  data index 0 using 1:5 with lines dt 1 lw 1.4 lc rgb "#0072B2" notitle, \
  data index 0 using 1:2:3:4 with yerrorbars pt 13 ps 0.7 lc rgb "#0072B2" title "pointers / n² log² n" at 192./width,16./height
