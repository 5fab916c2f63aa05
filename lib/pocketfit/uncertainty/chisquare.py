"""The chance of a chi2 at least so large, computed in integers like everything else."""

from pocketfit.exact.arithmetic import Rounded, with_digits
from pocketfit.exact.fixedpoint import BITS, exponential, log_of_two, log_ratio
from pocketfit.exact.number import Number, magnitude

LEAST_DECADE = -300  # a smaller chance counts as 0
_ONE = 1 << BITS
_PI = 314159265358979323846264338327950288419716939937510582  # times 10^53
_FAR = 60  # so far past the mean, the tail's own series reaches 24 digits


def upper_tail(chi2: Number, freedom: int) -> Number:
    """Q(a, h) with a = freedom / 2 and h = chi2 / 2."""
    num, den = chi2.num, chi2.den
    if not num:
        return Number(1)
    # Both series are multiples of h^a * e^-h / a!
    exponent = freedom * log_ratio(num, 2 * den) // 2 - (num << BITS) // (2 * den)
    exponent -= _log_factorial(freedom)
    is_far = num > (freedom + 2 * _FAR) * den
    if exponent < 3 * LEAST_DECADE * _ONE:
        return Rounded(0, 1, LEAST_DECADE) if is_far else with_digits(1, 1, 20)
    top, bottom = exponential(exponent, _ONE)
    if is_far:
        top, bottom = top * _tail(num, den, freedom), bottom * _ONE
    else:
        top, bottom = bottom * _ONE - top * _head(num, den, freedom), bottom * _ONE
    if magnitude(top, bottom) < LEAST_DECADE:
        return Rounded(0, 1, LEAST_DECADE)
    lost = max(magnitude(num, 2 * den), 0)  # a part of h is that many parts of e^-h
    return with_digits(top, bottom, min(20, getattr(chi2, "sure", 99) - lost))


def _head(num: int, den: int, twice: int) -> int:
    """1 + h/(a+1) + h^2/((a+1)(a+2)) + ..."""
    term, total = _ONE, 0
    while term:
        total += term
        twice += 2
        term = term * num // (den * twice)
    return total


def _tail(num: int, den: int, twice: int) -> int:
    """a/h + a(a-1)/h^2 + ..., which for an odd `twice` would in the end diverge."""
    term, total = _ONE * twice * den // num, 0
    while abs(term) > total >> 80:
        total += term
        twice -= 2
        term = term * twice * den // num
    return total


def _log_factorial(twice: int) -> int:
    """ln (twice / 2)!, where (1/2)! is half the root of pi."""
    total = twice % 2 * log_ratio(_PI, 10**53) // 2 - (twice + 1) // 2 * log_of_two(BITS)
    product = 1
    for factor in range(twice, 0, -2):
        product *= factor
        if product >> 2 * BITS:
            total, product = total + log_ratio(product, 1), 1
    return total + log_ratio(product, 1)
