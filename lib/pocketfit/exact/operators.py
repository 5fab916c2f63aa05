"""The operators of a Number. Ball arithmetic bounds the error of any chain of them.

A ball (num, den, radius) holds every value within radius / den of num / den.
"""

from .errors import NumberError

if False:  # for the type checker
    from typing import Any

    Ball = tuple[int, int, int]

_STEPS = 1000000  # to which a radius is rounded up


def apply(number_type: "Any", a: "Any", sign: str, b: "Any") -> "Any":
    """Return a + b, a - b, a * b, a / b or a ^ b, as a `number_type`, which is Number.

    A power that is not whole is a float, as it is for a Fraction.
    """
    if isinstance(a, str) or isinstance(b, str):
        return NotImplemented
    try:
        a, b = [one if isinstance(one, number_type) else number_type(one) for one in (a, b)]
    except NumberError:
        if isinstance(a, float) or isinstance(b, float):
            raise
        return NotImplemented
    if sign == "^" and (b.num % b.den or not b.exact):
        return float(a) ** float(b)
    num, den, radius = ball = _combined(sign, _ball_of(a), _ball_of(b))
    result = number_type(num, den, a.exact and b.exact)
    if radius:
        result.ball, result.sure = ball, _sure_digits(ball)
        result.num = num if result.sure else 0
    return result


def _ball_of(number: "Any") -> "Ball":
    """Return a ball that holds a Number's true value."""
    if hasattr(number, "ball"):
        return number.ball
    num, den = number.num, number.den
    if number.exact:
        return num, den, 0
    if not num and hasattr(number, "noise"):  # a value that is lost in its rounding error
        decade = number.noise + 3
        return 0, 10 ** max(-decade, 0), 10 ** max(decade, 0)
    finer = 2 * 10 ** ((number.sure or number.least_sure) + 1)
    return num * finer, den * finer, abs(num)


def _combined(sign: str, a: "Ball", b: "Ball") -> "Ball":
    if sign == "^":
        return _power(a, b[0] // b[1])
    if sign in "*/":
        return _product(a, b if sign == "*" else _reciprocal(b))
    second = b[0] if sign == "+" else -b[0]
    return _shortened(a[0] * b[1] + second * a[1], a[1] * b[1], a[2] * b[1] + b[2] * a[1])


def _sure_digits(ball: "Ball") -> int:
    """Return how many digits of an inexact ball are right. With none, a small one prints as 0."""
    num, den, radius = ball
    digits = max(len(str(min(abs(num) // radius, 10**99))) - 2, 0)
    if not digits and abs(num) + radius >= den:
        raise NumberError("no digit of the result is sure")
    return digits


def _product(a: "Ball", b: "Ball") -> "Ball":
    return _shortened(a[0] * b[0], a[1] * b[1], (abs(a[0]) + a[2]) * b[2] + abs(b[0]) * a[2])


def _reciprocal(ball: "Ball") -> "Ball":
    num, den, radius = ball
    if abs(num) <= radius:
        raise NumberError("division by 0")
    return num * den, num * num - radius * radius, radius * den


def _power(base: "Ball", count: int) -> "Ball":
    result = 1, 1, 0
    if count < 0:
        base, count = _reciprocal(base), -count
    while count:
        if count % 2:
            result = _product(result, base)
        count //= 2
        if count:
            base = _product(base, base)
    return result


def _shortened(num: int, den: int, radius: int) -> "Ball":
    """Put an exact ball in lowest terms. Cut from any other the digits far below its radius."""
    if radius:
        coarser = den * _STEPS // radius + 1
        return (2 * num * coarser + den) // (2 * den), coarser, radius * coarser // den + 2
    divisor, rest = den, num % den
    while rest:
        divisor, rest = rest, divisor % rest
    return num // divisor, den // divisor, 0
