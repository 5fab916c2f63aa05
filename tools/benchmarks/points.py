"""Microseconds to add a point, and those of Welford's update. Best of alternating runs."""

import gc
import sys
from time import ticks_diff, ticks_us  # type: ignore[attr-defined]

from baselines import Welford, WelfordOfText

from pocketfit import LineFit

if False:  # for the type checker
    from typing import Any

TEXTS = [(f"{i % 97}.{i % 10}", f"{i * 7 % 311}.{i % 100:02d}") for i in range(100)]
INTS = [(i, i * 7919 % 65536) for i in range(100)]  # a counter, and a 16-bit ADC
# Rounds of a short list: a heap full of points would slow both sides and flatter the ratio.
ROUNDS, TURNS = (10, 1) if sys.platform == "rp2" else (20, 30)


def cost(fit: "Any", points: "list[Any]") -> float:
    add = fit.add
    gc.collect()
    start = ticks_us()
    for _ in range(ROUNDS):
        for x, y in points:
            add(x, y)
    return ticks_diff(ticks_us(), start) / len(points) / ROUNDS


for kind, points, baseline in (("text", TEXTS, WelfordOfText), ("ints", INTS, Welford)):
    runs = [(cost(LineFit(), points), cost(baseline(), points)) for _ in range(TURNS)]
    exact, floats = min(run[0] for run in runs), min(run[1] for run in runs)
    print(
        f"  {kind}: {exact:.2f} us; Welford: {floats:.2f} us; {exact / floats:.2f} times the cost"
    )
