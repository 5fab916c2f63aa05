"""Microseconds to add a point from text: pocketfit's, then Welford's. Best of alternating runs."""

import time

from baselines import Welford

from pocketfit import LineFit

POINTS = [(f"{i % 97}.{i % 10}", f"{i * 7 % 311}.{i % 100:02d}") for i in range(2000)]


def cost(fit: "LineFit | Welford") -> float:
    add = fit.add
    start = time.time_ns()
    for x, y in POINTS:
        add(x, y)
    return (time.time_ns() - start) / 1000 / len(POINTS)


runs = [(cost(LineFit()), cost(Welford())) for _ in range(30)]
print(min(run[0] for run in runs), min(run[1] for run in runs))
