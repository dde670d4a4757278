"""The discrete Fréchet distance by best-first search, which is quick on curves that are alike."""
import heapq
import math
import sys

red, blue = ([[float(word) for word in line.split()] for line in open(path)]
             for path in sys.argv[1:])
queue = [(math.dist(red[0], blue[0]), 0, 0)]
seen = {(0, 0)}
while queue[0][1:] != (len(red) - 1, len(blue) - 1):
    leash, i, j = heapq.heappop(queue)
    for a, b in (i + 1, j + 1), (i + 1, j), (i, j + 1):
        if a < len(red) and b < len(blue) and (a, b) not in seen:
            seen.add((a, b))
            heapq.heappush(queue, (max(leash, math.dist(red[a], blue[b])), a, b))
print(f'{{"value": {queue[0][0]}, "work": {len(seen)}}}')
