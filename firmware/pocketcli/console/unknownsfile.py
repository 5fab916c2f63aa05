"""Read the file of --unknowns: readings with their labels."""

from pocketfit.data.names import column_or_none, printable
from pocketfit.engine.preparation import Preparation
from pocketfit.exact.errors import DomainError, FitError
from pockettable.columns import has_values
from pockettable.detect.findtable import find_table
from pockettable.table import Table

from .messages import reason, tell
from .source import open_input

if False:  # for the type checker
    from collections.abc import Iterator

    from pockettable.layout import Layout


def read_unknowns(
    path: str, preparation: "Preparation", y: int, mark: str
) -> "list[tuple[str, object]]":
    """Return (label, reading) pairs, for the fit whose y is that column of the preparation.

    Readings are in the columns that are named as y's are, and are then derived as y is. Failing
    that they are values of y itself, in all columns but the label's.
    """
    try:
        with open_input(path) as file:
            table = Table(file, find_table(file, 0, 0, mark, "columns"), False, mark)
            found = list(_readings(table, preparation, y))
    except OSError as error:
        raise FitError("cannot read %s: %s" % (path, reason(error)))
    except FitError as error:
        raise FitError("%s: %s" % (path, error))
    for text, _ in table.notices():
        tell("%s: %s" % (path, text))
    if not found:
        raise FitError(path + " has no readings")
    return found


def _readings(table: Table, preparation: "Preparation", y: int) -> "Iterator[tuple[str, object]]":
    layout, derived = table.layout, preparation.derived
    sources = derived.columns_of(y) if derived else [y]
    places = [column_or_none(table.names, preparation.names[i]) for i in sources]
    named = {i: place for i, place in zip(sources, places) if place is not None and layout.heading}
    is_named = bool(named) and (
        len(named) == len(set(sources)) or preparation.points_per_row() > 1
    )
    columns = list(named.values()) if is_named else _unnamed_columns(layout)
    spare = [i for i in range(layout.width) if i not in columns]
    table.as_text = ([i for i in spare if not has_values(layout, i)] + spare)[:1]
    table.may_be_empty = columns
    for row in table.whole_rows(columns + table.as_text):
        label = printable("".join(row[i] for i in table.as_text)) or str(table.number)
        readings: "list[object]" = [row[column] for column in columns if row[column]]
        if readings and is_named and derived and y >= preparation.width:
            cells = [row[named[i]] if i in named else "" for i in range(preparation.width)]
            try:
                readings = _derived(preparation, y, cells)
            except DomainError as error:
                raise FitError("line %d, %s" % (table.line, error))
        if not readings:
            tell("the unknown in line %d has no reading" % table.line)
        for reading in readings:
            yield label, reading


def _derived(preparation: "Preparation", y: int, cells: "list[str]") -> "list[object]":
    """Return y for each replicate that the row has. An unknown has no x to derive."""
    alone = Preparation(preparation.names[: preparation.width])
    column = alone.chosen(None, preparation.names[y])[1] or 0
    points = [alone.point(cells, replicate) for replicate in range(alone.points_per_row())]
    return [point[column] for point in points if point]


def _unnamed_columns(layout: "Layout") -> "list[int]":
    """Return the columns of readings. If all of several hold numbers, the first has labels."""
    columns = layout.numeric[1:] if len(layout.numeric) == layout.width > 1 else layout.numeric
    stems = {layout.names[i].lower().rstrip("0123456789 _") for i in columns}
    if len(stems) > 1 and max(map(len, stems)) > 1:
        names = ", ".join(layout.names[i] for i in columns)
        raise FitError("which of %s has the readings? Give it the name of y's column" % names)
    return columns
