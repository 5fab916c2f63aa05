"""A typed equation on a sample of the rows, in floats, for finding starting values.

No digit of a result depends on this. A value is one float, or a list with one for each row.
"""

from math import atan, cos, exp, log, log10, pi, pow, sin, sqrt, tan

from pocketfit.exact.number import Number
from pocketfit.formula.expression import parts_of

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any

    from pocketfit.curves.trees import Tree
    from pocketfit.data.steps import Steps

    Floats = list[float]
    Value = Any  # a float, Floats, or a dict of them by linear parameter

NO_FIT = 1e30
FAULTS = (ValueError, ArithmeticError)  # where the curve does not exist
_REST = -1  # in a dict, the part that has no linear parameter
_LARGEST_EXPONENT = 80  # that a 32-bit float holds
_NUDGE = 1e-3  # of the data's spread, for a finite difference
_STEPS = 40


def _exp(z: float) -> float:
    return exp(z if z < _LARGEST_EXPONENT else _LARGEST_EXPONENT)


def _tanh(z: float) -> float:
    return 1 - 2 / (1 + _exp(2 * z))


_FUNCTIONS: "dict[str, Callable[..., float]]" = {
    "exp": _exp,
    "ln": log,
    "log10": log10,
    "sin": sin,
    "cos": cos,
    "tan": tan,
    "atan": atan,
    "tanh": _tanh,
    "erf": lambda z: _tanh(z * (1.1283 + 0.1011 * z * z)),  # to within 0.0004
    "abs": abs,
    "min": min,
    "max": max,
    "power": pow,
}


def compiled(tree: "Tree") -> "list[Any]":
    """Return the tree's nodes in postfix order, with floats for its numbers."""
    return [float(part) if isinstance(part, Number) else part for part in parts_of(tree)]


def value_of(steps: "list[Any]", leaves: "dict[int, Value]") -> "Value":
    stack: "list[Value]" = []
    for step in steps:
        if type(step) is not tuple:
            stack.append(step if type(step) is float else leaves[step])
            continue
        start, operation = len(stack) + 1 - len(step), step[0]
        value = stack[start] if len(step) > 1 else pi
        if operation == "quotient":
            value = _product(value, _mapped(pow, stack[-1], -1.0))
        elif operation in _FUNCTIONS:
            value = _mapped(_FUNCTIONS[operation], *stack[start:])
        else:
            for other in stack[start + 1 :]:
                value = _sum(value, other) if operation == "add" else _product(value, other)
        stack[start:] = [value]
    return stack[0]


def _mapped(function: "Callable[..., float]", *operands: "Value") -> "Value":
    lists = [one for one in operands if type(one) is list]
    if not lists:
        return function(*operands)
    return list(
        map(function, *[one if type(one) is list else [one] * len(lists[0]) for one in operands])
    )


def _sum(a: "Value", b: "Value") -> "Value":
    if type(a) is dict or type(b) is dict:
        total = dict(a) if type(a) is dict else {_REST: a}
        for key, part in b.items() if type(b) is dict else [(_REST, b)]:
            total[key] = _sum(total[key], part) if key in total else part
        return total
    if type(a) is not list:
        return [a + q for q in b] if type(b) is list else a + b
    return [p + q for p, q in zip(a, b)] if type(b) is list else [p + b for p in a]


def _product(a: "Value", b: "Value") -> "Value":
    if type(b) is dict or type(b) is list and type(a) is float:
        a, b = b, a
    if type(a) is dict:
        return {key: _product(part, b) for key, part in a.items()}
    if type(a) is not list:
        return a * b
    if type(b) is list:
        return [p * q for p, q in zip(a, b)]
    return a if b == 1 else [p * b for p in a]


def _dot(a: "Floats", b: "Floats") -> float:
    return sum([p * q for p, q in zip(a, b)])


def projected(columns: "list[Floats]", target: "Floats") -> "tuple[Floats, Floats]":
    """Return the least-squares factors of the columns, and the residuals, by Gram-Schmidt."""
    units: "list[Floats]" = []
    lines = []
    for place, column in enumerate(columns + [target]):
        size = max(max(column), -min(column)) or 1.0
        column, line = _product(column, 1 / size), []
        for unit in units:
            share = _dot(unit, column)
            column = [p - share * q for p, q in zip(column, unit)]
            line.append(share * size)
        if place < len(columns):
            length = sqrt(_dot(column, column))
            length = length if length > 1e-6 else NO_FIT  # so that a dependent one is left out
            units.append(_product(column, 1 / length))
            line.append(length * size)
        lines.append(line)
    factors = lines.pop()
    for k in range(len(lines) - 1, -1, -1):
        factors[k] /= lines[k][k]
        for j in range(k):
            factors[j] -= lines[k][j] * factors[k]
    return factors, _product(column, size)


class FloatCurve:
    """`leaves` has the sample's columns and the fixed values. `roots` are of the weights.

    They are scaled so that the weighted ys have a spread of 1.
    """

    def __init__(
        self,
        tree: "Tree",
        leaves: "dict[int, Value]",
        linear: "list[int]",
        ys: "Floats",
        roots: "Floats",
    ) -> None:
        self._steps, self.leaves, self._linear = compiled(tree), leaves, linear
        self.ys, self.roots = ys, roots
        self.bounds: "dict[int, tuple[float, float]]" = {}  # outside them nothing fits

    def solve(self, values: "dict[int, float]") -> "tuple[float, Floats, Floats]":
        """Return the sse, the residuals and the best linear parameters, given the others."""
        for leaf, (low, high) in self.bounds.items():
            if not low <= values[leaf] <= high:
                return NO_FIT, [], []
        leaves = dict(self.leaves)
        leaves.update(values)
        for leaf in self._linear:
            leaves[leaf] = {leaf: 1.0}
        try:
            parts = _sum({}, value_of(self._steps, leaves))
            target = _sum(self.ys, _product(parts[_REST], -1.0)) if _REST in parts else self.ys
            columns = [_product(self.roots, parts[leaf]) for leaf in self._linear]
            factors, rest = projected(columns, _product(self.roots, target))
            sse = _dot(rest, rest)
        except FAULTS:
            return NO_FIT, [], []
        return (sse, rest, factors) if sse < NO_FIT else (NO_FIT, [], [])

    def descend(self, values: "dict[int, float]", scales: "dict[int, float]") -> "Steps[float]":
        """Move the values by Levenberg-Marquardt steps to a minimum, and return its sse."""
        sse, rest, _ = self.solve(values)
        nudges, damping = {leaf: 1e-4 * scales[leaf] for leaf in scales}, 1e-2
        for _ in range(_STEPS if rest else 0):
            yield
            slopes = [self._slope(values, leaf, nudges, rest, scales[leaf]) for leaf in scales]
            before = sse
            while sse == before and damping < 1e4:
                ridges = [sqrt(_dot(one, one) * damping) for one in slopes]
                columns = [
                    one + [ridge * (j == k) for j, ridge in enumerate(ridges)]
                    for k, one in enumerate(slopes)
                ]
                steps, left = projected(columns, rest + [0.0] * len(slopes))
                if damping < 2e-2 and sse - _dot(left, left) < 1e-6 * sse:
                    return sse
                trial = dict(values)
                for leaf, step in zip(scales, steps):
                    trial[leaf] += step * nudges[leaf]
                found = self.solve(trial)
                if found[0] < sse:
                    sse, rest = found[:2]
                    values.update(trial)
                damping = damping * 8 if sse == before else max(damping / 8, 1e-8)
            if before - sse < 1e-5 * sse or sse < 1e-13:
                break
        return sse

    def _slope(
        self,
        values: "dict[int, float]",
        leaf: int,
        nudges: "dict[int, float]",
        rest: "Floats",
        scale: float,
    ) -> "Floats":
        """Return how the curve changes with one nudge, which is resized if it suits badly."""
        trial = dict(values)
        for attempt in range(3):
            trial[leaf] = values[leaf] + nudges[leaf]
            moved = self.solve(trial)[1]
            change = [p - q for p, q in zip(rest, moved or rest)]
            size = sqrt(_dot(change, change)) / _NUDGE
            better = nudges[leaf] / min(max(size, 0.01), 100) if moved else -nudges[leaf] / 4
            is_too_long = abs(better) > 0.05 * max(scale, abs(values[leaf]))
            if attempt == 2 or moved and (0.01 < size < 3 or size <= 0.01 and is_too_long):
                break
            nudges[leaf] = better
        return change
