"""How far the rounding of transformed values and of weights can have moved a solution.

With the columns off by dX, the response by dy and the weights by a part dw, the residuals r are
off by at most |dy| + sum(|b| |dX|) + |r| tilt, where tilt = dw + sum(|dX| sqrt(inverse)).
Anything linear in the coefficients is off by that, times the root of its variance factor.
"""

from pocketfit.exact.arithmetic import Rounded, add, size_of, with_digits
from pocketfit.exact.number import Number, magnitude

if False:  # for the type checker
    from collections.abc import Sequence

NO_ERROR = -100000  # the decade of 0
_MOST_TILT = -36  # a term that would leave under 18 right digits counts as dependent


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
    """Its figures are decades of squares, so that it needs no roots and no long integers."""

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
        """A sum of squares of the response alone."""
        return _square(value, max(self._response, _decade(value) + self._weights))


def _decade(value: Number) -> int:
    return magnitude(value.num, value.den) + 1 if value.num else NO_ERROR


def _square(value: Number, drift: int) -> Number:
    """The square of a length that is off by the root of 10 ** drift."""
    if drift < NO_ERROR // 2:
        return value
    sure = (_decade(value) - drift) // 2 - 3
    return with_digits(value.num, value.den, sure) if sure > 0 else Rounded(0, 1, drift + 4)
