"""Expressions in a row's columns.

An expression is a column's index, a Number, or a tuple (function, operand, ...).
"""

from pocketfit.exact.arithmetic import to_number
from pocketfit.exact.errors import DomainError, FitError, NumberError
from pocketfit.exact.number import Number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    Expression = int | Number | tuple[Any, ...]
    Row = dict[int, Number]

# 1e99 to the 11th power takes 3,620 bits. Nested powers could ask for billions.
_MAX_BITS = 5400


def evaluate(node: "Expression", row: "Row", names: "list[str] | None" = None) -> Number:
    """Given the columns' names, a DomainError says which columns are at fault."""
    if isinstance(node, int):
        return row[node]
    if isinstance(node, Number):
        return node
    operands = [evaluate(operand, row, names) for operand in node[1:]]
    try:
        value = node[0](*operands)  # type: Number
        if (abs(value.num) + value.den) >> _MAX_BITS:
            raise DomainError("a term is out of range")
    except DomainError as error:
        raise DomainError(blame(names, node, error))
    return value


def columns_in(node: "Expression") -> "list[int]":
    """The index of each column, as often as it occurs."""
    if isinstance(node, tuple):
        return [column for operand in node[1:] for column in columns_in(operand)]
    return [node] if isinstance(node, int) else []


def blame(names: "list[str] | None", node: "Expression", reason: object) -> str:
    columns = sorted(set(columns_in(node)))
    if not (names and columns):
        return str(reason)
    return "column %s: %s" % (" and ".join(names[column] for column in columns), reason)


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
                row[column] = to_number(value)
            except NumberError as error:
                raise NumberError(blame(names, column, error))
    return row
