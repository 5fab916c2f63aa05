"""Arithmetic on Numbers that keeps track of how many digits of a rounded one are right."""

from .number import Number, integer_root, magnitude, parse

# Significant digits of whatever cannot be exact, unless a fit turns out to need more.
PRECISION = 45
_GUARD_DIGITS = 2  # between the last digit that is printed and the error
_MOST_DIGITS = 400  # even if the error vanishes, as that of the weights does in a perfect fit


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


class Rounded(Number):
    """An approximation with an error of about 10 ** noise. It prints only its `sure` digits.

    If it has no sure digit, it counts as 0.
    """

    def __init__(self, num: int, den: int, noise: int) -> None:
        super().__init__(num, den, False)
        size = magnitude(num, self.den)
        self.noise = max(noise, size - _MOST_DIGITS) if num else noise
        self.sure = size - self.noise - _GUARD_DIGITS
        if self.sure < 1 or not num:
            self.num = self.sure = 0

    def text(self, digits: int = 15, decimals: "int | None" = None) -> str:
        # A value that is a tie to within its error is rounded as a tie: away from zero.
        finer = 10 ** (self.sure + 1)
        nudged = Number(self.num * (finer + 1), self.den * finer)
        nudged.sure = self.sure
        return nudged.text(digits, decimals)


def with_digits(num: int, den: int, sure: int) -> Rounded:
    return Rounded(num, den, magnitude(num, abs(den)) - sure - _GUARD_DIGITS)


def size_of(value: Number) -> int:
    """Return floor(log10) of the value, or of its error if it is a rounded 0."""
    if isinstance(value, Rounded):
        return value.noise + value.sure + _GUARD_DIGITS
    return magnitude(value.num, value.den)


def to_number(value: object) -> Number:
    """Accept a Number, or anything that `parse` does. An approximation becomes a Rounded."""
    if not isinstance(value, Number):
        return Number(*parse(value))
    if value.exact or isinstance(value, Rounded):
        return value
    return with_digits(value.num, value.den, value.sure or value.least_sure)


def common_scale(scale: int, den: int) -> int:
    """Return a common multiple. For two powers of ten, that is the larger."""
    return scale if not scale % den else scale * den if den % scale else den


def less(a: Number, b: Number) -> bool:
    return a.num * b.den < b.num * a.den


def add(*terms: Number) -> Number:
    num, den = 0, 1
    noises = []
    for term in terms:
        scale = common_scale(den, term.den)
        num, den = num * (scale // den) + term.num * (scale // term.den), scale
        if isinstance(term, Rounded):
            noises.append(term.noise)
    return Rounded(num, den, max(noises)) if noises else Number(num, den)


def multiply(*factors: Number) -> Number:
    num = den = 1
    digits = []
    for factor in factors:
        num *= factor.num
        den *= factor.den
        if isinstance(factor, Rounded):
            digits.append(factor.sure)
        elif not factor.num:
            return factor
    if not digits:
        return Number(num, den)
    if not num:
        return Rounded(0, 1, sum(map(size_of, factors)) - _GUARD_DIGITS)
    return with_digits(num, den, min(digits) - (len(digits) > 3))


def negate(a: Number) -> Number:
    return Rounded(-a.num, a.den, a.noise) if isinstance(a, Rounded) else Number(-a.num, a.den)


def subtract(a: Number, b: Number) -> Number:
    return add(a, negate(b))


def divide(a: Number, b: Number) -> Number:
    if isinstance(b, Rounded):
        return multiply(a, with_digits(b.den, b.num, b.sure))
    return multiply(a, Number(b.den, b.num))
