"""Seeded data for typed equations, and the minimum that scipy finds from the truth."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from decimal import Decimal
from random import Random

import numpy as np
from scipy.special import erf

from tools.certify.trials import Array, Trial, least_sse, misses

Between = Callable[[float, float], float]


@dataclass
class Kind:
    """`shape` is the curve in u from 0 to 1, and `truth` draws its parameters.

    With `reach`, x may start that far from 0, in widths of the data. A poor start is for `rate`.
    """

    equation: str
    shape: Callable[..., Array]
    truth: Callable[[Between], list[float]]
    rate: str
    reach: float = 0


def _bell(u: Array, centre: float, width: float) -> Array:
    return np.exp(-(((u - centre) / width) ** 2) / 2)


KINDS = {
    "sine": Kind(
        "y = a*sin(w*x + p) + c",
        lambda u, a, w, p, c: a * np.sin(w * u + p) + c,
        lambda size: [1, size(5, 40), size(0.1, 6), 0.5],
        "w",
        1e6,
    ),
    "damped cosine": Kind(
        "y = a*exp(-k*x)*cos(w*x + p)",
        lambda u, a, k, w, p: a * np.exp(-k * u) * np.cos(w * u + p),
        lambda size: [1, size(0.5, 4), size(8, 35), size(0.1, 6)],
        "w",
        60,
    ),
    "exponential": Kind(
        "y = a*exp(b*x) + c",
        lambda u, a, b, c: a * np.exp(b * u) + c,
        lambda size: [1, size(1, 6) * (1 if size(0.5, 2) > 1 else -1), 0.7],
        "b",
        60,
    ),
    "two exponentials": Kind(
        "y = a*exp(-x/t1) + b*exp(-x/t2)",
        lambda u, a, s, b, t: a * np.exp(-u / s) + b * np.exp(-u / t),
        lambda size: [size(0.5, 3), size(0.04, 0.12), 1, size(0.5, 2)],
        "t1",
    ),
    "Gaussian": Kind(
        "y = a*exp(-(x-m)^2/(2*s^2)) + c",
        lambda u, a, m, s, c: a * _bell(u, m, s) + c,
        lambda size: [1, size(0.2, 0.8), size(0.05, 0.25), 0.3],
        "s",
        1e6,
    ),
    "two Gaussians": Kind(
        "y = a*exp(-((x-m)/s)^2/2) + b*exp(-((x-n)/t)^2/2)",
        lambda u, a, m, s, b, n, t: a * _bell(u, m, s) + b * _bell(u, n, t),
        lambda size: [1, size(0.2, 0.35), size(0.06, 0.12), size(0.4, 2), size(0.6, 0.8), 0.1],
        "s",
        1e6,
    ),
    "Lorentzian": Kind(
        "y = a/(1 + ((x-m)/g)^2) + c",
        lambda u, a, m, g, c: a / (1 + ((u - m) / g) ** 2) + c,
        lambda size: [1, size(0.2, 0.8), size(0.04, 0.25), 0.3],
        "g",
        1e6,
    ),
    "four-parameter logistic": Kind(
        "y = d + (a-d)/(1 + (x/c)^b)",
        lambda u, a, b, c, d: d + (a - d) / (1 + (u / c) ** b),
        lambda size: [0.1, size(1, 5), size(0.1, 0.6), 1.2],
        "c",
    ),
    "five-parameter logistic": Kind(
        "y = d + (a-d)/(1 + (x/c)^b)^g",
        lambda u, a, b, c, d, g: d + (a - d) / (1 + (u / c) ** b) ** g,
        lambda size: [0.1, size(2, 5), size(0.1, 0.4), 1.2, size(0.5, 2)],
        "c",
    ),
    "power with offset": Kind(
        "y = a*x^b + c",
        lambda u, a, b, c: a * u**b + c,
        lambda size: [1, size(0.3, 4), 0.4],
        "b",
    ),
    "hinge": Kind(
        "y = a + b*x + c*max(x-d, 0)",
        lambda u, a, b, c, d: a + b * u + c * np.maximum(u - d, 0),
        lambda size: [0.5, 1, -size(1, 3), size(0.25, 0.75)],
        "d",
        1e6,
    ),
    "plateau": Kind(
        "y = min(a + b*x, top)",
        lambda u, a, b, top: np.minimum(a + b * u, top),
        lambda size: [0.2, 2, size(0.8, 1.7)],
        "b",
        1e6,
    ),
    "error function": Kind(
        "y = a*erf((x-m)/s) + c",
        lambda u, a, m, s, c: a * erf((u - m) / s) + c,
        lambda size: [1, size(0.25, 0.75), size(0.06, 0.3), 2],
        "s",
        1e6,
    ),
}
_PLACES = [("0", "1"), ("0", "500"), ("0", "2e-3"), ("1990", "35"), ("1766200000", "3600")]
_COUNT = 60
_WORST_CONDITION = 1e4  # past it the data have no minimum, or none that doubles can be sure of
_AIM = 0.98


def trials(name: str, count: int) -> list[Trial]:
    """Every second one has a poor start."""
    generator = Random(name)
    found: list[Trial] = []
    while len(found) < count:
        found += filter(None, [_trial(KINDS[name], generator, len(found) % 2 == 1)])
    return found


def table() -> Iterator[tuple[str, bool]]:
    """Its lines, each with whether the aim is met."""
    yield f"| Typed equation | Best minimum found, of {_COUNT} | Missed without a word |", True
    yield "|---|---|---|", True
    found = 0
    with ThreadPoolExecutor(2) as pool:
        for name, missed in zip(KINDS, pool.map(misses, (trials(one, _COUNT) for one in KINDS))):
            silent = sum(" " not in answer for _, answer in missed)
            found += _COUNT - len(missed)
            yield f"| {name} | {_COUNT - len(missed)} | {silent} |", True
    share = found / _COUNT / len(KINDS)
    yield f"| all | {share:.1%} | |", share >= _AIM


def _trial(kind: Kind, random: Random, has_start: bool) -> Trial | None:
    n = random.choice([16, 25, 40, 100])
    spacing = random.choice(["even", "uneven", "clustered"])
    if spacing == "clustered":
        centres = [(k + random.uniform(0, 0.6)) / 8 for k in range(8)]
        u = np.array([centres[i % 8] + random.uniform(0, 0.05) for i in range(n)])
    else:
        u = np.array([(i + 1) / n if spacing == "even" else random.random() for i in range(n)])
    u = np.round(u, 6)
    truth = kind.truth(lambda least, most: least * (most / least) ** random.random())
    clean = kind.shape(u, *truth)
    noise = float(np.ptp(clean)) * random.choice([1e-3, 0.01, 0.04])
    y = np.array([float(f"{value + random.gauss(0, noise):.6g}") for value in clean])
    sse = least_sse(lambda p: kind.shape(u, *p) - y, truth, _WORST_CONDITION)
    if sse is None:
        return None
    places = [place for place in _PLACES if float(place[0]) <= kind.reach * float(place[1])]
    origin, span = map(Decimal, random.choice(places))
    unit = Decimal(random.choice(["1", "100", "1e-9", "1e6"]))
    rows = [
        [str(origin + span * Decimal(f"{a:.6f}")), str(unit * Decimal(f"{b:.6g}"))]
        for a, b in zip(u, y)
    ]
    start = {kind.rate: random.choice(["1", "-1", "1000", "0.001"])} if has_start else {}
    return Trial(kind.equation, rows, sse * float(unit) ** 2, start)
