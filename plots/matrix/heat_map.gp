# A pair that is not listed stays white. The last point lies outside, so that there is always one.
set xrange [-0.5 : columns - 0.5]
set yrange [rows - 0.5 : -0.5]
set cbrange [0 : highest]
set xtics rotate by 90 right font ",10"
set ytics font ",10"
set border 15
unset grid
unset key
set palette defined (0 "#440154", 1 "#3B528B", 2 "#21918C", 3 "#5EC962", 4 "#FDE725")
set cblabel scale noenhanced
if (scale eq "") { set palette defined (0 "#0072B2", 1 "#0072B2"); unset colorbox }
plot $pixels using 1:2:(0.5):(0.5):3 with boxxyerror fillstyle solid noborder linecolor palette
