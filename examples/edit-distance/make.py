"""Prints two strings of N letters that are a few edits apart. Usage: make.py N SEED"""
import random
import sys

EDITS = 8

n, seed = int(sys.argv[1]), int(sys.argv[2])
chance = random.Random(seed)
first = chance.choices("acgt", k=n)
second = first.copy()
for _ in range(EDITS):
    del second[chance.randrange(n)]
    second.insert(chance.randrange(n), chance.choice("acgt"))
print("".join(first))
print("".join(second))
