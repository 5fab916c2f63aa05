"""Stored data sets of any size, as files for a board's flash."""

import random
from collections.abc import Callable
from math import exp, sin

from pocketstore.records import whole_file

PLACE = "pocketfit-data/data.pfit"
CURVES: dict[str, Callable[[int], float]] = {
    "decay": lambda x: 66 * exp(-x / 16) + 21,
    "logistic": lambda x: 270 / (1 + exp((24 - x) / 7)),
    "hill": lambda x: 2 - 1.9 / (1 + (x / 11) ** 1.3),
    "sine": lambda x: 1.5 * sin(0.31 * x + 0.5) + 2,
    "gaussian": lambda x: 600 * exp(-(((x - 22) / 6) ** 2) / 2) + 100,
}


def stored(names: list[str], rows: list[list[str]], **settings: str) -> dict[str, bytes]:
    return {PLACE: b"".join(whole_file(names, settings, enumerate(rows, 1)))}


def data_set(count: int, predictors: int = 1, **settings: str) -> dict[str, bytes]:
    """Rows in no order of x, with a curved and noisy y."""
    generator = random.Random(count)
    rows = []
    for _ in range(count):
        xs = [round(generator.uniform(1, 50), 2) for _ in range(predictors)]
        y = (xs[0] + 9 / xs[-1] + generator.uniform(0, 0.5)) ** 0.5
        rows.append([f"{x:.2f}" for x in xs] + [f"{y:.4f}"])
    return stored([*"xzt"[:predictors], "y"], rows, **settings)


def curve_rows(name: str) -> list[list[str]]:
    """25 points on a named curve, with noise of a hundredth of their range."""
    generator, xs = random.Random(name), range(0, 50, 2)
    ys = [CURVES[name](x) for x in xs]
    noise = (max(ys) - min(ys)) / 100
    return [[str(x), f"{generator.gauss(y, noise):.4g}"] for x, y in zip(xs, ys)]
