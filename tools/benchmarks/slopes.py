"""The slope of a two-column file by each baseline: WelfordOfText's, then the normal equations'."""

import sys

from baselines import WelfordOfText, solve

with open(sys.argv[1]) as file:
    rows = [line.split(",") for line in file][1:]
welford = WelfordOfText()
for x, y in rows:
    welford.add(x, y)
table = [[1.0] + [float(cell) for cell in row] for row in rows]
sums = [[sum(row[i] * row[j] for row in table) for j in range(3)] for i in range(3)]
try:
    refitted = solve(sums)[1][1]
except ZeroDivisionError:  # the sums cancelled altogether
    refitted = 0.0
print(welford.slope(), refitted)
