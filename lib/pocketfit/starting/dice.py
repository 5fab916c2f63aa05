"""Random values for a parameter, of the size that its place in the equation suggests.

The parameter is set so that its term, at a random row, is about as large as what it is added to,
or about 1 inside a function, or about y. Inside a sine it takes a frequency of the periodogram.
"""

from math import exp, log

from pocketfit.curves.trees import path_to
from pocketfit.formula.expression import columns_in

from .floatcurve import FAULTS, compiled, projected, value_of
from .waves import Waves

if False:  # for the type checker
    from collections.abc import Callable

    from pocketfit.curves.trees import Tree
    from pocketfit.data.steps import Steps

    from .floatcurve import FloatCurve, Floats, Value

_SUMS = ("add", "min", "max")
_PROBE = 1.0625  # a second value, which shows the power to which the term has the parameter


class Dice:
    """A random generator that gives the same values on every board."""

    def __init__(self) -> None:
        self._state = 1

    def roll(self, sides: int) -> int:
        self._state = self._state * 48271 % 2147483647
        return self._state // 64 % sides

    def between(self, least: float, most: float) -> float:
        """Return a size whose logarithm is evenly spread."""
        return least * exp(log(most / least) * self.roll(1000) / 1000)


class Role:
    """A parameter's place. Those of a lower `rank` lie deeper, and are drawn first.

    `function` is the one that it stands in, or "". An `is_offset` one has no column in its term.
    """

    def __init__(self, tree: "Tree", leaf: int, first: int, unknown: "list[int]") -> None:
        path = path_to(tree, leaf)
        while path[1:] and _is_factor(path[0], path[1]):
            del path[0]
        term, parent = path[0], path[1] if path[1:] else ("",)
        self.leaf, self._term, self._parent = leaf, compiled(term), parent[0]
        self.is_offset = min(columns_in(term)) >= first
        others = [
            one
            for one in parent[1:]
            if one is not term and leaf not in columns_in(one) and parent[0] in _SUMS
            if min(columns_in(one) + [first]) < first or not set(columns_in(one)) & set(unknown)
        ]
        self._others = compiled(("add",) + tuple(others)) if others else []
        self.rank = len(compiled(parent)) if others and self.is_offset else len(self._term)
        outer = [
            node[0]
            for inner, node in zip(path, path[1:])
            if node[0] not in _SUMS + ("abs",) and not _is_factor(inner, node)
        ]
        self.function = "".join(outer[:1])
        # A phase is added to the angle as it is, or subtracted from it.
        is_plain = all(abs(one) == 1 for one in self._term if type(one) is float)
        is_plain = is_plain and columns_in(term) == [leaf] and self._parent == "add"
        self.is_phase = is_plain and len(path) > 2 and path[2][0] in ("sin", "cos")
        self.is_position = self.is_offset and bool(others) and parent[0] in _SUMS
        self._rates: "Floats" = []  # the term's factors that give the best waves

    def scan(
        self, curve: "FloatCurve", leaves: "dict[int, Value]", n: int, tick: "Callable[[], None]"
    ) -> "Steps[None]":
        """Find the frequencies, if the parameter sets one. The sample stands for n rows."""
        if self.is_offset or self.function not in ("sin", "cos"):
            return
        try:
            angles = self._at(leaves, 1.0)
            least, span = min(angles), max(angles) - min(angles)
            us, ordered = [(angle - least) / span for angle in angles], sorted(angles)
            gap = min(b - a for a, b in zip(ordered, ordered[1:]) if b - a > 1e-6 * span) / span
        except FAULTS:
            return
        ws = [root * root for root in curve.roots]
        total = sum(ws)
        vs = projected([[1.0] * len(us), us], curve.ys)[1]  # a trend would hide the wave
        size = max(map(abs, vs)) or 1.0
        waves = Waves(us, [v / size for v in vs], [w / total for w in ws], True)
        dips = yield from waves.dips(0.125, max(n / 2, waves.most_periods(gap)), 6, tick)
        self._rates = [rate / span for _, rate, _ in dips]

    def throw(self, leaves: "dict[int, Value]", ys: "Floats", dice: Dice) -> "tuple[float, float]":
        """Return a value, and the size of a change that matters. Raise FAULTS if there is none."""
        row, sign = dice.roll(len(ys)), -1 if dice.roll(3) == 0 else 1
        unit, probe = [_cell(self._at(leaves, value), row) for value in (1.0, _PROBE)]
        power = log(probe / unit) / log(_PROBE)
        power = round(power) if abs(power - round(power)) < 0.01 else power
        if self._rates and dice.roll(5):
            rate = self._rates[min(dice.roll(len(self._rates)), dice.roll(len(self._rates)))]
            value = exp(log(rate) / power)
            return value, value
        reach = 0.0
        if self._others:
            others = value_of(self._others, leaves)
            target = _cell(others, row)
            if self.is_offset and isinstance(others, list):
                reach = exp(log(max(map(abs, others)) / abs(unit)) / power)
            if dice.roll(3 if reach else 6) < 2:  # the two are to cancel there, or to meet
                target = target if self._parent != "add" else -target
                target += (
                    ys[row]
                    if self._parent == "add" and not self.function and not dice.roll(3)
                    else 0
                )
                sign = -1 if target * unit < 0 else 1
            else:
                target *= dice.between(0.05, 20)
        elif self.function or dice.roll(2):
            target = dice.between(0.2, 6 if self.is_offset else 20)
        else:
            target = ys[row] * dice.between(0.5, 3)
        value = exp(log(abs(target / unit)) / power) if target else 0.0
        return sign * value, max(value, reach) or 1.0

    def _at(self, leaves: "dict[int, Value]", value: float) -> "Value":
        leaves[self.leaf] = value
        return value_of(self._term, leaves)


def _is_factor(node: "Tree", parent: "Tree") -> bool:
    return parent[0] in ("multiply", "quotient") or parent[0] == "power" and parent[1] is node


def _cell(value: "Value", row: int) -> float:
    return value[row] if isinstance(value, list) else value
