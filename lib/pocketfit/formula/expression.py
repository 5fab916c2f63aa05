"""Expressions in a row's columns.

An expression is a column's index, a Number, or a tuple (operation, operand, ...).
An operation is the name of a Calculator's method.
"""

from pocketfit.exact.arithmetic import PRECISION, to_decimal, to_number, with_digits
from pocketfit.exact.errors import DomainError, FitError, NumberError
from pocketfit.exact.number import Number, parse

if False:  # for the type checker
    from collections.abc import Iterator, Sequence
    from typing import Any

    from .calculator import Calculator

    Expression = int | Number | tuple[Any, ...]
    Row = dict[int, Number]

# 1e99 to the 11th power takes 3,620 bits. Nested powers could ask for billions.
_MAX_BITS = 5400
_SHORT = 1000000  # sums grow with each new denominator, so a longer one is rounded to a decimal


def evaluate(node: "Expression", row: "Row", calculator: "Calculator") -> Number:
    """Return the expression's value for a row. A DomainError names the `columns` at fault."""
    if isinstance(node, int):
        return row[node]
    values: "list[Number]" = []
    for part in parts_of(node):
        if isinstance(part, tuple):
            start = len(values) + 1 - len(part)
            try:
                value = getattr(calculator, part[0])(*values[start:])
                if (abs(value.num) + value.den) >> _MAX_BITS:
                    raise DomainError("a term is out of range")
            except DomainError as error:
                raise error.of(columns_in(part))
            values[start:] = [value]
        else:
            values.append(row[part] if isinstance(part, int) else part)
    return values[0]


def parts_of(node: "Expression") -> "Iterator[Expression]":
    """Yield the nodes in postfix order. It does not recurse, since a Pico's stack is small."""
    parts, places = [node], [1]
    while parts:
        part, place = parts[-1], places.pop()
        if isinstance(part, tuple) and place < len(part):
            parts.append(part[place])
            places += (place + 1, 1)
        else:
            yield parts.pop()


def columns_in(node: "Expression") -> "list[int]":
    """Return the index of each column in the expression, once for each time it occurs."""
    return [part for part in parts_of(node) if isinstance(part, int)]


def to_row(
    names: "list[str]", columns: "Sequence[int]", values: "Sequence[object]", used: "list[int]"
) -> "Row":
    """Parse those of the columns' values that are used."""
    if len(values) != len(columns):
        raise FitError("needs %d values, not %d" % (len(columns), len(values)))
    row = {}
    for column, value in zip(columns, values):
        if column in used:
            try:
                row[column] = Number(*parse(value)) if isinstance(value, str) else _tidied(value)
            except NumberError as error:
                raise NumberError("column %s: %s" % (names[column], error))
    return row


def explained(error: DomainError, names: "list[str]", values: "Sequence[object]") -> str:
    """Return the error's message, with the columns at fault and their values as typed."""
    words, named, others = str(error).split(), [], []
    for column in error.columns:
        typed, shown = str(values[column]).strip(), Number(values[column]).text(6)
        named.append(names[column])
        if shown in words:
            words[words.index(shown)] = typed
        else:
            others.append("%s = %s" % (names[column], typed))
    reason = " ".join(words) + (" at " + ", ".join(others) if others else "")
    return "column %s: %s" % (" and ".join(named), reason) if named else reason


def _tidied(value: object) -> Number:
    """Return the value as a short decimal. It may be the result of another fit, and long."""
    number = to_number(value)
    if number.exact and number.den <= _SHORT:
        return number
    short = to_decimal(number.num, number.den)
    sure = number.sure or PRECISION
    if short.exact and number.exact:
        return short
    return with_digits(short.num, short.den, min(sure, PRECISION - 2)) if short.num else short


def derivative(node: "Expression", column: int) -> "Expression":
    """Return the derivative by a column, using the chain rule. None stands for 0 on the way."""
    slopes: "list[Expression | None]" = []
    for part in parts_of(node):
        if isinstance(part, tuple):
            start = len(slopes) + 1 - len(part)
            terms = [
                ("multiply", _partial(part, place), slope)
                for place, slope in enumerate(slopes[start:], 1)
                if slope is not None
            ]
            slopes[start:] = [("add",) + tuple(terms) if terms else None]
        else:
            slopes.append(Number(1) if isinstance(part, int) and part == column else None)
    return Number(0) if slopes[0] is None else slopes[0]


def _partial(node: "tuple[Any, ...]", place: int) -> "Expression":
    """Return the partial derivative of one operation by its operand at this position."""
    operation, a, one, minus = node[0], node[1], Number(1), Number(-1)
    if operation == "add":
        return one
    if operation == "multiply":
        return node[:place] + node[place + 1 :]
    if operation == "quotient":
        return ("quotient", one if place == 1 else ("multiply", minus, node), node[2])
    if operation == "power":
        if place == 2:
            return ("multiply", node, ("ln", a))
        return ("multiply", node[2], ("power", a, ("add", node[2], minus)))
    if operation == "exp":
        return node
    if operation == "sin":
        return ("cos", a)
    if operation == "cos":
        return ("multiply", minus, ("sin", a))
    if operation in ("tan", "tanh"):
        return ("add", one, ("multiply", one if operation == "tan" else minus, node, node))
    if operation == "erf":
        height = ("quotient", Number(2), ("power", ("pi",), Number(1, 2)))
        return ("multiply", height, ("exp", ("multiply", minus, a, a)))
    if operation == "abs":
        return ("sign", a)
    if operation in ("min", "max"):  # 1 for the operand that is taken; at a tie, a half each
        lead = ("sign", ("add", node[place], ("multiply", minus, node[3 - place])))
        return (
            "add",
            Number(1, 2),
            ("multiply", Number(1 if operation == "max" else -1, 2), lead),
        )
    if operation == "atan":
        return ("quotient", one, ("add", one, ("multiply", a, a)))
    return ("quotient", one, ("multiply", a, ("ln", Number(10))) if operation == "log10" else a)
