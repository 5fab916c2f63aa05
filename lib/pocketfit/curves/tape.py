"""Automatic differentiation: an expression's value and derivatives, in binary fixed point."""

from pocketfit.exact.errors import DomainError
from pocketfit.exact.fixedpoint import (
    MAX_EXP_ARGUMENT,
    MAX_POWER,
    arctan,
    erf,
    log_ratio,
    pi,
    sin_cos,
    split_exp,
    tanh,
)
from pocketfit.exact.number import Number
from pocketfit.formula.expression import parts_of

if False:  # for the type checker
    from typing import Any

    from pocketfit.formula.expression import Expression

    Slopes = dict[int, int]  # by parameter; one that is missing is 0
    Dual = tuple[int, Slopes]

_NONE: "Slopes" = {}
_MOST_BITS = 4000  # before the point
_CHAINED = ("add", "multiply")  # they take any number of operands, two at a time


class Tape:
    """An expression compiled to a list of operations, which are methods named as in Calculator.

    `values` are the parameters, numbered from `first`. Derivatives are taken by the `free` ones.
    If the expression `only_divides_by_exp`, a huge exponential is capped, as it gives 0 anyway.
    """

    def __init__(
        self,
        node: "Expression",
        bits: int,
        first: int,
        values: "list[Number]",
        free: "list[int]",
        only_divides_by_exp: bool = False,
    ) -> None:
        self.bits, self.only_divides_by_exp = bits, only_divides_by_exp
        self._one = 1 << bits
        # An operation and how many operands it takes; or None, and a column or a constant.
        self._steps: "list[tuple[Any, Any]]" = []
        for part in parts_of(node):
            if isinstance(part, tuple):
                count = len(part) - 1
                for _ in range(count - 1 if part[0] in _CHAINED else 1):
                    self._append(getattr(self, part[0]), min(count, 2))
            elif isinstance(part, Number):
                self._steps.append((None, (self.fixed(part), _NONE)))
            elif part < first:
                self._steps.append((None, part))
            else:
                slopes = {part - first: self._one} if part - first in free else _NONE
                self._steps.append((None, (self.fixed(values[part - first]), slopes)))

    def fixed(self, value: Number) -> int:
        return (value.num << self.bits) // value.den

    def run(self, row: "dict[int, Number]") -> "Dual":
        stack: "list[Dual]" = []
        for operation, what in self._steps:
            if not operation:
                stack.append((self.fixed(row[what]), _NONE) if isinstance(what, int) else what)
            elif what == 1:
                stack[-1] = operation(stack[-1])
            else:
                last = stack.pop()
                stack[-1] = operation(stack[-1], last)
        return stack[0]

    def add(self, a: "Dual", b: "Dual") -> "Dual":
        if not (a[1] and b[1]):
            return a[0] + b[0], a[1] or b[1]
        slopes = a[1].copy()
        for index in b[1]:
            slopes[index] = slopes[index] + b[1][index] if index in slopes else b[1][index]
        return a[0] + b[0], slopes

    def multiply(self, a: "Dual", b: "Dual") -> "Dual":
        return a[0] * b[0] >> self.bits, self._scaled(b[1], a[0], self._scaled(a[1], b[0], {}))

    def quotient(self, a: "Dual", b: "Dual") -> "Dual":
        if not b[0]:
            raise DomainError("division by 0")
        value = (a[0] << self.bits) // b[0]
        slopes = {index: slope << self.bits for index, slope in a[1].items()}
        for index, slope in b[1].items():
            slopes[index] = slopes.get(index, 0) - value * slope
        for index in slopes:
            slopes[index] //= b[0]
        return value, slopes

    def power(self, a: "Dual", exponent: "Dual") -> "Dual":
        whole = exponent[0] >> self.bits
        if whole << self.bits == exponent[0] and abs(whole) <= MAX_POWER and not exponent[1]:
            if abs(a[0]) >> self.bits + _MOST_BITS // (abs(whole) + 1):
                raise DomainError("a power is out of range")
            product = a if whole else (self._one, _NONE)
            for _ in range(abs(whole) - 1):
                product = self.multiply(product, a)
            return product if whole >= 0 else self.quotient((self._one, {}), product)
        if not a[0] and exponent[0] > 0:
            return 0, {}
        if a[0] <= 0:
            raise DomainError(self._of("root", a) if a[0] else "division by 0")
        return self.exp(self.multiply(exponent, self.ln(a)))

    def exp(self, a: "Dual") -> "Dual":
        whole = a[0] >> self.bits
        if self.only_divides_by_exp and whole > 2 * self.bits:
            return self._one << 2 * self.bits, {}  # the true value could fill a small heap
        if whole >= MAX_EXP_ARGUMENT:
            raise DomainError(self._of("exp", a) + " is out of range")
        if whole < -self.bits:
            return 0, {}
        value, doublings = split_exp(a[0], self.bits)
        value = value << doublings if doublings > 0 else value >> -doublings
        return value, self._scaled(a[1], value, {})

    def ln(self, a: "Dual") -> "Dual":
        if a[0] <= 0:
            raise DomainError(self._of("ln", a))
        slopes = {index: (a[1][index] << self.bits) // a[0] for index in a[1]}
        return log_ratio(a[0], self._one, self.bits), slopes

    def log10(self, a: "Dual") -> "Dual":
        return self.quotient(self.ln(a), (log_ratio(10, 1, self.bits), {}))

    def pi(self) -> "Dual":
        return pi(self.bits), {}

    def sin(self, a: "Dual") -> "Dual":
        if abs(a[0]) >> self.bits * 3 // 2:  # its rounding error would show in the sine
            raise DomainError(self._of("sin", a) + " is out of range")
        sine, cosine = sin_cos(a[0], self.bits)
        return sine, self._scaled(a[1], cosine, {})

    def cos(self, a: "Dual") -> "Dual":
        return self.sin((a[0] + (self.pi()[0] >> 1), a[1]))

    def tan(self, a: "Dual") -> "Dual":
        return self.quotient(self.sin(a), self.cos(a))

    def tanh(self, a: "Dual") -> "Dual":
        value = tanh(a[0], self.bits)
        return value, self._scaled(a[1], self._one - (value * value >> self.bits), {})

    def erf(self, a: "Dual") -> "Dual":
        value, slope = erf(a[0], self.bits)
        return value, self._scaled(a[1], slope, {})

    def abs(self, a: "Dual") -> "Dual":
        return a if a[0] >= 0 else self.multiply((-self._one, _NONE), a)

    def min(self, a: "Dual", b: "Dual") -> "Dual":
        return a if a[0] < b[0] else b

    def max(self, a: "Dual", b: "Dual") -> "Dual":
        return a if a[0] > b[0] else b

    def atan(self, a: "Dual") -> "Dual":
        square = (1 << 2 * self.bits) + a[0] * a[0]
        slopes = {index: (a[1][index] << 2 * self.bits) // square for index in a[1]}
        return arctan(a[0], self.bits), slopes

    def _append(self, operation: "Any", count: int) -> None:
        """Add an operation. If its operands are the same for every row, it is done at once."""
        start = len(self._steps) - count
        constants = [what for _, what in self._steps[start:] if isinstance(what, tuple)]
        if len(constants) == count:
            try:
                self._steps[start:] = [(None, operation(*constants))]
                return
            except DomainError:
                pass  # it is raised again for the first row
        self._steps.append((operation, count))

    def _scaled(self, slopes: "Slopes", factor: int, total: "Slopes") -> "Slopes":
        """Add the slopes, times the factor, to the total."""
        for index in slopes:
            slope = factor if slopes[index] is self._one else slopes[index] * factor >> self.bits
            total[index] = total[index] + slope if index in total else slope
        return total

    def _of(self, function: str, a: "Dual") -> str:
        return "%s of %s" % (function, Number(a[0], self._one).text(6))
