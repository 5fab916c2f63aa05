"""A least-squares solution, and a bound on how far rounding can have moved it.

If the columns are off by dX, the response by dy and the weights by a fraction dw, then the
residuals r are off by at most |dy| + sum(|b| |dX|) + |r| tilt, where tilt = dw + sum(|dX|
sqrt(inverse)). A linear function of the coefficients is off by that, times the root of its
variance factor.
"""

from pocketfit.exact.arithmetic import (
    Rounded,
    add,
    common_scale,
    divide,
    less,
    size_of,
    subtract,
    with_digits,
)
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number, magnitude
from pocketfit.exact.sums import Sums, need_points

from .elimination import Elimination, dependent

if False:  # for the type checker
    from collections.abc import Sequence


NO_ERROR = -100000  # stands for log10 of 0
_MOST_TILT = -36  # a term that would leave under 18 right digits counts as dependent
AMPLE_DIGITS = 17  # enough to round the 15th correctly


def with_errors(
    errors: "list[Number]", values: "list[Number]", weight: Number, step: int
) -> "list[Number]":
    """Add a row to the sums of squared errors: the weights' relative ones, then each column's."""
    errors = errors[:]
    if isinstance(weight, Rounded):
        errors[0] = add(errors[0], Number(step, 100 ** (size_of(weight) - weight.noise)))
    for column, value in enumerate(values, 1):
        if isinstance(value, Rounded):
            up, down = 100 ** max(value.noise, 0), 100 ** max(-value.noise, 0)
            errors[column] = add(errors[column], Number(step * weight.num * up, weight.den * down))
    return errors


class Rounding:
    """The rounding error of a fit. It is kept as log10 of squares, which needs no roots."""

    def __init__(
        self,
        errors: "Sequence[Number]",
        coefficients: "Sequence[Number]",
        inverses: "Sequence[Number]",
        sse: Number,
    ) -> None:
        """`errors` are the weights', the terms' and the response's, as `with_errors` sums them."""
        self._weights, *terms, self._response = map(_decade, errors)
        tilts = [error + _decade(inverse) for error, inverse in zip(terms, inverses)]
        self.dependent = [k for k, tilt in enumerate(tilts) if tilt > _MOST_TILT]
        moves = [error + 2 * _decade(value) for error, value in zip(terms, coefficients)]
        self._drift = max(moves + [self._response, _decade(sse) + max(tilts + [self._weights])])

    def noise(self, variance_factor: Number) -> int:
        return (self._drift + _decade(variance_factor) + 1) // 2

    def sse(self, value: Number) -> Number:
        return _square(value, self._drift)

    def variation(self, value: Number) -> Number:
        """Return a sum of squares of the response, with its rounding error."""
        return _square(value, max(self._response, _decade(value) + self._weights))


def _decade(value: Number) -> int:
    return magnitude(value.num, value.den) + 1 if value.num else NO_ERROR


def _square(value: Number, drift: int) -> Number:
    """Return a sum of squares with its error, given that its root is off by 10 ** (drift / 2)."""
    if drift < NO_ERROR // 2:
        return value
    sure = (_decade(value) - drift) // 2 - 3
    return with_digits(value.num, value.den, sure) if sure > 0 else Rounded(0, 1, drift + 4)


class LeastSquares:
    """The solution of a set of sums. A statistic that they do not determine raises Undefined."""

    _method = Elimination

    def __init__(
        self,
        sums: Sums,
        errors: "list[Number]",
        picks: "list[int]",
        labels: "list[str]",
        total: "Number | None",
    ) -> None:
        """Solve for the columns in `picks`: the terms in rising order, then the response.

        For relative error, `total` is the response's unweighted sum, from which r2 takes its mean.
        """
        need_points(sums.n, len(labels))
        self.n = sums.n
        self.terms = labels
        self.has_intercept = picks[0] == 0
        self.is_relative = total is not None
        self._sums = sums
        self._response = picks[-1]
        self._total = total
        self._scales = [sums.scales[i] for i in picks]
        noticeable = divide(sums.total(0, 0), Number(10**6))
        for pick, label in zip(picks, labels):
            if (
                pick
                and less(sums.total(pick, pick), errors[pick])
                and less(noticeable, errors[pick])
            ):
                raise Undefined(label + " has lost all its digits to rounding")
        self._solved = self._method(sums, picks, labels)
        self._den = self._solved.denominator * self._scales[-1]
        self.coefficients = [
            Number(result * scale, self._den)
            for result, scale in zip(self._solved.results[:-1], self._scales)
        ]
        self._sse = Number(
            self._solved.results[-1], self._den * self._scales[-1] * sums.scales[-1]
        )
        self._rounding: "Rounding | None" = None
        errors = errors[:1] + [errors[i] if i else Number(0) for i in picks]
        if any(error.num for error in errors):
            inverses = [self._inverse(k) for k in range(len(labels))]
            self._rounding = rounding = Rounding(errors, self.coefficients, inverses, self._sse)
            for k in rounding.dependent[-1:]:
                raise dependent(sums, picks[k], labels[k])
            self._sse = rounding.sse(self._sse)
            self.coefficients = [
                Rounded(value.num, value.den, rounding.noise(inverse))
                for value, inverse in zip(self.coefficients, inverses)
            ]

    def drift(self) -> int:
        """Return log10 of a fitted value's rounding error, times the root of its weight."""
        return self._rounding.noise(Number(1)) if self._rounding else NO_ERROR

    def sse(self) -> Number:
        return self._sse

    def sst(self) -> Number:
        return self._variation(self._sums.spread(self._response, self._total))

    def unexplained(self) -> Number:
        """Return 1 - r2, which keeps its digits when r2 is very near 1."""
        if self.has_intercept:
            return self._share_of(self.sst())
        return self._share_of(self._variation(self._sums.total(self._response, self._response)))

    def r2(self) -> Number:
        return subtract(Number(1), self.unexplained())

    def r2_weighted(self) -> Number:
        """Return r2 about the weighted mean. It differs from r2 only for relative error."""
        if not (self.is_relative and self.has_intercept):
            return self.r2()
        return subtract(Number(1), self._share_of(self._weighted_sst()))

    def _weighted_sst(self) -> Number:
        return self._variation(self._sums.spread(self._response, None))

    def _share_of(self, variation: Number) -> Number:
        if not variation.num:
            raise Undefined("the response is constant")
        return divide(self.sse(), variation)

    def _variation(self, value: Number) -> Number:
        return self._rounding.variation(value) if self._rounding else value

    def _vector(self, terms: "list[Number]") -> "tuple[list[int], int]":
        """Return the terms as integers in the sums' units, and their common denominator."""
        den = 1
        for term in terms:
            den = common_scale(den, term.den)
        scaled = zip(terms, self._scales)
        return [term.num * (den // term.den) * scale for term, scale in scaled], den

    def _variance_factor(self, terms: "list[Number]") -> Number:
        """Return terms' * inverse of the normal matrix * terms."""
        vector, den = self._vector(terms)
        num = self._solved.quadratic(vector) * self._sums.scales[-1]
        return Number(num, self._solved.denominator * den * den)

    def _inverse(self, k: int) -> Number:
        return self._variance_factor([Number(int(j == k)) for j in range(len(self.terms))])


def is_ample(value: Number, trusts_zero: bool) -> bool:
    if not isinstance(value, Rounded):
        return True
    return value.sure >= AMPLE_DIGITS if value.num else trusts_zero


def digits_for_zero(widest: int, coefficients: int) -> int:
    """Return the precision at which a result that rounds to 0 can be trusted to be 0.

    `widest` is the largest numerator or denominator in the data. Each coefficient can cancel
    as many digits as that has.
    """
    return AMPLE_DIGITS + (coefficients + 1) * (magnitude(widest) + 1)
