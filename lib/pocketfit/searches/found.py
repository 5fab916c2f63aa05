"""A model that a search found, and its Box-Cox likelihood, which compares powers of y.

The log likelihood is J - (n/2) ln(sse/n), where J sums ln |d(y^p)/dy| + ln(weight)/2 over the
rows. Logarithms are in fixed point.
"""

from pocketfit.exact.arithmetic import Rounded, multiply, subtract
from pocketfit.exact.errors import Undefined
from pocketfit.exact.fixedpoint import BITS, log_of_two, log_ratio
from pocketfit.exact.number import Number, magnitude
from pocketfit.regression.leastsquares import is_ample

if False:  # for the type checker
    from collections.abc import Callable

    from pocketfit.regression.leastsquares import LeastSquares

    from .transforms import Transform


_FIGURE_DIGITS = 24
_SPARE_DIGITS = 3
_N, _DIGITS, _IS_SURE, _DRIFT, _R2, _MEAN_SQUARE, _COEFFICIENTS = range(7)
_LOST = "!its digits were lost to rounding"
_DROPPED_BITS = 64


class Found:
    """One model of a search. Its figures are packed in a string, in a quarter of the RAM."""

    _rms = ""  # packed, or ! and the reason why there is none

    def __init__(self, transforms: "tuple[Transform, ...]", figures: "list[str]") -> None:
        self.transforms = transforms
        self._figures = " ".join(figures)

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, "formula coefficients r2")

    @property
    def formula(self) -> str:
        labels = [transform.label() for transform in self.transforms]
        return "%s ~ %s" % (labels[-1], " + ".join(labels[:-1]))

    def equation(self, spell: "Callable[[Number], str]") -> str:
        labels = [transform.label() for transform in self.transforms]
        terms = [""] + [label[1:] if label[:2] == "1/" else " " + label for label in labels[:-1]]
        right = [spell(value) + term for value, term in zip(self.coefficients(), terms)]
        return "%s = %s" % (labels[-1], " + ".join(right).replace("+ -", "- "))

    def y_power(self) -> Number:
        return self.transforms[-1].exponent

    def x_powers(self) -> "list[Number]":
        return [transform.exponent for transform in self.transforms[:-1]]

    def r2(self) -> Number:
        return _unpacked(self._field(_R2))

    def log_likelihood(self) -> Number:
        """Return the Box-Cox log likelihood. A perfect fit, or a transformed y of 0, has none."""
        return log_likelihood(
            self.mean_square(), int(self._field(_N)), self.transforms[-1].jacobian
        )

    def coefficients(self) -> "list[Number]":
        """Return the intercept, then a coefficient for each predictor."""
        return list(map(_unpacked, self._figures.split()[_COEFFICIENTS:]))

    def rms(self) -> Number:
        """Return the RMS error in y itself. Raise Undefined if a fitted value gives no y."""
        if self._rms.startswith("!"):
            raise Undefined(self._rms[1:])
        return _unpacked(self._rms)

    def mean_square(self) -> Rounded:
        """Return sse / n."""
        return _unpacked(self._field(_MEAN_SQUARE))

    def digits(self) -> int:
        return int(self._field(_DIGITS))

    def drift(self) -> int:
        return int(self._field(_DRIFT))

    def is_sure(self) -> bool:
        if self._rms == _LOST or not int(self._field(_IS_SURE)):
            return False
        return self._rms[:1] in ("", "!") or is_ample(self.rms(), True)

    def has_rms(self) -> bool:
        return bool(self._rms)

    def set_rms(self, value: "Number | str") -> None:
        if isinstance(value, str):
            self._rms = "!" + value
        elif value.num or not self.mean_square().num:
            self._rms = _packed(value, _FIGURE_DIGITS)
        else:
            self._rms = _LOST

    def _field(self, place: int) -> str:
        return self._figures.split()[place]


def figures_of(
    fit: "LeastSquares", unexplained: Number, digits: int, trusts_zero: bool
) -> "list[str]":
    """Return the figures that a Found keeps of a fit that was made with so many digits."""
    statistics = [subtract(Number(1), unexplained), multiply(fit.sse(), Number(1, fit.n))]
    is_sure = all(is_ample(value, trusts_zero) for value in fit.coefficients + statistics)
    figures = ["%d" % value for value in (fit.n, digits, is_sure, fit.drift())]
    figures += [_packed(value, _FIGURE_DIGITS) for value in statistics]
    # The coefficients keep extra digits, since their errors cancel in a fitted value.
    return figures + [_packed(value, digits + _SPARE_DIGITS) for value in fit.coefficients]


def _packed(value: Number, digits: int) -> str:
    places = digits - magnitude(value.num, value.den)
    den = value.den * 10 ** max(-places, 0)
    noise = getattr(value, "noise", -places)
    if value.num:
        noise = max(noise, -places)
    return "%x:%d:%d" % ((2 * value.num * 10 ** max(places, 0) + den) // (2 * den), places, noise)


def _unpacked(text: str) -> Rounded:
    digits, power, noise = text.split(":")
    places = int(power)
    return Rounded(int(digits, 16) * 10 ** max(-places, 0), 10 ** max(places, 0), int(noise))


class LogSum:
    """Sums the logarithms of many integers by keeping the leading bits of their product."""

    def __init__(self) -> None:
        self._product = 1
        self._dropped = 0

    def add(self, value: int) -> None:
        self._product *= abs(value)
        while self._product >> BITS + _DROPPED_BITS:
            self._product >>= _DROPPED_BITS
            self._dropped += _DROPPED_BITS

    def total(self, n: int, scale: int) -> int:
        """Return the sum, for n values that were each multiplied by `scale`."""
        dropped = self._dropped * log_of_two(BITS)
        return log_ratio(self._product, 1) + dropped - n * log_ratio(scale, 1)


def jacobian(power: Number, n: int, logs: int) -> int:
    """Return J without the weights. `logs` is the sum of ln |y|."""
    factor = log_ratio(abs(power.num), power.den) if power.num else 0
    return n * factor + (power.num - power.den) * logs // power.den


def log_likelihood(mean_square: Rounded, n: int, jacobian: "int | None") -> Number:
    if not mean_square.num:
        raise Undefined("the fit is perfect")
    if jacobian is None:
        raise Undefined("a y of 0 has no likelihood under this power")
    value = jacobian - n * log_ratio(mean_square.num, mean_square.den) // 2
    return Rounded(value, 1 << BITS, magnitude(n) - mean_square.sure - 1)
