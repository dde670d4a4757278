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
