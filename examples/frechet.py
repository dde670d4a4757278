"""The discrete Fréchet distance of two curves, each a file with one vertex on each line."""
import math
import sys


def read_curve(path: str) -> list[list[float]]:
    with open(path) as lines:
        return [[float(word) for word in line.split()] for line in lines]


def frechet(red: list[list[float]], blue: list[list[float]]) -> float:
    above = [0.0] + [math.inf] * len(blue)
    for p in red:
        row = [math.inf]
        for j, q in enumerate(blue):
            row.append(max(math.dist(p, q), min(above[j], above[j + 1], row[j])))
        above = row
    return above[-1]


print(frechet(read_curve(sys.argv[1]), read_curve(sys.argv[2])))
