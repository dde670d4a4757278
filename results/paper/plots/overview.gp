reset
stem = "./overview"
width = 480
height = 550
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
set label "The fastest implementation of each problem" noenhanced at screen 0.5, 1-16./height center
set tmargin at screen 1-34./height
set errorbars small
set pointintervalbox 0.001
set bmargin at screen 276./height
set lmargin at screen 72./width
set rmargin at screen 1-14./width
set key Left reverse samplen 1.5 font ",12"
set logscale x
set xrange [9.7936:1.8202e+06]
set xtics ("64" 64, "512" 512, "4k" 4096, "32k" 32768, "256k" 262144) offset 0,0.25
set label "n" noenhanced center at graph 0.5,0 offset screen 0,-35./height
set logscale y
set yrange [1.3088e-05:3.8277]
set ytics ("100 µs" 0.0001, "1 ms" 0.001, "10 ms" 0.01, "100 ms" 0.1, "1 s" 1) offset 0.3,0
set label "time" noenhanced center at screen 12./width, graph 0.5 rotate by 90
set arrow from graph 0.73,0.04 rto graph 0.145,0.280 nohead dashtype 2 lc rgb "#666666"
set label "n²" noenhanced at graph 0.885,0.330 textcolor rgb "#555555"
set arrow from graph 0.73,0.04 rto graph 0.200,0.193 nohead dashtype 2 lc rgb "#666666"
set label "n" noenhanced at graph 0.940,0.243 textcolor rgb "#555555"
plot \
  data index 0 using 1:5 with lines dt 1 lw 1.4 lc rgb "#0072B2" notitle, \
  data index 0 using 1:2:3:4 with yerrorbars pt 7 ps 0.7 lc rgb "#0072B2" title "dff: rows" at 151./width,214./height, \
  data index 1 using 1:5 with lines dt 1 lw 1.4 lc rgb "#D55E00" notitle, \
  data index 1 using 1:2:3:4 with yerrorbars pt 5 ps 0.7 lc rgb "#D55E00" title "ff-closed: pointers" at 151./width,196./height, \
  data index 2 using 1:5 with lines dt 1 lw 1.4 lc rgb "#009E73" notitle, \
  data index 2 using 1:2:3:4 with yerrorbars pt 9 ps 0.7 lc rgb "#009E73" title "sdw-boundary: pointers" at 151./width,178./height, \
  data index 3 using 1:5 with lines dt 1 lw 1.4 lc rgb "#CC79A7" notitle, \
  data index 3 using 1:2:3:4 with yerrorbars pt 13 ps 0.7 lc rgb "#CC79A7" title "sdw-tree: diameter" at 151./width,160./height, \
  data index 4 using 1:5 with lines dt 1 lw 1.4 lc rgb "#E69F00" notitle, \
  data index 4 using 1:2:3:4 with yerrorbars pt 11 ps 0.7 lc rgb "#E69F00" title "evade-graph (decide): time-expanded" at 151./width,142./height, \
  data index 5 using 1:5 with lines dt 1 lw 1.4 lc rgb "#56B4E9" notitle, \
  data index 5 using 1:2:3:4 with yerrorbars pt 15 ps 0.7 lc rgb "#56B4E9" title "sdw-network: cells-bisection" at 151./width,124./height, \
  data index 6 using 1:5 with lines dt 1 lw 1.4 lc rgb "#000000" notitle, \
  data index 6 using 1:2:3:4 with yerrorbars pt 7 ps 0.7 lc rgb "#000000" title "ff1d: linear" at 151./width,106./height, \
  data index 7 using 1:5 with lines dt 1 lw 1.4 lc rgb "#882255" notitle, \
  data index 7 using 1:2:3:4 with yerrorbars pt 5 ps 0.7 lc rgb "#882255" title "ff-geodesic: maps" at 151./width,88./height, \
  data index 8 using 1:5 with lines dt 1 lw 1.4 lc rgb "#999933" notitle, \
  data index 8 using 1:2:3:4 with yerrorbars pt 9 ps 0.7 lc rgb "#999933" title "evade-polygon: sweep" at 151./width,70./height, \
  data index 9 using 1:5 with lines dt 2 lw 1.4 lc rgb "#0072B2" notitle, \
  data index 9 using 1:2:3:4 with yerrorbars pt 12 ps 0.7 lc rgb "#0072B2" title "evade-shortest: safe-vertex" at 151./width,52./height, \
  data index 10 using 1:5 with lines dt 2 lw 1.4 lc rgb "#D55E00" notitle, \
  data index 10 using 1:2:3:4 with yerrorbars pt 10 ps 0.7 lc rgb "#D55E00" title "evade-network: sweep" at 151./width,34./height, \
  data index 11 using 1:5 with lines dt 2 lw 1.4 lc rgb "#009E73" notitle, \
  data index 11 using 1:2:3:4 with yerrorbars pt 14 ps 0.7 lc rgb "#009E73" title "ff: simd-selection" at 151./width,16./height
