"""The functions that a formula may use. Each takes and gives decimals."""

from pocketfit.exact.arithmetic import (
    NOISE_DIGITS,
    divide,
    multiply,
    negate,
    square_root,
    to_decimal,
)
from pocketfit.exact.fixedpoint import BITS, ONE, exponential, log_ratio
from pocketfit.exact.number import Number

from .errors import DomainError

MAX_POWER = 20
_MAX_EXP_ARGUMENT = 2500  # e to this is about 1e1085, the size of 1e99 to the 11th


def quotient(a: Number, b: Number) -> Number:
    if not b.num:
        raise DomainError("division by 0")
    return to_decimal(divide(a, b))


def ln(a: Number) -> Number:
    if a.num <= 0:
        raise DomainError("ln of " + a.text(6))
    excess = a.num - a.den
    if not excess or (not a.exact and abs(excess) * 10**NOISE_DIGITS < a.den):
        return Number(0, 1, a.exact)
    if abs(excess) * 10000 > a.den:
        return to_decimal(Number(log_ratio(a.num, a.den), ONE, False))
    # Near 1 fixed point would lose digits; the series with its first term apart does not.
    width = a.num + a.den
    total, term, odd = 0, ONE, 1
    while term:
        total += term // odd
        term = term * excess * excess // (width * width)
        odd += 2
    return to_decimal(Number(2 * excess * total, width << BITS, False))


def exp(a: Number) -> Number:
    if abs(a.num) > _MAX_EXP_ARGUMENT * a.den:
        raise DomainError("exp of %s is out of range" % a.text(6))
    num, den = exponential((a.num << BITS) // a.den)
    return to_decimal(Number(num, den, a.exact and not a.num))


def whole_power(a: Number, count: Number) -> Number:
    """Raise to a small whole power, 0 or more."""
    times = count.num // count.den
    return Number(a.num**times, a.den**times, a.exact)


def power(a: Number, exponent: Number) -> Number:
    """Raise to any power. The exponent may be any ratio, such as 1/3."""
    if exponent.num < 0:
        return quotient(Number(1), power(a, negate(exponent)))
    whole, rest = divmod(exponent.num, exponent.den)
    if not rest and whole <= MAX_POWER and exponent.exact:
        return whole_power(a, exponent)
    if not a.num:
        return a
    if a.num < 0:
        # A real root exists if the exponent's lowest terms have an odd denominator.
        top, bottom = exponent.num, exponent.den
        while not (top % 2 or bottom % 2):
            top, bottom = top // 2, bottom // 2
        if not (bottom % 2 and exponent.exact):
            raise DomainError("root of " + a.text(6))
        size = power(negate(a), exponent)
        return negate(size) if top % 2 else size
    if 2 * rest == exponent.den and whole < MAX_POWER:
        odd = 2 * whole + 1
        return to_decimal(square_root(a.num**odd, a.den**odd, a.exact and exponent.exact))
    return exp(multiply(exponent, Number(log_ratio(a.num, a.den), ONE, False)))
