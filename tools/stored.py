"""Stored data sets of any size, as files for a board's flash."""

import random

from pocketstore.records import whole_file

PLACE = "pocketfit-data/data.pfit"


def data_set(count: int, predictors: int = 1, **settings: str) -> dict[str, bytes]:
    """Rows in no order of x, with a curved and noisy y."""
    generator = random.Random(count)
    rows = []
    for _ in range(count):
        xs = [round(generator.uniform(1, 50), 2) for _ in range(predictors)]
        y = (xs[0] + 9 / xs[-1] + generator.uniform(0, 0.5)) ** 0.5
        rows.append([f"{x:.2f}" for x in xs] + [f"{y:.4f}"])
    return {PLACE: b"".join(whole_file([*"xzt"[:predictors], "y"], settings, enumerate(rows, 1)))}
