"""Expressions in a row's columns.

An expression is a column's index, a Number, or a tuple (function, operand, ...).
"""

from pocketfit.exact.arithmetic import to_number
from pocketfit.exact.errors import FitError, NumberError
from pocketfit.exact.number import Number

from .errors import DomainError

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
    values = []  # type: list[Number]
    for part in parts_of(node):
        if isinstance(part, tuple):
            start = len(values) + 1 - len(part)
            try:
                value = part[0](*values[start:])
                if (abs(value.num) + value.den) >> _MAX_BITS:
                    raise DomainError("a term is out of range")
            except DomainError as error:
                raise DomainError(blame(names, part, error))
            values[start:] = [value]
        else:
            values.append(row[part] if isinstance(part, int) else part)
    return values[0]


def parts_of(node: "Expression") -> "list[Expression]":
    """Each operation comes after its operands. No recursion: a Pico's stack is 8 KB."""
    parts, waiting = [], [node]
    while waiting:
        part = waiting.pop()
        parts.append(part)
        if isinstance(part, tuple):
            waiting.extend(part[1:])
    parts.reverse()
    return parts


def columns_in(node: "Expression") -> "list[int]":
    """The index of each column, as often as it occurs."""
    return [part for part in parts_of(node) if isinstance(part, int)]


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
