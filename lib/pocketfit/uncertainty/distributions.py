"""Student's t and the chi-squared distribution, computed in integers."""

from pocketfit.exact.arithmetic import Rounded, add, multiply, subtract, with_digits
from pocketfit.exact.fixedpoint import BITS, exponential, log_of_two, log_ratio, pi
from pocketfit.exact.number import Number, integer_root, magnitude
from pocketfit.formula.calculator import Calculator

_T_BITS = 96
_T_ONE = 1 << _T_BITS
LEAST_DECADE = -300  # a smaller chance counts as 0
_ONE = 1 << BITS
_FAR = 60  # this far past the mean, the asymptotic series reaches 24 digits


def t_quantile(freedom: int) -> Number:
    """Return the t that |T| stays below with probability 0.95, to 20 digits."""
    beta = pi(_T_BITS) if freedom % 2 else 2 * _T_ONE  # B(1/2, freedom/2), built up from 1 or 2
    for smaller in range(2 - freedom % 2, freedom, 2):
        beta = beta * smaller // (smaller + 1)
    # The distribution function is concave, so Newton's method climbs to the answer from below.
    t = 19 * _T_ONE // 10
    while True:
        x = (t * t << _T_BITS) // (t * t + (freedom << 2 * _T_BITS))
        # x^(1/2) * (1 - x)^(freedom/2) / beta, which is t times the density
        front = (integer_root(x * _power(_T_ONE - x, freedom)) << _T_BITS) // beta
        if 2 * x < _T_ONE:
            inside = _incomplete_beta(front, x, 1, freedom)
        else:
            inside = _T_ONE - _incomplete_beta(front, _T_ONE - x, freedom, 1)
        step = (95 * _T_ONE // 100 - inside) * t // (2 * front)
        t += step
        if abs(step) < 1 << 50:  # the next would be this one squared
            return with_digits(t, _T_ONE, 20)


def normal_quantile() -> Number:
    """Return the 95% quantile of the normal distribution, for a known variance."""
    return with_digits(19599639845400542355246, 10**22, 20)


def _power(base: int, count: int) -> int:
    result = _T_ONE
    while count:
        if count % 2:
            result = result * base >> _T_BITS
        base = base * base >> _T_BITS
        count //= 2
    return result


def _incomplete_beta(front: int, x: int, twice_a: int, twice_b: int) -> int:
    term = 2 * front // twice_a
    total = 0
    while term:
        total += term
        term = (term * x >> _T_BITS) * (twice_a + twice_b) // (twice_a + 2)
        twice_a += 2
    return total


def around(centre: Number, variance: Number, t: Number) -> "tuple[Number, Number]":
    calculator = Calculator()
    reach = multiply(t, calculator.root(variance))
    return calculator.decimal(subtract(centre, reach)), calculator.decimal(add(centre, reach))


def upper_tail(chi2: Number, freedom: int) -> Number:
    """Return the chance of a larger chi2: Q(a, h), with a = freedom / 2 and h = chi2 / 2."""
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
    lost = max(magnitude(num, 2 * den), 0)  # e^-h magnifies the relative error of h by h
    return with_digits(top, bottom, min(20, (chi2.sure or 99) - lost))


def _head(num: int, den: int, twice: int) -> int:
    """Sum the series 1 + h/(a+1) + h^2/((a+1)(a+2)) + ..."""
    term, total = _ONE, 0
    while term:
        total += term
        twice += 2
        term = term * num // (den * twice)
    return total


def _tail(num: int, den: int, twice: int) -> int:
    """Sum the asymptotic series a/h + a(a-1)/h^2 + ..., until its terms are negligible."""
    term, total = _ONE * twice * den // num, 0
    while abs(term) > total >> 80:
        total += term
        twice -= 2
        term = term * twice * den // num
    return total


def _log_factorial(twice: int) -> int:
    """Return ln (twice / 2)!, where (1/2)! is half the root of pi."""
    total = twice % 2 * log_ratio(pi(BITS), _ONE) // 2 - (twice + 1) // 2 * log_of_two(BITS)
    product = 1
    for factor in range(twice, 0, -2):
        product *= factor
        if product >> 2 * BITS:
            total, product = total + log_ratio(product, 1), 1
    return total + log_ratio(product, 1)
