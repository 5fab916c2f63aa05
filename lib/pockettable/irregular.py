"""Rows and cells that are not plain: read them, or say just what is wrong."""

from pocketfit.exact.errors import NumberError
from pocketfit.exact.number import Number, parse
from pocketfit.formula.columns import printable

from .ambiguity import Ambiguous, AmbiguousMark
from .cells import DIGITS, is_missing
from .errors import BadRow
from .marks import evidence, mark_of_file, with_point
from .table import LONGEST_NUMBER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .table import Table

_LONGEST_QUOTE = 40
_LONGEST_CELL = 250  # room for 1e99 or 1e-99 written out, with separators


def loosely_split(table: "Table", text: str, count: int) -> "list[str]":
    """In a file of two columns, any run of spaces and commas parts two numbers."""
    text = text.strip()
    may_have_commas = table.has_commas or table.delimiter not in " ,"
    cells = (text if may_have_commas else text.replace(",", " ")).split(None, 2)
    width = len(table.names)
    is_pair = width == len(cells) == 2 and "," not in (text[0], text[-1])
    if is_pair and table.delimiter != ";" and all(map(_looks_numeric, cells)):
        return cells
    raise BadRow(
        "line %d, column %d: %d cell%s where the table has %d: %s"
        % (table.line, min(count, width) + 1, count, "s" * (count > 1), width, _quoted(text))
    )


def irregular_value(table: "Table", column: int, cell: str) -> str:
    if is_missing(cell):
        return ""
    try:
        if len(cell) > _LONGEST_CELL:
            raise NumberError(
                "over 40 digits" if _looks_numeric(cell[:_LONGEST_CELL]) else "not a number"
            )
        if column in table.times:
            return _time(table, column, cell)
        text = with_point(cell, _mark(table, cell))
        value = Number(*parse(text))
        return text if len(text) <= LONGEST_NUMBER else value.text(40)  # less its idle zeros
    except (NumberError, Ambiguous) as error:
        place = "line %d, column %d (%s): " % (table.line, column + 1, table.names[column])
        if isinstance(error, Ambiguous):
            raise type(error)(place + str(error))
        raise BadRow("%s%s: %s" % (place, error, _quoted(cell)))


def _time(table: "Table", column: int, cell: str) -> str:
    if column not in table.clocks:
        from .times import TimeColumn

        clock = TimeColumn(table.times[column], table.date_order, lambda: _cells(table, [column]))
        table.clocks[column] = clock
    return table.clocks[column].convert(cell)


def _mark(table: "Table", cell: str) -> str:
    if table.decimal_mark:
        return "," if table.decimal_mark == "comma" else "."
    mark = evidence(cell)[:1]
    if mark or not ("," in cell or "." in cell):
        return mark or "."
    if table.marks_shown is None:
        numbers = filter(_looks_numeric, _cells(table, table.numeric))
        table.marks_shown = set(map(evidence, numbers))
    mark = mark_of_file(cell, table.marks_shown)
    if not mark:
        raise AmbiguousMark("in %s, the mark could be a decimal one or part thousands" % cell)
    return mark


def _cells(table: "Table", columns: "list[int]") -> "Iterator[str]":
    for _, _, cells in table.records():
        for column in columns:
            if column < len(cells) and cells[column]:
                yield cells[column]


def _looks_numeric(cell: str) -> bool:
    return not cell.strip(DIGITS + ".,+-eE' ")


def _quoted(text: str) -> str:
    return '"%s%s"' % (printable(text[:_LONGEST_QUOTE]), "..." * (len(text) > _LONGEST_QUOTE))
