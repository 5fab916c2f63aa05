"""95% intervals from Student's t, computed in integers like everything else."""

from pocketfit.exact.arithmetic import add, multiply, subtract, with_digits
from pocketfit.exact.number import Number, integer_root
from pocketfit.formula.calculator import Calculator

_BITS = 96
_ONE = 1 << _BITS
_PI = int("3243f6a8885a308d313198a2e", 16)  # times _ONE


def t_quantile(freedom: int) -> Number:
    """The t that |T| stays below with probability 0.95, to 20 digits."""
    beta = _PI if freedom % 2 else 2 * _ONE  # B(1/2, freedom/2), built up from 1 or 2
    for smaller in range(2 - freedom % 2, freedom, 2):
        beta = beta * smaller // (smaller + 1)
    # The distribution function is concave, so Newton's method climbs to the answer from below.
    t = 19 * _ONE // 10
    while True:
        x = (t * t << _BITS) // (t * t + (freedom << 2 * _BITS))
        # x^(1/2) * (1 - x)^(freedom/2) / beta, which is t times the density
        front = (integer_root(x * _power(_ONE - x, freedom)) << _BITS) // beta
        if 2 * x < _ONE:
            inside = _incomplete_beta(front, x, 1, freedom)
        else:
            inside = _ONE - _incomplete_beta(front, _ONE - x, freedom, 1)
        step = (95 * _ONE // 100 - inside) * t // (2 * front)
        t += step
        if abs(step) < 1 << 50:  # the next would be this one squared
            return with_digits(t, _ONE, 20)


def normal_quantile() -> Number:
    """The limit of that, which holds where the variance is known."""
    return with_digits(19599639845400542355246, 10**22, 20)


def _power(base: int, count: int) -> int:
    result = _ONE
    while count:
        if count % 2:
            result = result * base >> _BITS
        base = base * base >> _BITS
        count //= 2
    return result


def _incomplete_beta(front: int, x: int, twice_a: int, twice_b: int) -> int:
    term = 2 * front // twice_a
    total = 0
    while term:
        total += term
        term = (term * x >> _BITS) * (twice_a + twice_b) // (twice_a + 2)
        twice_a += 2
    return total


def around(centre: Number, variance: Number, t: Number) -> "tuple[Number, Number]":
    calculator = Calculator()
    reach = multiply(t, calculator.root(variance))
    return calculator.decimal(subtract(centre, reach)), calculator.decimal(add(centre, reach))
