"""Named and polynomial models. The library's own take formulas, for which there is no room."""

from pocketfit import FitError, Number
from pocketfit.exact.arithmetic import to_decimal
from pocketfit.exact.fixedpoint import BITS, MAX_EXP_ARGUMENT, exponential, log_ratio
from pocketfit.exact.sums import no_rows
from pocketfit.formula.catalogue import LN, NAMED_MODELS, RECIPROCAL, SAME
from pocketfit.regression.elimination import Elimination
from screen import choose
from table import numbers, points
from undo import change

if False:  # for the type checker
    from collections.abc import Iterable

_THREE_LINES = 0  # the menu's items
_POLYNOMIAL = 1
_NAMED = 2
_NOISE = 10**84  # squared: a transformed value is right to 42 digits and more
_SURE = 10**30  # squared: the 15 that are shown

choice = [_THREE_LINES, 1]  # the item, and the polynomial's degree


def choose_model() -> None:
    names = [model[0] + " " + model[1] for model in NAMED_MODELS]
    item = choose("Model", ["Three lines", "Polynomial"] + names, choice[0])
    degree = choice[1]
    if item == _POLYNOMIAL:
        degree = 1 + choose("Polynomial", ["Degree %d" % k for k in range(1, 12)], degree - 1)
    change("model chosen", choice, 0, 2, [item, degree])


class Curve:
    """The chosen model, fitted as a polynomial in the transformed variables."""

    def __init__(self) -> None:
        self.name, equation, self.y_form, self.x_form = NAMED_MODELS[max(choice[0] - _NAMED, 0)]
        degree, self.title = 1, "y = " + equation
        if choice[0] == _POLYNOMIAL:
            degree, self.title = choice[1], "Polynomial"
        self.labels = ["intercept", "x"] + ["x^%d" % k for k in range(2, degree + 1)]
        first = self.first = int(self.name == "proportional")
        sums = no_rows(degree + 1)
        for row in points():
            x, y = numbers(row)
            if not sums.n:  # all-negative y is fitted as -y, and the sign goes into a
                self.sign = -1 if self.y_form == LN and y.num < 0 else 1
            x = _transformed(self.x_form, x)
            terms = [Number(x.num**k, x.den**k) for k in range(1, degree + 1)]
            y = _transformed(self.y_form, Number(self.sign * y.num, y.den))
            sums = sums.with_row(terms + [y], Number(1), 1)
        if sums.n <= degree - first:
            raise FitError("needs more points")
        self.n = sums.n
        picks = list(range(first, degree + 2))
        solved = Elimination(sums, picks, self.labels[first:])
        if (self.x_form, self.y_form) != (SAME, SAME):
            _clear_noise(solved, [line[-1] for line in sums.products])
        self.den = solved.denominator * sums.scales[-2]
        self.factors = [0] * first + [
            solved.results[k - first] * sums.scales[k] for k in picks[:-1]
        ]
        totals = sums.products[-1]
        spread = solved.denominator * (sums.n * totals[-1] - (1 - first) * totals[0] ** 2)
        self.r2 = Number(spread - sums.n * solved.results[-1], spread) if spread else None

    def figures(self) -> "Iterable[tuple[str, Number]]":
        values = [Number(factor, self.den) for factor in self.factors]
        if choice[0] == _POLYNOMIAL:
            return zip(self.labels, values)
        a, b = self.plain(values[0]), values[1]
        if self.y_form == RECIPROCAL:
            b = Number(b.num, values[0].num)
        return [("a", a), ("b", _exp(b) if self.name == "base" else b)][self.first :]

    def predict(self, x: Number) -> Number:
        x = _transformed(self.x_form, x)
        num, den = 0, 1
        for factor in reversed(self.factors):
            den *= x.den
            num = num * x.num + factor * den
        return self.plain(Number(num, den * self.den))

    def plain(self, y: Number) -> Number:
        y = _exp(y) if self.y_form == LN else _transformed(self.y_form, y)
        return Number(self.sign * y.num, y.den)


def _clear_noise(line: Elimination, squares: "list[int]") -> None:
    """Set to 0 a coefficient that is no larger than the rounding of the variables can make it."""
    spread = squares[0] * squares[1]  # over the determinant: how much the rounding grows, squared
    if spread * _SURE > line.denominator * _NOISE:
        raise FitError("x is all but constant")
    for k in (0, 1):
        if line.results[k] ** 2 * squares[k] * _NOISE < line.denominator * spread * squares[2]:
            line.results[k] = 0


def _transformed(form: str, value: Number) -> Number:
    if form == SAME:
        return value
    if not value.num or (form == LN and value.num < 0):
        raise FitError("there is no " + form % value.text(6))
    if form == LN:
        return Number(log_ratio(value.num, value.den), 1 << BITS)
    return to_decimal(value.den, value.num)


def _exp(value: Number) -> Number:
    if abs(value.num) > MAX_EXP_ARGUMENT * value.den:
        raise FitError("a or b is out of range")
    return Number(*exponential(value.num, value.den))
