"""Square roots as Numbers."""

from .number import Number, integer_root, magnitude

# Significant digits of whatever cannot be exact: roots, logarithms and reciprocals.
PRECISION = 45


def square_root(num: int, den: int, exact: bool = True) -> Number:
    """Return the root of |num| / den, with the sign of num."""
    scale = 10 ** max(PRECISION - magnitude(num, den) // 2, 0)
    square = abs(num) * scale * scale
    root = integer_root(square // den)
    return Number(root if num > 0 else -root, scale, exact and root * root * den == square)
