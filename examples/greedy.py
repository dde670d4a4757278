"""A tempting shortcut to the discrete Fréchet distance: always take the cheapest step."""
import math
import sys

red, blue = ([[float(word) for word in line.split()] for line in open(path)]
             for path in sys.argv[1:])
i = j = 0
leash = math.dist(red[0], blue[0])
while (i + 1, j + 1) != (len(red), len(blue)):
    steps = [(a, b) for a, b in ((i + 1, j + 1), (i + 1, j), (i, j + 1))
             if a < len(red) and b < len(blue)]
    i, j = min(steps, key=lambda step: math.dist(red[step[0]], blue[step[1]]))
    leash = max(leash, math.dist(red[i], blue[j]))
print(leash)
