"""Make an expression into a function of plain floats, for a control loop."""

import math

from pocketfit.exact.arithmetic import add, divide, multiply, negate
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.expression import evaluate
from pocketfit.printing.notation import fold

from .chains import chain, composed, pair, polynomial, quadratic_root
from .float32 import float_operation
from .languages import is_whole

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any

    from pocketfit.printing.notation import Tree

    from .chains import Function, Step

_ZERO, _ONE = Number(0), Number(1)
_SAFE_EXPONENT = 60  # e to this power is within a 32-bit float's range


class _Part:
    """A part of the expression: a source, and the steps that are taken from it.

    With no `source`, the steps start from the argument itself. Else that makes a function, given
    a constant to add. A polynomial in x + `shift` has `coefficients` instead, the highest first.
    """

    def __init__(self, source: "Callable[[float], Function] | None") -> None:
        self.source = source
        self.shift = _ZERO
        self.coefficients: "list[Number]" = []
        self.steps: "list[Step]" = []

    def then(self, letter: str, constant: "Any") -> "_Part":
        """Append a step. Where algebra makes fewer steps of them, it is used."""
        steps, last = self.steps, self.steps[-1] if self.steps else ("", _ZERO)
        ending = _letters(steps[-2:]) + letter
        if ending == "+" and self.coefficients:
            self.coefficients[-1] = add(self.coefficients[-1], constant)
        elif ending == "++" and is_whole(last[1]) and not is_whole(constant):
            steps.append((letter, constant))  # the first sum is exact for an int x
        elif ending[-2:] in ("++", "**", "r*"):
            steps[-1] = last[0], (add if letter == "+" else multiply)(last[1], constant)
        elif letter == "+" and last == ("*", -1):
            steps[-1:] = [("+", negate(constant)), last]
        elif ending in ("r+*", "*+*"):
            steps[-2:] = [(own, multiply(value, constant)) for own, value in steps[-2:]]
        elif ending == "*+r":
            term, factor = steps.pop()[1], steps.pop()[1]
            self.then("+", divide(term, factor)).then("r", divide(constant, factor))
        elif (letter, constant) not in (("+", 0), ("*", 1)):
            steps.append((letter, constant))
        return self

    def then_exp(self) -> "_Part":
        """Append exp. After ln it undoes that, and makes sums products and products powers."""
        start = len(_letters(self.steps).rstrip("+*"))
        between = self.steps[start:]
        is_safe = all(abs(value.num) < _SAFE_EXPONENT * value.den for _, value in between)
        if not (start and self.steps[start - 1] == ("f", math.log) and between and is_safe):
            return self.then("f", math.exp)
        del self.steps[start - 1 :]
        for letter, value in between:
            self.then(*(("*", Calculator().exp(value)) if letter == "+" else ("p", value)))
        return self

    def function(self) -> "Function":
        steps = [(letter, _plain(letter, value)) for letter, value in self.steps]
        if self.coefficients:
            first = polynomial(_plain("+", self.shift), list(map(float, self.coefficients)))
        elif self.source:
            first = self.source(steps.pop(0)[1] if _letters(steps[:1]) == "+" else 0)
        else:
            return chain(steps)
        return composed(first, chain(steps)) if steps else first


def float_function(tree: "Tree", columns: "list[int]") -> "Function":
    """Return the expression as a function with an argument for each of the columns."""

    def leaf(node: "Tree") -> "Any":
        if isinstance(node, Number):
            return node
        place = columns.index(node)
        return _Part((lambda term: lambda row: row[place] + term) if columns[1:] else None)

    function, count = _function(fold(tree, leaf, _joined)), len(columns)

    def of_several(*row: float) -> float:
        if len(row) != count:
            raise TypeError("the function takes %d arguments" % count)
        return function(row)

    return function if count == 1 else of_several


def _joined(operation: str, *operands: "Any") -> "Any":
    """Return the Number or the _Part that an operation makes of such operands."""
    constants = [one for one in operands if isinstance(one, Number)]
    parts = [one for one in operands if isinstance(one, _Part)]
    if not parts:
        return evaluate((operation,) + operands, {}, Calculator())
    part = parts[0]
    if operation in ("add", "multiply"):
        for constant in constants if operation == "multiply" else ():
            parts[-1].then("*", constant)
        for other in parts[1:]:
            part = _product(part, other) if operation == "multiply" else _pair("add", part, other)
        return part.then("+", add(*constants)) if operation == "add" else part
    if operation == "exp":
        return part.then_exp()
    if len(operands) == 1:
        return part.then("f", float_operation(operation))
    if parts[1:]:
        return _quotient(*parts) if operation == "quotient" else _pair(operation, *parts)
    return _with_constant(operation, part, constants[0], part is operands[0])


def _with_constant(operation: str, part: _Part, constant: Number, is_second: bool) -> _Part:
    """Return min, max, a quotient or a power, of which one operand is a constant."""
    if operation in ("min", "max"):
        return part.then("m", (float_operation(operation), float(constant)))
    if operation == "quotient":
        return part.then("*", divide(_ONE, constant)) if is_second else part.then("r", constant)
    if is_second:
        return part.then("f", math.sqrt) if constant == 0.5 else part.then("p", constant)
    if constant > 0:
        return part.then("*", Calculator().ln(constant)).then_exp()
    return _pair(operation, constant, part)


def _product(variable: _Part, other: _Part) -> _Part:
    """Return the product. If it is a step of Horner's rule, that is a polynomial."""
    if variable.source or variable.coefficients or _letters(variable.steps) not in ("", "+"):
        return _pair("multiply", variable, other)
    shift = variable.steps[0][1] if variable.steps else _ZERO
    if other.coefficients and other.shift == shift and not other.steps:
        other.coefficients.append(_ZERO)
        return other
    rest = other.steps[len(variable.steps) :]
    is_linear = _letters(rest) in ("*", "*+") and not (other.source or other.coefficients)
    if is_linear and other.steps == variable.steps + rest:
        other.coefficients = ([step[1] for step in rest] + [_ZERO, _ZERO])[:3]
        other.shift, other.steps = shift, []
        return other
    return _pair("multiply", variable, other)


def _quotient(above: _Part, below: _Part) -> _Part:
    """Return the quotient. That of a quadratic's inverse has a function of its own."""
    if _letters(below.steps[-1:]) == "*":
        above.then("*", divide(_ONE, below.steps.pop()[1]))
    is_plain = not any(part.source or part.coefficients for part in (above, below))
    steps = above.steps + below.steps
    has_form = (_letters(above.steps), _letters(below.steps)) == ("+*", "+*+f+")
    if not (is_plain and has_form and steps[0] == steps[2]):
        return _pair("quotient", above, below)
    constants = [_plain(*step) for step in steps[:2] + steps[3:]]
    return _Part(lambda term: quadratic_root(constants + [term]))


def _pair(operation: str, left: "Any", right: "Any") -> _Part:
    f, g = _function(left), _function(right)
    return _Part(lambda term: pair(operation, f, g, term))


def _function(operand: "Any") -> "Function":
    if isinstance(operand, _Part):
        return operand.function()
    value = float(operand)
    return lambda _: value


def _letters(steps: "list[Step]") -> str:
    return "".join(step[0] for step in steps)


def _plain(letter: str, value: "Any") -> "Any":
    """Return a step's constant. A whole one is added as an int, which is exact for an int x."""
    if not isinstance(value, Number):
        return value
    return value.num // value.den if letter == "+" and is_whole(value) else float(value)
