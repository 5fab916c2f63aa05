"""The operations that a formula may use, to a chosen number of digits."""

from pocketfit.exact.arithmetic import (
    PRECISION,
    Rounded,
    add,
    divide,
    multiply,
    negate,
    size_of,
    square_root,
    subtract,
    to_decimal,
    with_digits,
)
from pocketfit.exact.errors import DomainError
from pocketfit.exact.fixedpoint import (
    MAX_EXP_ARGUMENT,
    MAX_POWER,
    arctan,
    erf,
    exponential,
    log_ratio,
    sin_cos,
    tanh,
)
from pocketfit.exact.number import Number, magnitude

if False:  # for the type checker
    from collections.abc import Callable


class Calculator:
    """The operations that expressions name. A result that cannot be exact is Rounded."""

    def __init__(self, digits: int = PRECISION) -> None:
        self.digits = digits
        self.bits = (digits * 10 // 3 + 41) // 16 * 16  # rounded, so cached logarithms are reused

    def add(self, *terms: Number) -> Number:
        return add(*terms)

    def multiply(self, *factors: Number) -> Number:
        product = multiply(*factors)
        return product if product.exact else self.decimal(product)

    def quotient(self, a: Number, b: Number) -> Number:
        if not b.num:
            raise DomainError("division by 0")
        return self.decimal(divide(a, b))

    def ln(self, a: Number) -> Number:
        return self.decimal(self._logarithm(a))

    def ln_of_negative(self, a: Number) -> Number:
        if a.num > 0:
            raise DomainError("ln of %s among negative values" % a.text(6))
        return self.ln(negate(a))

    def not_negative(self, a: Number) -> Number:
        if a.num < 0:
            raise DomainError("power of " + a.text(6))
        return a

    def log10(self, a: Number) -> Number:
        return self.quotient(self._logarithm(a), self._logarithm(Number(10)))

    def exp(self, a: Number) -> Number:
        if abs(a.num) > MAX_EXP_ARGUMENT * a.den:
            raise DomainError("exp of %s is out of range" % a.text(6))
        if a.exact and not a.num:
            return Number(1)
        num, den = exponential(a.num, a.den, self.bits)
        lost = max(a.noise, -self.digits) if isinstance(a, Rounded) else -self.digits
        return self.decimal(Rounded(num, den, magnitude(num, den) + lost))

    def power(self, a: Number, exponent: Number) -> Number:
        """Raise to any rational power, such as 1/3."""
        is_reciprocal = exponent.num < 0
        exponent = negate(exponent) if is_reciprocal else exponent
        whole, rest = divmod(exponent.num, exponent.den)
        if exponent.exact and not rest and whole <= MAX_POWER:
            a = Number(a.num**whole, a.den**whole) if a.exact else self.multiply(*[a] * whole)
        elif a.num > 0:
            a = self._positive_power(a, exponent)
        elif a.num:
            sign = sign_of_power(exponent)
            if not sign:
                raise DomainError("root of " + a.text(6))
            a = multiply(Number(sign), self._positive_power(negate(a), exponent))
        return self.quotient(Number(1), a) if is_reciprocal else a

    def pi(self) -> Number:
        return multiply(Number(4), self.atan(Number(1)))

    def sin(self, a: Number) -> Number:
        return self._in_fixed_point(a, lambda value, bits: sin_cos(value, bits)[0])

    def cos(self, a: Number) -> Number:
        if a.exact and not a.num:
            return Number(1)
        return self._in_fixed_point(a, lambda value, bits: sin_cos(value, bits)[1])

    def tan(self, a: Number) -> Number:
        return self.quotient(self.sin(a), self.cos(a))

    def atan(self, a: Number) -> Number:
        return self._in_fixed_point(a, arctan)

    def tanh(self, a: Number) -> Number:
        return self._in_fixed_point(a, tanh)

    def erf(self, a: Number) -> Number:
        return self._in_fixed_point(a, lambda value, bits: erf(value, bits)[0])

    def abs(self, a: Number) -> Number:
        return negate(a) if a.num < 0 else a

    def min(self, a: Number, b: Number) -> Number:
        return a if subtract(a, b).num < 0 else b

    def max(self, a: Number, b: Number) -> Number:
        return a if subtract(a, b).num > 0 else b

    def sign(self, a: Number) -> Number:
        return Number((a.num > 0) - (a.num < 0))

    def root(self, a: Number) -> Number:
        """Return the square root of a value that is not negative."""
        root = square_root(a.num, a.den, True, self.digits)
        if isinstance(a, Rounded):
            if not a.num:
                return Rounded(0, 1, a.noise // 2)
            return self.decimal(with_digits(root.num, root.den, a.sure))
        return root if root.exact else self._cut(root.num, root.den)

    def decimal(self, value: Number) -> Number:
        short = to_decimal(value.num, value.den, self.digits)
        if isinstance(value, Rounded):
            return Rounded(short.num, short.den, max(value.noise, size_of(value) - self.digits))
        return short if short.exact else self._cut(short.num, short.den)

    def _cut(self, num: int, den: int) -> Rounded:
        return Rounded(num, den, magnitude(num, den) - self.digits)

    def _in_fixed_point(self, a: Number, function: "Callable[[int, int], int]") -> Number:
        """Apply a function whose value and slope are about 1 at most. An exact 0 stays 0."""
        if a.exact and not a.num:
            return a
        zeros = max(-size_of(a), 0)
        bits = self.bits + 4 * zeros
        value = function((a.num << bits) // a.den, bits)
        noise = -self.digits - zeros - 2
        return self.decimal(Rounded(value, 1 << bits, max(noise, getattr(a, "noise", noise))))

    def _positive_power(self, a: Number, exponent: Number) -> Number:
        whole, rest = divmod(exponent.num, exponent.den)
        if exponent.exact and 2 * rest == exponent.den and whole < MAX_POWER:
            return self.root(multiply(*[a] * (2 * whole + 1)))
        return self.exp(multiply(exponent, self._logarithm(a)))

    def _logarithm(self, a: Number) -> Number:
        if a.num <= 0:
            raise DomainError("ln of " + a.text(6))
        if a.exact and a.num == a.den:
            return Number(0)
        # Near 1 the result is small, so the fixed point must be finer to give it as many digits.
        zeros = max(-magnitude(a.num - a.den, a.den) - 2, 0)
        bits = self.bits + (zeros + 3) // 4 * 16
        noise = -self.digits - zeros - 2
        if isinstance(a, Rounded):
            noise = max(noise, a.noise - size_of(a))
        return Rounded(log_ratio(a.num, a.den, bits), 1 << bits, noise)


def sign_of_power(exponent: Number) -> int:
    """Return -1 to this power, or 0 if that is not real."""
    top, bottom = exponent.num, exponent.den
    while not (top % 2 or bottom % 2):
        top, bottom = top // 2, bottom // 2
    return 1 - 2 * (top % 2) if bottom % 2 and exponent.exact else 0
