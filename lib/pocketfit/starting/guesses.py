"""Starting values for a typed equation, by a seeded random search on a sample of the rows."""

from math import pi, sqrt

from pocketfit.curves.trees import outline
from pocketfit.exact.arithmetic import add, divide, less, multiply, negate, subtract
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.expression import columns_in, evaluate

from .dice import Dice, Role
from .floatcurve import FAULTS, NO_FIT, FloatCurve
from .sample import scattered
from .shifting import Shift

if False:  # for the type checker
    from pocketfit.curves.problem import Problem
    from pocketfit.data.steps import Steps
    from pocketfit.exact.interval import Interval

    from .floatcurve import Value

    Values = dict[int, float]  # by leaf

ROWS = 48
_THROWS = 8  # in a round, for each parameter; the best of them is followed to its minimum
_ROUNDS = (3, 10)  # the least and the most, for each parameter and once more
_HITS = 3  # so many rounds that end in the lowest minimum make it sure enough
_KEPT = 4
_FAR = 20  # times the size that a value was drawn with


def guesses(
    problem: "Problem", given: "dict[str, Number]", bounds: "dict[int, Interval]"
) -> "Steps[list[tuple[float, list[Number]]]]":
    """Return starting values with their rough sse, the best first.

    Every throw has the `given` values, and keeps its nonlinear parameters within the `bounds`.
    """
    search = _Search(problem, given, bounds)
    found = yield from search.run()
    starts = []
    for sse, values in found:
        try:
            starts.append((sse, search.exact(values)))
        except Undefined:  # a value is out of range, which matters only for the best
            if not starts:
                raise
    return starts


class _Search:
    def __init__(
        self, problem: "Problem", given: "dict[str, Number]", bounds: "dict[int, Interval]"
    ) -> None:
        equation, ranges = problem.equation, problem.summary.ranges
        self._problem, self._first, self._dice = problem, len(equation.names), Dice()
        self._given = {
            leaf: given[name]
            for leaf, name in enumerate(equation.parameter_names, self._first)
            if name in given
        }
        self._linear = [self._first + index for index in problem.linear]
        self._others = [self._first + i for i in problem.free if i not in problem.linear]
        unknown = [leaf for leaf in self._others if leaf not in self._given]
        origins = {}
        for column in equation.predictors:
            least, greatest = ranges.least[column], ranges.greatest[column]
            near = greatest if greatest.num < 0 else least
            if less(subtract(greatest, least), negate(near) if greatest.num < 0 else near):
                origins[column] = near
        bounded = [leaf for leaf in unknown if leaf - self._first in bounds]
        movable = [leaf for leaf in unknown if leaf not in bounded] + self._linear
        self._shift = Shift(equation, origins, movable)
        self._curve = self._sampled(origins)
        for leaf in bounded:
            low, high = bounds[leaf - self._first].low, bounds[leaf - self._first].high
            self._curve.bounds[leaf] = (
                -NO_FIT if low is None else float(low),
                NO_FIT if high is None else float(high),
            )
        roles = [Role(self._shift.tree, leaf, self._first, unknown) for leaf in self._others]
        self._roles = sorted(roles, key=lambda role: (role.rank, role.leaf))

    def run(self) -> "Steps[list[tuple[float, Values]]]":
        curve, tick = self._curve, self._problem.tick
        leaves = self._leaves(self._throw({}, self._others)[0])
        for role in self._roles:
            if role.leaf not in self._given:
                yield from role.scan(curve, dict(leaves), self._problem.summary.n, tick)
        found: "list[tuple[float, Values]]" = []
        count, hits = len([leaf for leaf in self._others if leaf not in self._given]), 0
        # A corner can have a minimum between any two rows.
        least, most = [
            one * (count + 1) * (1 + 3 * self._problem.equation.has_corners) for one in _ROUNDS
        ]
        for turn in range(most):
            if hits >= _HITS and turn >= least:
                break
            # Every other round keeps a part of the best so far, such as the first of two peaks.
            kept = found[0][1] if found and turn % 2 and count > 1 else {}
            best: "tuple[float, Values, Values]" = (NO_FIT, {}, {})
            for _ in range(_THROWS * count):
                tick()
                values, scales = self._throw(kept, self._some(kept))
                sse = curve.solve(values)[0]
                best = (sse, values, scales) if sse < best[0] else best
            yield
            if best[0] < NO_FIT:
                sse = yield from self._descend(best[1], best[2])
                alike = [place for place, one in enumerate(found) if _is_level(one[0], sse)]
                if not alike:
                    hits = hits if found and found[0][0] < sse else 0
                    found = sorted(found + [(sse, best[1])], key=lambda one: one[0])[:_KEPT]
                hits += not kept and _is_level(found[0][0], sse)
        return found

    def _descend(self, values: "Values", scales: "Values") -> "Steps[float]":
        """Move the values to a minimum. One that runs away is tried with the other sign too."""
        least, trial = NO_FIT, dict(values)
        for _ in range(2):
            for _ in self._curve.descend(trial, scales):
                self._problem.tick()
                yield
            sse = self._curve.solve(trial)[0]
            if sse < least:
                least = sse
                values.update(trial)
            far = [leaf for leaf in trial if abs(trial[leaf]) > _FAR * scales[leaf]]
            if not far:
                break
            trial[far[0]] = scales[far[0]] * (-_FAR if trial[far[0]] > 0 else _FAR)
        return least

    def exact(self, values: "Values") -> "list[Number]":
        """Return all of the equation's parameters, with the usual signs and order."""
        values = self._in_order(self._usual(values)) if values else values
        numbers = dict(self._given)
        for leaf, value in list(values.items()) + list(
            zip(self._linear, self._curve.solve(values)[2])
        ):
            numbers[leaf] = Number("%.8g" % value) if 1e-90 < abs(value) < 1e90 else Number(0)
        self._shift.restore(numbers)
        turn = multiply(Number(2), self._problem.summary.calculator.pi())
        for role in self._roles:
            if role.is_phase and role.leaf not in self._curve.bounds:
                turns = add(divide(numbers[role.leaf], turn), Number(1, 2))
                numbers[role.leaf] = subtract(
                    numbers[role.leaf], multiply(turn, Number(turns.num // turns.den))
                )
        count = len(self._problem.equation.parameter_names)
        return [self._problem.short(numbers.get(self._first + i, Number(1))) for i in range(count)]

    def _sampled(self, origins: "dict[int, Number]") -> FloatCurve:
        problem, equation = self._problem, self._problem.equation
        leaves: "dict[int, Value]" = {leaf: float(one) for leaf, one in self._given.items()}
        for column in equation.predictors:
            leaves[column], leaves[~column] = [], []
        ys, weights, total = [], [], problem.summary.sums.total(0, 0)
        for row in scattered(problem, ROWS):
            ys.append(float(evaluate(equation.response, row, problem.summary.calculator)))
            weights.append(float(divide(problem.weight(row), total)))
            for column in equation.predictors:
                leaves[column].append(float(row[column]))
                if column in origins:
                    leaves[~column].append(float(subtract(row[column], origins[column])))
        size = max(map(abs, ys)) or 1.0
        mean = sum(w * y for w, y in zip(weights, ys)) / sum(weights)
        spread = sqrt(sum(w * ((y - mean) / size) ** 2 for w, y in zip(weights, ys))) or 1.0
        roots = [sqrt(w) / spread / size for w in weights]
        return FloatCurve(self._shift.tree, leaves, self._linear, ys, roots)

    def _leaves(self, values: "Values") -> "dict[int, Value]":
        leaves = dict.fromkeys(self._linear + self._others, 1.0)
        leaves.update(self._curve.leaves)
        leaves.update(values)
        return leaves

    def _some(self, kept: "Values") -> "list[int]":
        """Return the parameters to draw anew: all, or those of one term, or a random few."""
        terms = self._terms()
        if kept and len(terms) > 1 and self._dice.roll(2):
            return terms[self._dice.roll(len(terms))][1]
        few = [leaf for leaf in self._others if not kept or self._dice.roll(2)]
        return few or [self._others[self._dice.roll(len(self._others))]]

    def _throw(self, kept: "Values", drawn: "list[int]") -> "tuple[Values, Values]":
        """Return values, and for each the size of a change that matters."""
        leaves, scales = self._leaves(kept), {}
        for role in self._roles:
            value = leaves[role.leaf]
            scales[role.leaf] = abs(value) or 1.0
            if role.leaf in drawn and role.leaf not in self._given:
                try:
                    value, scales[role.leaf] = role.throw(leaves, self._curve.ys, self._dice)
                except FAULTS:
                    pass  # its term is 0 at that row, or does not exist
            leaves[role.leaf] = self._within_bounds(role.leaf, value, scales[role.leaf])
        return {leaf: leaves[leaf] for leaf in self._others}, scales

    def _within_bounds(self, leaf: int, value: float, scale: float) -> float:
        """Return the value, or a random one inside the bounds if it is outside."""
        low, high = self._curve.bounds.get(leaf, (value, value))
        if low <= value <= high:
            return value
        if high - low < NO_FIT / 2:
            return low + (high - low) * (self._dice.roll(1000) + 0.5) / 1000
        reach = scale * self._dice.between(0.01, 10)
        return low + reach if value < low else high - reach

    def _terms(self) -> "list[tuple[str, list[int]]]":
        """Return the outline and the nonlinear parameters of each term that has some."""
        tree = self._shift.tree
        terms = [
            (
                outline(term, self._first),
                [leaf for leaf in columns_in(term) if leaf in self._others],
            )
            for term in (tree[1:] if tree[0] == "add" else [tree])
        ]
        return [term for term in terms if term[1]]

    def _usual(self, values: "Values") -> "Values":
        """Of mirror images, return that with positive widths and rates, then positive heights."""
        sse, _, heights = self._curve.solve(values)
        phases = [role.leaf for role in self._roles if role.is_phase]
        for role in self._roles:
            if values[role.leaf] < 0 and not role.is_position:
                singles = [[leaf] for leaf in self._others if leaf != role.leaf]
                for partners in [[role.leaf]] + singles + [phases]:
                    trial = dict(values)
                    trial.update({leaf: -values[leaf] for leaf in partners + [role.leaf]})
                    found = self._curve.solve(trial)
                    if abs(found[0] - sse) <= 1e-5 * sse + 1e-12:
                        values, heights = trial, found[2]
                        break
        for leaf in phases:
            trial = dict(values)
            trial[leaf] += pi
            found = self._curve.solve(trial)
            if _is_level(found[0], sse) and sum(h < 0 for h in found[2]) < sum(
                h < 0 for h in heights
            ):
                values, heights = trial, found[2]
        return values

    def _in_order(self, values: "Values") -> "Values":
        """Sort like terms, such as two peaks, by their first nonlinear parameter."""
        terms, sse = self._terms(), self._curve.solve(values)[0]
        for place, (shape, one) in enumerate(terms):
            for other in [leaves for own, leaves in terms[place + 1 :] if own == shape]:
                trial = dict(values)
                trial.update({a: values[b] for a, b in zip(one + other, other + one)})
                is_free = not set(one + other) & set(self._given)
                if (
                    is_free
                    and trial[one[0]] < values[one[0]]
                    and _is_level(self._curve.solve(trial)[0], sse)
                ):
                    values = trial
        return values


def _is_level(a: float, b: float) -> bool:
    """Return whether two minima have the same sse, and so are probably the same."""
    return abs(a - b) <= 1e-3 * a + 1e-12
