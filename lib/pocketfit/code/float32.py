"""Work out an expression as a board with 32-bit floats would, to see how many digits it keeps."""

import math
from array import array

from pocketfit.exact.number import Number
from pocketfit.formula.expression import parts_of

from .languages import is_whole

if False:  # for the type checker
    from typing import Any

    from pocketfit.printing.notation import Tree

_FUNCTIONS: "dict[str, Any]" = {
    "ln": math.log,
    "ln_of_negative": lambda value: math.log(-value),
    "power": math.pow,
    "quotient": lambda a, b: a / b,
    "pi": lambda: math.pi,
    "abs": abs,
    "min": min,
    "max": max,
}


def float_operation(operation: str) -> "Any":
    """Return the function of floats that an expression's operation names."""
    return _FUNCTIONS.get(operation) or getattr(math, operation)


def as_on_a_board(value: Number) -> "int | float":
    return value.num // value.den if is_whole(value) else _rounded(float(value))


class Float32:
    def __init__(self, tree: "Tree") -> None:
        self._steps = [
            [as_on_a_board(part)] if isinstance(part, Number) else part for part in parts_of(tree)
        ]

    def at(self, row: "dict[int, int | float]") -> float:
        """Return the value, or infinity where there is none. Sums of integers are exact."""
        stack: "list[Any]" = []
        try:
            for step in self._steps:
                if not isinstance(step, tuple):
                    stack.append(row[step] if isinstance(step, int) else step[0])
                    continue
                start = len(stack) + 1 - len(step)
                stack[start:] = [_result(step[0], stack[start:])]
            return float(stack[0])
        except (ValueError, ArithmeticError):
            return float("inf")


def _result(operation: str, operands: "list[Any]") -> "int | float":
    if operation not in ("add", "multiply"):
        return _rounded(float_operation(operation)(*map(_rounded, operands)))
    value = operands[0]
    for other in operands[1:]:
        if isinstance(value, int) and isinstance(other, int):
            value = value + other if operation == "add" else value * other
        else:
            a, b = _rounded(value), _rounded(other)
            value = _rounded(a + b if operation == "add" else a * b)
    return value


def _rounded(value: float) -> float:
    return array("f", [float(value)])[0]
