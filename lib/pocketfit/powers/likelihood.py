"""Box and Cox's likelihood, by which models with different powers of y can be compared.

It is J - (n/2) ln(sse/n), where J sums ln |d(y^p)/dy| + ln(weight)/2 over the rows.
Logarithms are in fixed point.
"""

from pocketfit.exact.arithmetic import Rounded
from pocketfit.exact.errors import Undefined
from pocketfit.exact.fixedpoint import BITS, log_of_two, log_ratio
from pocketfit.exact.number import Number, magnitude

_DROPPED_BITS = 64


class LogSum:
    """The sum of the logarithms of many integers' sizes, as the leading bits of their product."""

    def __init__(self) -> None:
        self._product = 1
        self._dropped = 0

    def add(self, value: int) -> None:
        self._product *= abs(value)
        while self._product >> BITS + _DROPPED_BITS:
            self._product >>= _DROPPED_BITS
            self._dropped += _DROPPED_BITS

    def total(self, n: int, scale: int) -> int:
        """For n values that were each over `scale`."""
        dropped = self._dropped * log_of_two(BITS)
        return log_ratio(self._product, 1) + dropped - n * log_ratio(scale, 1)


def jacobian(power: Number, n: int, logs: int) -> int:
    """J without the weights. `logs` is the sum of ln |y|."""
    factor = log_ratio(abs(power.num), power.den) if power.num else 0
    return n * factor + (power.num - power.den) * logs // power.den


def log_likelihood(mean_square: Rounded, n: int, jacobian: "int | None") -> Number:
    if not mean_square.num:
        raise Undefined("the fit is perfect")
    if jacobian is None:
        raise Undefined("a y of 0 has no likelihood under this power")
    value = jacobian - n * log_ratio(mean_square.num, mean_square.den) // 2
    return Rounded(value, 1 << BITS, magnitude(n) - mean_square.sure - 1)
