"""Arithmetic on Numbers. Decimals stay decimals, except under `divide`."""

from .number import Number, integer_root, magnitude, parse

# Significant digits of whatever cannot be exact: roots, logarithms and reciprocals.
PRECISION = 45
# An approximate value this many digits below its ingredients is rounding noise: a zero.
NOISE_DIGITS = PRECISION - 5


def to_number(value: object) -> Number:
    """Accept a Number, or anything that `parse` does."""
    return value if isinstance(value, Number) else Number(*parse(value))


def less(a: Number, b: Number) -> bool:
    return a.num * b.den < b.num * a.den


def negate(a: Number) -> Number:
    return Number(-a.num, a.den, a.exact)


def add(*terms: Number) -> Number:
    num, size, den, exact = 0, 0, 1, True
    for term in terms:
        if den % term.den:
            factor = term.den if term.den % den else term.den // den
            num, size, den = num * factor, size * factor, den * factor
        part = term.num * (den // term.den)
        num += part
        size += abs(part)
        exact = exact and term.exact
    if not exact and abs(num) * 10**NOISE_DIGITS < size:
        num = 0
    return Number(num, den, exact)


def subtract(a: Number, b: Number) -> Number:
    return add(a, negate(b))


def multiply(*factors: Number) -> Number:
    num, den, exact = 1, 1, True
    for factor in factors:
        num *= factor.num
        den *= factor.den
        exact = exact and factor.exact
    return Number(num, den, exact)


def divide(a: Number, b: Number) -> Number:
    return Number(a.num * b.den, a.den * b.num, a.exact and b.exact)


def square_root(num: int, den: int, exact: bool = True) -> Number:
    """Return the root of |num| / den, with the sign of num."""
    scale = 10 ** max(PRECISION - magnitude(num, den) // 2, 0)
    square = abs(num) * scale * scale
    root = integer_root(square // den)
    return Number(root if num > 0 else -root, scale, exact and root * root * den == square)


def to_decimal(value: Number) -> Number:
    """Round to PRECISION digits over a power of ten, the form that sums can take."""
    den = 10 ** max(PRECISION - magnitude(value.num, value.den), 0)
    num, rest = divmod(abs(value.num) * den, value.den)
    if 2 * rest >= value.den:
        num += 1
    while den > 1 and not num % 10:
        num //= 10
        den //= 10
    return Number(num if value.num > 0 else -num, den, value.exact and not rest)
