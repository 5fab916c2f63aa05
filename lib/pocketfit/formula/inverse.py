"""Solve an expression for its column, by undoing its operations."""

from pocketfit.exact.arithmetic import add, divide, less, multiply, negate, subtract
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number

from .calculator import Calculator, sign_of_power
from .expression import columns_in, evaluate

if False:  # for the type checker
    from .expression import Expression

_NO_INVERSE = "the formula cannot be inverted"


def solutions(
    node: "Expression", value: Number, near: Number, calculator: Calculator
) -> "list[Number]":
    """Return the column's values that give `value`, the nearest to `near` first.

    An even power has two solutions. Of two that are equally near, the greater comes first.
    """
    if len(columns_in(node)) != 1:
        raise Undefined(_NO_INVERSE)
    values = [value]
    while isinstance(node, tuple):
        operands = node[1:]
        known = [evaluate(one, {}, calculator) for one in operands if not columns_in(one)]
        comes_first = bool(columns_in(operands[0]))
        found: "list[Number]" = []
        for value in values:
            try:
                found += _undone(node[0], value, known, comes_first, calculator)
            except DomainError:
                if value is values[-1] and not found:
                    raise
        node, values = [one for one in operands if columns_in(one)][0], found
    ordered: "list[Number]" = []
    for value in values:
        ordered.insert(sum(_is_nearer(other, value, near) for other in ordered), value)
    return ordered


def _undone(
    operation: str, value: Number, known: "list[Number]", comes_first: bool, calculator: Calculator
) -> "list[Number]":
    if operation == "ln":
        return [calculator.exp(value)]
    if operation == "log10":
        return [calculator.power(Number(10), value)]
    if operation == "exp":
        return [calculator.ln(value)]
    if operation == "add":
        return [subtract(value, add(*known))]
    if operation == "multiply":
        return [calculator.quotient(value, multiply(*known))]
    if operation == "quotient":
        return [multiply(value, known[0]) if comes_first else calculator.quotient(known[0], value)]
    if operation != "power":
        raise Undefined(_NO_INVERSE)
    if not comes_first:
        return [calculator.quotient(calculator.ln(value), calculator.ln(known[0]))]
    if not known[0].num:
        raise Undefined(_NO_INVERSE)
    sign = sign_of_power(known[0])
    if value.num < 0 <= sign:
        raise DomainError("root of " + value.text(6))
    root = calculator.power(calculator.decimal(value), divide(Number(1), known[0]))
    return [root, negate(root)] if sign > 0 and root.num else [root]


def _is_nearer(a: Number, b: Number, near: Number) -> bool:
    lean = subtract(add(a, b), add(near, near)).num
    return lean > 0 if less(a, b) else lean <= 0
