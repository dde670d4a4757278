set xlabel "runs, in the order of their commits"
set ylabel "median " . measure
set format y "%.3g"
set xrange [0 : runs + 1]
set offsets 0, 0, graph 0.1, graph 0.1
unset key
plot $times using 1:2 with points pointtype 7 pointsize 0.45 linecolor "#0072B2", \
     $levels using 1:2 with lines linewidth 2 linecolor "#D55E00"
