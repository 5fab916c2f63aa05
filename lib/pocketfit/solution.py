"""The statistics of one least-squares fit."""

from .arithmetic import add, divide, multiply, subtract
from .errors import Undefined
from .functions import ln
from .leastsquares import LeastSquares, need_points
from .number import Number
from .roots import square_root


class Solution(LeastSquares):
    """A statistic that the data do not determine raises Undefined."""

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

    def _variance_factor(self, terms: "list[Number]") -> Number:
        """terms' * inverse of the normal matrix * terms, for a list of decimals."""
        den = max(term.den for term in terms)
        vector = [term.num * (den // term.den) * scale for term, scale in zip(terms, self._scales)]
        num = self._solver.quadratic(vector) * self._sums.scales[-1]
        return Number(num, self._solver.determinant * den * den, self._exact)

    def _variance(self, k: int) -> Number:
        unit = [Number(int(j == k)) for j in range(len(self.terms))]
        return multiply(self.residual_variance(), self._variance_factor(unit))

    def _spare_points(self, used: int) -> Number:
        need_points(self.n, used + 1)
        return Number(self.n - used)


def _root(value: Number) -> Number:
    return square_root(value.num, value.den, value.exact)
