"""Roots and ratios as decimals of so many digits."""

from .number import Number, integer_root, magnitude

# Significant digits of whatever cannot be exact, unless a fit turns out to need more.
PRECISION = 45


def square_root(num: int, den: int, exact: bool = True, digits: int = PRECISION) -> Number:
    """Return the root of |num| / den, with the sign of num."""
    scale = 10 ** max(digits - magnitude(num, den) // 2, 0)
    square = abs(num) * scale * scale
    root = integer_root(square // den)
    return Number(root if num > 0 else -root, scale, exact and root * root * den == square)


def to_decimal(num: int, den: int, digits: int = PRECISION) -> Number:
    """Round num / den to the nearest decimal, which is the form that keeps sums short."""
    scale = 10 ** max(digits - magnitude(num, abs(den)), 0)
    whole, rest = divmod(2 * num * scale + den, 2 * den)
    while rest == den and scale > 1 and not whole % 10:
        whole //= 10
        scale //= 10
    return Number(whole, scale, rest == den)
