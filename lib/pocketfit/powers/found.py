"""One of the best models of a search."""

from pocketfit.exact.arithmetic import square_root, subtract
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number, magnitude

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketfit.linear.leastsquares import LeastSquares

    from .transforms import Transform

_KEPT_DIGITS = 34


class Found:
    """Its figures are held as one string, a quarter of the RAM that Numbers would take."""

    def __init__(
        self, transforms: "list[Transform]", fit: "LeastSquares", unexplained: Number
    ) -> None:
        self.transforms = transforms
        self.formula = ""
        self._figures = " ".join(
            map(_packed, [subtract(Number(1), unexplained)] + fit.coefficients)
        )
        self._rms = ""  # packed, or ! and the reason why there is none
        sse, response = fit.sse(), transforms[-1].exponent
        if not sse.num or (response.num == response.den and not fit.is_relative):
            self.set_rms(square_root(sse.num, sse.den * fit.n))

    def y_power(self) -> Number:
        return self.transforms[-1].exponent

    def x_powers(self) -> "list[Number]":
        return [transform.exponent for transform in self.transforms[:-1]]

    def r2(self) -> Number:
        return _unpacked(self._figures.split()[0])

    def coefficients(self) -> "list[Number]":
        """The intercept, then one for each predictor."""
        return list(map(_unpacked, self._figures.split()[1:]))

    def rms(self) -> Number:
        """The root mean square error in plain y. Undefined if a fitted value has no plain y."""
        if self._rms.startswith("!"):
            raise Undefined(self._rms[1:])
        return _unpacked(self._rms)

    def has_rms(self) -> bool:
        return bool(self._rms)

    def set_rms(self, value: "Number | str") -> None:
        self._rms = "!" + value if isinstance(value, str) else _packed(value)


def _packed(value: Number) -> str:
    places = _KEPT_DIGITS - magnitude(value.num, value.den)
    den = value.den * 10 ** max(-places, 0)
    return "%x:%d" % ((2 * value.num * 10 ** max(places, 0) + den) // (2 * den), places)


def _unpacked(text: str) -> Number:
    digits, power = text.split(":")
    places = int(power)
    return Number(int(digits, 16) * 10 ** max(-places, 0), 10 ** max(places, 0), False)
