"""Edit distance by furthest reach on each diagonal (Ukkonen, 1985): O(nd) for distance d."""
import json
import sys
import time


def distance(a: str, b: str) -> int:
    reach = {0: -1}  # for each diagonal k, the last row i such that (i, i + k) is within `edits`
    edits = -1
    while reach.get(len(b) - len(a), -1) < len(a):
        edits += 1
        before, reach = reach, {}
        for k in range(max(-edits, -len(a)), min(edits, len(b)) + 1):
            i = max(before.get(k, -2) + 1, before.get(k + 1, -2) + 1, before.get(k - 1, -2))
            i = min(i, len(a), len(b) - k)
            while i < len(a) and i + k < len(b) and a[i] == b[i + k]:
                i += 1
            reach[k] = i
    return edits


with open(sys.argv[1]) as lines:
    first, second = lines.read().split()
start = time.perf_counter()
value = distance(first, second)
print(json.dumps({"value": value, "seconds": time.perf_counter() - start}))
