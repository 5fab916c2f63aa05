"""The coefficients and statistics of a least-squares fit, from its sums alone."""

from pocketfit.exact.arithmetic import add, divide, multiply, square_root, subtract
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.exact.sums import Sums, common_scale, need_points
from pocketfit.formula.functions import ln

from .elimination import Elimination


class LeastSquares:
    """A statistic that the data do not determine raises Undefined."""

    def __init__(
        self, sums: Sums, picks: "list[int]", labels: "list[str]", total: "Number | None"
    ) -> None:
        """`picks` are the terms' columns in the sums, rising, then the response's.

        `total` is the response's plain sum, where its plain mean replaces the weighted one.
        """
        need_points(sums.n, len(labels))
        self.n = sums.n
        self.terms = labels
        self.has_intercept = picks[0] == 0
        self.is_relative = total is not None
        self._sums = sums
        self._response = picks[-1]
        self._total = total
        self._exact = not any(sums.rounded[i] for i in picks + [-1])
        self._scales = [sums.scales[i] for i in picks]
        self._solved = solved = Elimination(sums, picks, labels)
        den = solved.determinant * self._scales[-1]
        self.coefficients = [
            Number(result * scale, den, self._exact)
            for result, scale in zip(solved.results[:-1], self._scales)
        ]

    def sse(self) -> Number:
        den = self._solved.determinant * self._scales[-1] ** 2 * self._sums.scales[-1]
        return Number(self._solved.results[-1], den, self._exact)

    def sst(self) -> Number:
        sums, y = self._sums, self._response
        weights, total = sums.total(0, 0), sums.total(y, 0)
        mean = (
            divide(total, weights) if self._total is None else divide(self._total, Number(self.n))
        )
        # The sums are exact for the rounded values, so nothing that cancels here is noise.
        value = add(
            sums.total(y, y), multiply(Number(-2), mean, total), multiply(mean, mean, weights)
        )
        return Number(value.num, value.den, self._exact)

    def unexplained(self) -> Number:
        """1 - r2, which keeps its digits when r2 is all nines."""
        y = self._response
        return self._share_of(self.sst() if self.has_intercept else self._sums.total(y, y))

    def sd_y(self) -> Number:
        return _root(divide(self.sst(), self._spare_points(1)))

    def residual_variance(self) -> Number:
        return divide(self.sse(), self._spare_points(len(self.terms)))

    def residual_sd(self) -> Number:
        return _root(self.residual_variance())

    def std_errors(self) -> "list[Number]":
        return [self.std_error(k) for k in range(len(self.terms))]

    def std_error(self, k: int) -> Number:
        return _root(self._variance(k))

    def r2(self) -> Number:
        return subtract(Number(1), self.unexplained())

    def r2_centered(self) -> Number:
        return subtract(Number(1), self._share_of(self.sst()))

    def adj_r2(self) -> Number:
        ratio = Number(self.n - self.has_intercept, self._spare_points(len(self.terms)).num)
        return subtract(Number(1), multiply(self.unexplained(), ratio))

    def aicc(self) -> Number:
        k = len(self.terms)
        penalty = divide(Number(2 * k * self.n), self._spare_points(k + 1))
        if not self.sse().num:
            raise Undefined("the fit is perfect")
        return add(multiply(Number(self.n), ln(divide(self.sse(), Number(self.n)))), penalty)

    def _share_of(self, variation: Number) -> Number:
        if not variation.num:
            raise Undefined("the response is constant")
        return divide(self.sse(), variation)

    def _variance_factor(self, terms: "list[Number]") -> Number:
        """terms' * inverse of the normal matrix * terms."""
        den = 1
        for term in terms:
            den = common_scale(den, term.den)
        vector = [term.num * (den // term.den) * scale for term, scale in zip(terms, self._scales)]
        num = self._solved.quadratic(vector) * self._sums.scales[-1]
        return Number(num, self._solved.determinant * den * den, self._exact)

    def _variance(self, k: int) -> Number:
        unit = [Number(int(j == k)) for j in range(len(self.terms))]
        return multiply(self.residual_variance(), self._variance_factor(unit))

    def _spare_points(self, used: int) -> Number:
        need_points(self.n, used + 1)
        return Number(self.n - used)


def _root(value: Number) -> Number:
    return square_root(value.num, value.den, value.exact)
