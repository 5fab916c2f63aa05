"""What a fit's `function()` costs, as a multiple of its formula written by hand in floats."""

import gc
import math
import sys
from time import ticks_diff, ticks_us  # type: ignore[attr-defined]

from pocketfit import fit

if False:  # for the type checker
    from collections.abc import Callable

    Function = Callable[[float], float]

# A model, its formula, and the inverse of that.
FORMULAS: "list[tuple[str, Function, Function | None]]" = [
    ("linear", lambda x: 2.5 * x + 1.5, lambda y: (y - 1.5) * 0.4),
    ("proportional", lambda x: 2.5 * x, lambda y: y * 0.4),
    ("log", lambda x: 1.5 + 2.5 * math.log(x), lambda y: math.exp((y - 1.5) * 0.4)),
    ("exp", lambda x: 1.5 * math.exp(0.2 * x), lambda y: math.log(y / 1.5) * 5.0),
    ("power", lambda x: 1.5 * x**0.8, lambda y: (y / 1.5) ** 1.25),
    ("inverse", lambda x: 1.5 + 2.5 / x, lambda y: 2.5 / (y - 1.5)),
    ("saturation", lambda x: 9.5 * x / (2.5 + x), lambda y: 2.5 * y / (9.5 - y)),
    (
        "quadratic",
        lambda x: (0.1 * x + 2.5) * x + 1.5,
        lambda y: (y - 1.5) * 2.0 / (math.sqrt(0.4 * y + 5.65) + 2.5),
    ),
    ("cubic", lambda x: ((0.02 * x + 0.1) * x + 2.5) * x + 1.5, None),
    ("quartic", lambda x: (((0.003 * x + 0.02) * x + 0.1) * x + 2.5) * x + 1.5, None),
    (
        "y ~ poly(x,6)",
        lambda x: (((((5e-5 * x + 4e-4) * x + 0.003) * x + 0.02) * x + 0.1) * x + 2.5) * x + 1.5,
        None,
    ),
    (
        "decay",
        lambda x: 9.5 * math.exp(-0.3 * x) + 1.5,
        lambda y: math.log((y - 1.5) / 9.5) / -0.3,
    ),
    (
        "logistic",
        lambda x: 9.5 / (1.0 + math.exp(-0.8 * (x - 5.5))),
        lambda y: 5.5 - math.log(9.5 / y - 1.0) * 1.25,
    ),
    (
        "hill",
        lambda x: 9.5 - 8.0 / (1.0 + (x / 4.5) ** 2.5),
        lambda y: 4.5 * (8.0 / (9.5 - y) - 1.0) ** 0.4,
    ),
    ("sine", lambda x: 2.5 * math.sin(0.9 * x + 0.3) + 5.5, None),
    ("gaussian", lambda x: 8.5 * math.exp(((x - 5.5) / 1.5) ** 2 * -0.5) + 1.5, None),
    ("segments", lambda x: 1.5 + 2.5 * min(x, 5.5) + 0.5 * max(x - 5.5, 0.0), None),
    ("y = a*x*exp(b*x)+c", lambda x: 9.5 * x * math.exp(-0.3 * x) + 1.5, None),
]
XS = [1 + i * 0.75 for i in range(12)]
# On a Pico, only the linear models: a curve's code does not fit its heap beside theirs.
ROUNDS, TURNS, COUNT = (10, 1, 10) if sys.platform == "rp2" else (100, 30, len(FORMULAS))


def cost(function: "Function", values: "list[float]") -> int:
    gc.collect()
    start = ticks_us()
    for _ in range(ROUNDS):
        for value in values:
            function(value)
    return ticks_diff(ticks_us(), start)


def ratio(ours: "Function", by_hand: "Function", values: "list[float]") -> float:
    runs = [(cost(ours, values), cost(by_hand, values)) for _ in range(TURNS)]
    return min(run[0] for run in runs) / min(run[1] for run in runs)


for model, forward, inverse in FORMULAS[:COUNT]:
    ys = [forward(x) for x in XS]
    found = fit(XS, ["%.4f" % y for y in ys], model)
    print("  %s: %.2f" % (model, ratio(found.function(), forward, XS)), end="")
    print("; inverse %.2f" % ratio(found.function(True), inverse, ys) if inverse else "")
