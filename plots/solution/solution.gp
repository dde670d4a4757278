
ink = "#1c2126"
faint = "#5b6570"
count = words(names)
dense = frames > 5000
moment = classical ? "widest moment" : "tightest moment"
shrink = unit eq "m" && widest > 5000 ? 1e-3 : 1
in_unit = unit eq "" ? "" : shrink < 1 ? " (km)" : " (".unit.")"
top = 0.875
base = 0.35
set multiplot

# The domain, the routes and the moment that fixes the value.
left = on_line ? 0.08 : 0.025
right = side ? 0.555 : 0.975
low = on_line ? base : base - 0.045
set lmargin at screen left; set rmargin at screen right
set tmargin at screen top; set bmargin at screen low
set label heading at screen 0.025, 0.968 noenhanced font ",19" textcolor rgb ink
set label subheading at screen 0.025, 0.935 noenhanced textcolor rgb faint
set key at screen 0.98, 0.985 right top vertical Left reverse samplen 1.6 maxrows 2 textcolor rgb ink
y(v) = on_line ? bottom + scale * v : v
if (on_line) {
    set xrange [-0.015:1.015]; set yrange [y(-0.05):y(1.05)]
    set xlabel "time" offset 0, 0.4; set label "position" at graph 0, graph 1.035 textcolor rgb faint
} else {
    across = (right - left) * width; up = (top - low) * height
    zoom = 1.1 * (extent_x / across > extent_y / up ? extent_x / across : extent_y / up)
    zoom = zoom > 0 ? zoom : 1. / up
    set xrange [(extent_x - zoom * across) / 2 : (extent_x + zoom * across) / 2]
    set yrange [(extent_y - zoom * up) / 2 : (extent_y + zoom * up) / 2]
    unset border; unset tics; unset grid
    if (bar > 0) {
        set arrow from graph 0.01, graph 0 rto bar, 0 heads size screen 0.004, 90 linecolor rgb faint front
        set label bar_label at graph 0.02 + bar / (zoom * across), graph 0 noenhanced textcolor rgb faint
    }
    set label remark at graph 1, graph 0 right noenhanced textcolor rgb faint
}
# Where the two may share walls or edges, Red's route is a pale band under Blue's.
band(i) = i == 1 && |$web| + |$floor| > 2
thickness(i) = (band(i) ? 3.2 : 1) * (dense ? 1 : 1.8)
route_colour(i) = band(i) ? "#F0A878" : word(colours, i)
plot $floor with filledcurves closed fillstyle solid 1 noborder fillcolor rgb "#f1f2f4" notitle, \
     $floor with lines linewidth 1.2 linecolor rgb "#6b7480" notitle, \
     $web with lines linewidth (|$web| > 9000 ? 0.4 : 1.2) linecolor rgb "#b4bac2" notitle, \
     for [i = 1:count] $routes index i - 1 using 1:(y($2)) with linespoints \
         linewidth thickness(i) pointtype (hops && frames < 300 ? 7 : -1) pointsize 0.45 \
         linecolor rgb route_colour(i) title named ? word(names, i) : "", \
     $leash using 1:(y($2)) with lines linewidth 2 dashtype (8, 5) linecolor rgb ink title moment, \
     $agents using 1:(y($2)) with points pointtype 5 pointsize 1 linecolor rgb "white" notitle, \
     $agents using 1:(y($2)):5 with points pointtype 4 pointsize 1 linewidth 1.6 linecolor rgb variable notitle, \
     keyentry with points pointtype 4 pointsize 1 linewidth 1.6 linecolor rgb faint title "start", \
     $agents using 3:(y($4)) with points pointtype 7 pointsize 1.45 linecolor rgb ink notitle, \
     $agents using 3:(y($4)):5 with points pointtype 7 pointsize 1.15 linecolor rgb variable notitle
unset label; unset arrow; unset key
set xtics nomirror out scale 0.5 textcolor rgb "#333333"
set ytics nomirror out scale 0.5 textcolor rgb "#333333"

# The free-space diagram.
if (side) {
    set lmargin at screen 0.635; set rmargin at screen 0.975; set bmargin at screen base
    set border 15 linecolor rgb "#555555"; unset grid; unset colorbox
    set label "free space (white) at the value" at graph 0, graph 1.035 textcolor rgb faint
    set palette defined (0 "white", 1 "#d3d8df", shades "#7f8a99"); set cbrange [0:shades]
    set xrange [red_low:red_high]; set yrange [blue_low:blue_high]
    if (red_high - red_low < 8) { set xtics 1 }
    if (blue_high - blue_low < 8) { set ytics 1 }
    if (red_high > 5000) { set xtics rotate by 30 right }
    set xlabel "Red's vertex" offset 0, 0.4 textcolor rgb word(colours, 1)
    set ylabel "Blue's vertex" offset 0.8, 0 textcolor rgb word(colours, 2)
    plot $diagram matrix using (red_low + ($1 + 0.5) / side * (red_high - red_low)) : \
             (blue_low + ($2 + 0.5) / side * (blue_high - blue_low)) : 3 with image, \
         $motion using 3:4 with lines linewidth 2.2 linecolor rgb "#009E73", \
         $moment using 3:4 with points pointtype 7 pointsize 1 linecolor rgb ink
    unset label; set xtics autofreq norotate center; set ytics autofreq
}

# The separation over time.
set lmargin at screen 0.08; set rmargin at screen 0.975
set tmargin at screen 0.24; set bmargin at screen 0.075
set border 3 linecolor rgb "#555555"; set grid linetype 1 linecolor rgb "#e6e6e6" linewidth 0.7
widest = shrink * widest
set xrange [0:1]; set yrange [0:1.08 * widest]
decade = 10. ** floor(log10(widest))
set ytics decade * (widest > 5 * decade ? 2 : widest > 2 * decade ? 1 : 0.5)
set xlabel "time" offset 0, 0.4 textcolor rgb ink
unset ylabel; set label "separation".in_unit at graph 0, graph 1.1 textcolor rgb faint
plot $motion using 1:(shrink * $2) with linespoints linewidth (dense ? 0.8 : 1.6) linecolor rgb "#009E73" \
         pointtype (hops && frames < 300 ? 7 : -1) pointsize 0.45, \
     shrink * level with lines linewidth 1.2 dashtype 2 linecolor rgb ink, \
     $moment using 1:(shrink * $2) with points pointtype 7 pointsize 1 linecolor rgb ink
unset multiplot
unset output
