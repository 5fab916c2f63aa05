"""Solve an equation for a column, as one expression."""

from pocketfit.curves.trees import outline
from pocketfit.exact.arithmetic import add, divide, multiply, negate
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator, sign_of_power
from pocketfit.formula.expression import columns_in, evaluate, parts_of
from pocketfit.printing.notation import joined, total

if False:  # for the type checker
    from pocketfit.printing.notation import Tree
    from pocketfit.regression.modelsums import Ranges

_MINUS = Number(-1)
_NO_WAY = "no one expression gives %s; --calibrate and Predict find it by search"


def solved(side: "Tree", other: "Tree", column: int, name: str, ranges: "Ranges") -> "Tree":
    """Undo the operations of `side`, from the outside in, on the `other`."""
    if columns_in(side).count(column) > 1:
        side, other = _quadratic_root(side, other, column, name, ranges)
    if columns_in(side).count(column) != 1 or column in columns_in(other):
        raise Undefined(_NO_WAY % name)
    while isinstance(side, tuple):
        operation, operands = side[0], list(side[1:])
        place = [column in columns_in(one) for one in operands].index(True)
        side = operands.pop(place)
        if operation == "add":
            other = total([other] + [("multiply", _MINUS, one) for one in operands])
        elif operation == "multiply":
            factor = joined("multiply", *operands) if operands[1:] else operands[0]
            other = ("quotient", other, factor)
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
    """Return the base's sign. It must be the same over all the data, or there are two roots."""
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


def _quadratic_root(
    side: "Tree", other: "Tree", column: int, name: str, ranges: "Ranges"
) -> "tuple[Tree, Tree]":
    """If `side` is a + b t + c t^2, return t and its value on the branch that holds the data."""
    variables = [part for part in parts_of(side) if columns_in(part) == [column]]
    for variable in sorted(variables, key=lambda one: -len(list(parts_of(one)))):
        found = _coefficients(side, variable)
        if len(found) != 3 or not found[2].num:
            continue
        a, b, c = found
        sign = _sign(total([b, ("multiply", Number(2), c, variable)]), ranges, name)
        rise = total([other, negate(a)])
        root: "Tree" = (
            "power",
            total([multiply(b, b), ("multiply", multiply(Number(4), c), rise)]),
            Number(1, 2),
        )
        root = root if sign > 0 else ("multiply", _MINUS, root)
        if b.num * sign > 0:  # of the two forms, that in which b and the root do not cancel
            return variable, ("quotient", ("multiply", Number(2), rise), total([b, root]))
        return variable, ("quotient", total([root, negate(b)]), multiply(Number(2), c))
    raise Undefined(_NO_WAY % name)


def _coefficients(tree: "Tree", variable: "Tree") -> "list[Number]":
    """Return the coefficients of a polynomial in the variable, from the 0th up; or nothing."""
    done: "list[list[Number]]" = []
    for part in parts_of(tree):
        start = len(done) + 1 - len(part) if isinstance(part, tuple) else len(done)
        operands, found = done[start:], []
        if outline(part) == outline(variable):
            found = [Number(0), Number(1)]
        elif not columns_in(part):
            found = [evaluate(part, {}, Calculator())]
        elif isinstance(part, tuple) and all(operands):
            found = _combined(part[0], operands)
        done[start:] = [found]
    return done[0]


def _combined(operation: str, operands: "list[list[Number]]") -> "list[Number]":
    if operation == "add":
        count = max(map(len, operands))
        return [add(*[one[k] for one in operands if k < len(one)]) for k in range(count)]
    if operation == "quotient" and len(operands[1]) == 1:
        return [divide(one, operands[1][0]) for one in operands[0]]
    if operation == "power" and operands[1] == [Number(2)]:
        operands = operands[:1] * 2
    elif operation != "multiply":
        return []
    product = [Number(1)]
    for factor in operands:
        shifted = [
            [Number(0)] * k + [multiply(one, a) for a in product] for k, one in enumerate(factor)
        ]
        product = _combined("add", shifted)
    return product
