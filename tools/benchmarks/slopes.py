"""The slope of a two-column file by each baseline: Welford's, then the normal equations'."""

import sys

from baselines import Welford, refit

with open(sys.argv[1]) as file:
    rows = [line.split(",") for line in file][1:]
welford = Welford()
for x, y in rows:
    welford.add(x, y)
try:
    refitted = refit([[float(cell) for cell in row] for row in rows], [1, 1])[1][1]
except ZeroDivisionError:  # the sums cancelled altogether
    refitted = 0.0
print(welford.slope(), refitted)
