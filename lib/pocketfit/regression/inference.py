"""The statistics of a least-squares fit: standard errors, intervals and goodness of fit."""

from pocketfit.exact.arithmetic import (
    Rounded,
    add,
    divide,
    multiply,
    size_of,
    subtract,
    with_digits,
)
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.exact.sums import need_points
from pocketfit.formula.calculator import Calculator
from pocketfit.uncertainty.distributions import around, normal_quantile, t_quantile, upper_tail

from .leastsquares import AMPLE_DIGITS, LeastSquares, is_ample

ZERO = Number(0)


class Inference(LeastSquares):
    is_absolute = False  # whether error bars give the errors, and not the scatter
    _t: "Number | None" = None

    def is_sure(self, trusts_zero: bool) -> bool:
        """Return whether the coefficients, sse and r2 have enough right digits after rounding."""
        figures = self.coefficients + [self._sse]
        if self._rounding and self.sst().num:
            figures.append(self.r2())
        return all(is_ample(figure, trusts_zero) for figure in figures)

    def sd_y(self) -> Number:
        return Calculator().root(divide(self.sst(), self._spare_points(1)))

    def residual_variance(self) -> Number:
        return divide(self.sse(), self._spare_points(len(self.terms)))

    def residual_sd(self) -> Number:
        return Calculator().root(self.residual_variance())

    def std_errors(self) -> "list[Number]":
        errors = []
        for k in range(len(self.terms)):  # a comprehension is one more call on a Pico's stack
            errors.append(self.std_error(k))
        return errors

    def std_error(self, k: int) -> Number:
        return Calculator().root(self._variance(k))

    def intervals(self) -> "list[tuple[Number, Number]]":
        """Return the 95% confidence interval of each coefficient."""
        t = self.quantile()
        return [around(value, self._variance(k), t) for k, value in enumerate(self.coefficients)]

    def chi2(self) -> Number:
        self._need_error_bars()
        return self.sse()

    def dof(self) -> int:
        return self.n - len(self.terms)

    def p_value(self) -> Number:
        """Return the chance of a chi2 this large, if the model and the error bars are right."""
        return upper_tail(self.chi2(), self._spare_points(len(self.terms)).num)

    def r2_centered(self) -> Number:
        return subtract(Number(1), self._share_of(self.sst()))

    def adj_r2(self) -> Number:
        return self._adjusted(self.unexplained())

    def adj_r2_weighted(self) -> Number:
        return self._adjusted(subtract(Number(1), self.r2_weighted()))

    def _adjusted(self, unexplained: Number) -> Number:
        ratio = Number(self.n - self.has_intercept, self._spare_points(len(self.terms)).num)
        return subtract(Number(1), multiply(unexplained, ratio))

    def aicc(self) -> Number:
        k = len(self.terms)
        penalty = divide(Number(2 * k * self.n), self._spare_points(k + 1))
        if not self.sse().num:
            raise Undefined("the fit is perfect")
        return add(
            multiply(Number(self.n), Calculator().ln(divide(self.sse(), Number(self.n)))), penalty
        )

    def _combination(self, terms: "list[Number]", minus: Number = ZERO) -> Number:
        """Return the sum of coefficient times term, less `minus`, with its rounding error."""
        vector, den = self._vector(terms)
        num = sum(result * part for result, part in zip(self._solved.results, vector))
        pairs = list(zip(self.coefficients, terms))
        noises = [term.noise + size_of(b) + 1 for b, term in pairs if isinstance(term, Rounded)]
        if self._rounding:
            # Adding the coefficients' errors is quick, but overstates if the terms cancel.
            rough = [b.noise + size_of(term) + 1 for b, term in pairs if isinstance(b, Rounded)]
            value = subtract(Rounded(num, self._den * den, max(noises + rough)), minus)
            if value.sure > 2 * AMPLE_DIGITS:
                return value
            noises.append(self._rounding.noise(self._variance_factor(terms)))
        den *= self._den
        return subtract(Rounded(num, den, max(noises)) if noises else Number(num, den), minus)

    def quantile(self) -> Number:
        """Return the half-width of a 95% interval, in standard errors."""
        if self.is_absolute:
            return normal_quantile()
        if self._t is None:
            self._t = t_quantile(self._spare_points(len(self.terms)).num)
        return self._t

    def _variance(self, k: int) -> Number:
        return multiply(self._unit_variance(), self._inverse(k))

    def propagated(self, slopes: "list[Number]") -> Number:
        """Return the variance of a figure that has these derivatives by the coefficients."""
        factor = self._variance_factor(slopes)
        digits = [slope.sure for slope in slopes if isinstance(slope, Rounded) and slope.num]
        if digits and factor.num:
            factor = with_digits(factor.num, factor.den, min(digits))
        return multiply(self._unit_variance(), factor) if factor.num else factor

    def _unit_variance(self) -> Number:
        """Return the variance of a point of weight 1."""
        if not self.is_absolute:
            return self.residual_variance()
        return with_digits(1, 1, AMPLE_DIGITS + 1) if self._rounding else Number(1)

    def _need_error_bars(self) -> None:
        if not self.is_absolute:
            raise Undefined("the fit has no error bars")

    def _spare_points(self, used: int) -> Number:
        need_points(self.n, used + 1)
        return Number(self.n - used)
