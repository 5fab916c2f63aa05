"""Seeded random data for the named curves, and the minimum that scipy finds from the truth."""

import json
import subprocess
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from decimal import Decimal
from random import Random

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from tools.project import ROOT, micropython, source_environment

Array = NDArray[np.float64]

# Each is in u, which is x before it is shifted and scaled, and has parameters near 1 in size.
SHAPES: dict[str, Callable[..., Array]] = {
    "decay": lambda u, a, b, c: a * np.exp(b * u) + c,
    "logistic": lambda u, a, b, c: a / (1 + np.exp(-b * (u - c))),
    "hill": lambda u, a, b, c, d: d + (a - d) / (1 + (u / np.exp(c)) ** b),
    "sine": lambda u, a, b, c, d: a * np.sin(b * u + c) + d,
    "gaussian": lambda u, a, b, c, d: a * np.exp(-(((u - b) / c) ** 2) / 2) + d,
    "exp": lambda u, a, b: a * np.exp(b * u),
    "base": lambda u, a, b: a * np.exp(b * u),
    "power": lambda u, a, b: a * u**b,
    "saturation": lambda u, a, b: a * u / (b + u),
}
_FROM_ZERO = ("hill", "power", "saturation")
_PLACES = [
    ("0", "1"),
    ("0", "20"),
    ("-5", "10"),
    ("1990", "35"),
    ("1766200000", "3600"),
    ("0", "1e-3"),
]
_COUNT = 500
_UNITS = ["1", "100", "1e-9", "1e6"]
_WORST_CONDITION = 1e5  # past it the data have no minimum, or none that doubles can be sure of


@dataclass
class Trial:
    model: str
    rows: list[list[str]]
    sse: float
    start: dict[str, str] = field(default_factory=dict)


def trials(name: str, count: int) -> list[Trial]:
    generator = Random(name)
    found: list[Trial] = []
    while len(found) < count:
        found += filter(None, [_trial(name, generator)])
    return found


def misses(cases: list[Trial]) -> list[tuple[Trial, str]]:
    """Those for which pocketfit, under MicroPython, finds no minimum that is as low."""
    script = ROOT / "tools" / "device" / "fit_curves.py"
    text = "".join(json.dumps([case.model, case.rows, case.start]) + "\n" for case in cases)
    command = [micropython(), str(script)]
    output = subprocess.check_output(command, input=text, env=source_environment(), text=True)
    return [
        (case, answer)
        for case, answer in zip(cases, output.splitlines(), strict=True)
        if not (answer[0].isdigit() and float(answer.split()[0]) <= case.sse * (1 + 1e-6))
    ]


def least_sse(
    residuals: Callable[[Array], Array], truth: list[float], worst_condition: float
) -> float | None:
    """The minimum that scipy finds from `truth`, or None if it fails or is ill-conditioned."""
    with np.errstate(all="ignore"):
        fit = least_squares(residuals, truth, method="lm", xtol=1e-15, ftol=1e-15, gtol=1e-15)
        slopes = fit.jac * np.maximum(np.abs(fit.x), 0.1)
    if fit.status < 1 or not np.isfinite(slopes).all() or np.linalg.cond(slopes) > worst_condition:
        return None
    return float(2 * fit.cost)


def table() -> Iterator[tuple[str, bool]]:
    """Its lines, each with whether the aim is met."""
    yield f"| Curve | Best minimum found, of {_COUNT} |", True
    yield "|---|---|", True
    with ThreadPoolExecutor(2) as pool:
        for name, missed in zip(
            SHAPES, pool.map(misses, (trials(name, _COUNT) for name in SHAPES))
        ):
            yield f"| {name} | {_COUNT - len(missed)} |", len(missed) <= _COUNT / 100


def _trial(name: str, random: Random) -> Trial | None:
    n = random.choice([5, 6, 8, 12, 25, 25, 60, 200])
    is_even = random.random() < 0.5
    u = np.linspace(0, 1, n) if is_even else np.sort([random.random() for _ in range(n)])
    if name in _FROM_ZERO and random.random() < 0.6:
        u = 10 ** (3 * u - 3)
        u[0] *= random.random() < 0.5
    u = np.round(u, 6)
    truth = _truth(name, random, n, is_even, bool(u[0]))
    shape = SHAPES[name]
    clean = shape(u, *truth)
    noise = float(np.ptp(clean)) * random.choice([1e-4, 3e-3, 0.02, 0.05])
    y = np.array([float(f"{value + random.gauss(0, noise):.7g}") for value in clean])
    if random.random() < 0.3:
        y[np.abs(y) < noise] = 0
    sse = least_sse(lambda p: shape(u, *p) - y, truth, _WORST_CONDITION)
    if sse is None:
        return None
    start, span = map(Decimal, random.choice(_PLACES))
    start *= name not in _FROM_ZERO
    unit = random.choice(_UNITS)
    if name == "base":
        span = max(span, Decimal(1))  # or b itself would be past the limits
    rows = [
        [str(start + span * Decimal(f"{a:.6f}")), str(Decimal(unit) * Decimal(f"{b:.7g}"))]
        for a, b in zip(u, y)
    ]
    random.shuffle(rows)
    return Trial(name, rows, sse * float(unit) ** 2)


def _truth(name: str, random: Random, n: int, is_even: bool, is_positive: bool) -> list[float]:
    def between(least: float, most: float) -> float:
        return float(least * (most / least) ** random.random())

    def sign() -> int:
        return random.choice([-1, 1])

    a, level = sign() * between(0.5, 2), random.choice([0, 0.3, -1, 5, 100])
    if name in ("decay", "exp", "base"):
        return [a, sign() * between(0.7, 12), level][: 3 if name == "decay" else 2]
    if name == "logistic":
        return [a, sign() * between(4, 40), random.uniform(-0.05, 1.05)]
    if name == "hill":
        return [level, between(0.6, 5), float(np.log(between(0.01, 0.8))), level + a]
    if name == "gaussian":
        return [a, random.uniform(0, 1), between(max(0.01, 0.7 / n), 0.4), level]
    if name == "sine":
        periods = between(0.6, min(30, n * (1.2 if n > 12 and not is_even else 0.35)))
        return [a, 2 * np.pi * periods, random.uniform(-3, 3), level]
    if name == "power":
        return [a, (sign() if is_positive else 1) * between(0.3, 3)]
    return [a, between(0.01, 2)]
