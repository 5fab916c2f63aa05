"""The rows, as texts such as "1.5,2".

A row lacks its y, or its x, while it is being typed. Such a row is no point.

Compiling the scripts leaves the free heap in small pieces. So the table takes its room at once,
and nothing else makes a list as long as it.
"""

from pocketfit import FitError, Number
from pocketfit.exact.number import parse
from undo import change, done, undone

if False:  # for the type checker
    from collections.abc import Iterable, Iterator

MOST_ROWS = 100  # well short of a full heap, which is said to reset the calculator

rows = [""] * MOST_ROWS  # `load` empties it, and it keeps its room


def cells(position: int) -> "list[str]":
    return (rows[position] if position < len(rows) else ",").split(",")


def points() -> "Iterator[str]":
    return (row for row in rows if all(row.split(",")))


def numbers(row: str) -> "list[Number]":
    return [Number(*parse(text)) for text in row.split(",") if text]


def store(position: int, column: int, text: str) -> None:
    numbers(text)
    if position == MOST_ROWS:
        raise FitError("The table holds 100 rows")
    row = cells(position)
    is_finishing = any(row) and not all(row)
    row[column] = text
    if is_finishing:
        undone.clear()
        rows[position] = ",".join(row)  # one undo takes back both numbers
    else:
        change("row %d typed" % (position + 1), rows, position, position + 1, [",".join(row)])


def next_cell() -> int:
    """Return the cell that a new number goes to, counted row by row."""
    last = cells(len(rows) - 1) if rows else ["", ""]
    return 2 * len(rows) - (2 - last.index("") if rows and not all(last) else 0)


def load(given: "Iterable[str | Iterable[object]]") -> None:
    """Take other rows, each a text or a pair. If one is wrong, nothing changes."""
    new = [row if isinstance(row, str) else ",".join(map(str, row)) for row in given]
    for row in new:
        if row.count(",") != 1 or len(new) > MOST_ROWS:
            raise FitError("give up to 100 pairs")
        numbers(row)
    done.clear()
    undone.clear()
    rows[:] = new
