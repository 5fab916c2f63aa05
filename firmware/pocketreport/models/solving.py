"""Turn an equation round, for a column that it has once."""

from pocketfit.exact.arithmetic import divide, multiply
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator, sign_of_power
from pocketfit.formula.expression import columns_in, evaluate

from .trees import joined, total

if False:  # for the type checker
    from pocketfit.regression.modelsums import Ranges

    from .trees import Tree

_MINUS = Number(-1)
_NO_WAY = "no one expression gives %s; --calibrate and Predict find it by search"


def solved(side: "Tree", other: "Tree", column: int, name: str, ranges: "Ranges") -> "Tree":
    """Undo the operations of `side`, from the outside in, on the `other`."""
    if columns_in(side).count(column) != 1 or column in columns_in(other):
        raise Undefined(_NO_WAY % name)
    while isinstance(side, tuple):
        operation, operands = side[0], list(side[1:])
        place = [column in columns_in(one) for one in operands].index(True)
        side = operands.pop(place)
        if operation == "add":
            other = total([other] + [("multiply", _MINUS, one) for one in operands])
        elif operation == "multiply":
            other = (
                "quotient",
                other,
                joined("multiply", *operands) if operands[1:] else operands[0],
            )
        elif operation == "quotient":
            other = ("quotient", operands[0], other) if place else ("multiply", operands[0], other)
        elif operation == "power" and place:
            other = ("quotient", ("ln", other), ("ln", operands[0]))
        elif operation == "power":
            other = _root(other, operands[0], _sign(side, ranges, name))
        elif operation == "log10":
            other = ("power", Number(10), other)
        elif operation in ("exp", "ln"):
            other = ("ln" if operation == "exp" else "exp", other)
        elif operation == "ln_of_negative":
            other = ("multiply", _MINUS, ("exp", other))
        else:
            raise Undefined(_NO_WAY % name)
    return other


def _sign(base: "Tree", ranges: "Ranges", name: str) -> int:
    """It must be the same over all the data, or there are two roots."""
    try:
        ends = [evaluate(base, row, Calculator()) for row in (ranges.least, ranges.greatest)]
    except FitError:
        raise Undefined(_NO_WAY % name)
    if multiply(*ends).num < 0:
        raise Undefined(_NO_WAY % name)
    return -1 if min(ends) < 0 else 1


def _root(value: "Tree", exponent: "Tree", sign: int) -> "Tree":
    if not isinstance(exponent, Number):
        return ("power", value, ("quotient", Number(1), exponent))
    if sign < 0 and sign_of_power(exponent) < 0:
        value = ("multiply", _MINUS, value)
    root = joined("power", value, divide(Number(1), exponent))
    return root if sign > 0 else ("multiply", _MINUS, root)
