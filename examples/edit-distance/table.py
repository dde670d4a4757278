"""Edit distance by the whole table (Wagner and Fischer, 1974), in quadratic time."""
import json
import sys
import time


def distance(a: str, b: str) -> int:
    above = list(range(len(b) + 1))
    for i, x in enumerate(a):
        row = [i + 1]
        for j, y in enumerate(b):
            row.append(min(above[j] + (x != y), above[j + 1] + 1, row[j] + 1))
        above = row
    return above[-1]


with open(sys.argv[1]) as lines:
    first, second = lines.read().split()
start = time.perf_counter()
value = distance(first, second)
print(json.dumps({"value": value, "seconds": time.perf_counter() - start}))
