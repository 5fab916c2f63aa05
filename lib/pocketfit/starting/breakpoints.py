"""Where two straight segments should meet, by Hudson's method.

With the rows split at some x, the best joint is where the two sides' own lines cross, if that lies
in the gap between the sides; else it is at an end of the gap. So every gap is tried. Rows are
summed in bins of x, and the bins near the best joint are split again
until each holds one x.
"""

from pocketfit.exact.arithmetic import add, divide, multiply, subtract
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number

if False:  # for the type checker
    from pocketfit.curves.problem import Problem
    from pocketfit.data.steps import Steps

    # The sums of w, wu, wv, wuu and wuv, where u and v are x and y in fixed point.
    Sums = list[int]
    Bin = tuple[int, int, Sums]  # with its least and greatest u

_ONE = 1 << 48
_BINS = 32
_NEAR = 3  # bins on each side of the best joint
_MOST_PASSES = 8
_KEPT = 2


def breakpoints(problem: "Problem") -> "Steps[list[tuple[float, Number]]]":
    """Return the best joints, each with its sse as a share of the data's spread."""
    equation, ranges = problem.equation, problem.summary.ranges
    axes = equation.predictors[0], equation.y
    spans = [subtract(ranges.greatest[axis], ranges.least[axis]) for axis in axes]
    for axis, span in zip(axes, spans):
        if not span.num:
            raise Undefined(equation.names[axis] + " is constant")
    low, high, found = 0, _ONE, []  # type: tuple[int, int, list[tuple[int, int]]]
    for _ in range(_MOST_PASSES):
        bins, squares = _binned(problem, axes, spans, low, high)
        yield
        joints = _joints(bins, squares)
        found = _distinct(sorted(found + joints))
        best = min(joints)[1] if joints else low
        place = sum(greatest < best for _, greatest, _ in bins)
        near = bins[max(place - _NEAR, 0) : place + _NEAR]
        crowded = [one for one in near if low <= one[0] < one[1] <= high]
        if not crowded:
            break
        if (crowded[0][0], crowded[-1][1]) == (low, high):  # far-off clusters, one at a time
            crowded = [min(crowded, key=lambda one: abs(one[0] + one[1] - 2 * best))]
        low, high = crowded[0][0], crowded[-1][1]
    if not found:
        raise Undefined("two segments need four different values of " + equation.names[axes[0]])
    total = _total(bins)
    spread = squares - total[2] * total[2] // total[0] or 1
    starts = [add(ranges.least[axes[0]], multiply(spans[0], Number(u, _ONE))) for _, u in found]
    return [(sse * _ONE // spread / _ONE, problem.short(x)) for (sse, _), x in zip(found, starts)]


def _binned(
    problem: "Problem", axes: "tuple[int, int]", spans: "list[Number]", low: int, high: int
) -> "tuple[list[Bin], int]":
    """Return the bins that have rows, in order, and the sum of wvv. Two bins take the outside."""
    least, weights = problem.summary.ranges.least, problem.summary.sums.total(0, 0)
    bins: "dict[int, Bin]" = {}
    squares = 0
    for row in problem.rows():
        u, v = [_fixed(subtract(row[axis], least[axis]), span) for axis, span in zip(axes, spans)]
        w = _fixed(problem.weight(row), weights) + 1
        place = max(-1, min((u - low) * _BINS // (high - low + 1), _BINS))
        first, last, sums = bins.get(place, (u, u, [0] * 5))
        terms = w, w * u, w * v, w * u * u, w * u * v
        bins[place] = min(first, u), max(last, u), [a + b for a, b in zip(sums, terms)]
        squares += w * v * v
    return [bins[place] for place in sorted(bins)], squares


def _joints(bins: "list[Bin]", squares: int) -> "list[tuple[int, int]]":
    """Return the sse and u of the best joint in each gap that has two values of x on each side."""
    joints, left, total = [], [0] * 5, _total(bins)
    for before, after in zip(bins, bins[1:]):
        left = [a + b for a, b in zip(left, before[2])]
        right = [a - b for a, b in zip(total, left)]
        (a, b, p), (c, d, q) = _line(left), _line(right)
        if p and q:
            tried = [before[1], after[0]]
            if b * q != d * p:
                crossing = (c * p - a * q) // (b * q - d * p)
                tried = [crossing] if tried[0] < crossing < tried[1] else tried
            joints.append(min((squares - _explained(left, right, u), u) for u in tried))
    return joints


def _line(sums: "Sums") -> "tuple[int, int, int]":
    """Return the intercept and slope of one side's own line, and their denominator."""
    w, u, v, uu, uv = sums
    return v * uu - u * uv, w * uv - u * v, w * uu - u * u


def _explained(left: "Sums", right: "Sums", joint: int) -> int:
    """Return the part of the sum of wvv that two segments which meet at this u account for."""
    explained = level = weight = 0
    for w, u, v, uu, uv in (left, right):
        u, uu, uv = u - w * joint, uu - 2 * u * joint + w * joint * joint, uv - v * joint
        explained += uv * uv // uu
        level += v - u * uv // uu
        weight += (w * uu - u * u) * _ONE // uu
    return explained + level * level * _ONE // (weight or 1)


def _distinct(joints: "list[tuple[int, int]]") -> "list[tuple[int, int]]":
    """Return the best few that are not next to a better one."""
    kept: "list[tuple[int, int]]" = []
    for sse, u in joints:
        if len(kept) < _KEPT and all(abs(u - other) * 4 > _ONE for _, other in kept):
            kept.append((sse, u))
    return kept


def _total(bins: "list[Bin]") -> "Sums":
    return [sum(sums[k] for _, _, sums in bins) for k in range(5)]


def _fixed(value: Number, unit: Number) -> int:
    ratio = divide(value, unit)
    return ratio.num * _ONE // ratio.den
