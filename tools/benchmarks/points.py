"""Microseconds to add a point from text: pocketfit's, then Welford's. Best of alternating runs."""

import gc
import time

from baselines import Welford

from pocketfit import LineFit

POINTS = [(f"{i % 97}.{i % 10}", f"{i * 7 % 311}.{i % 100:02d}") for i in range(100)]
ROUNDS = 20  # of a short list: a heap full of points would slow both sides and flatter the ratio


def cost(fit: "LineFit | Welford") -> float:
    add = fit.add
    gc.collect()
    start = time.time_ns()
    for _ in range(ROUNDS):
        for x, y in POINTS:
            add(x, y)
    return (time.time_ns() - start) / 1000 / len(POINTS) / ROUNDS


runs = [(cost(LineFit()), cost(Welford())) for _ in range(30)]
print(min(run[0] for run in runs), min(run[1] for run in runs))
