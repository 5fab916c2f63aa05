"""A table's columns as a person sees them: what each holds, and which are x and y."""

from pocketfit.data.names import choose_pair, match_column

from .cells import GAP

if False:  # for the type checker
    from collections.abc import Sequence

    from .layout import Layout
    from .table import Table


def candidates(layout: "Layout", taken: "Sequence[int]" = ()) -> "list[int]":
    """Return the columns that may be x or y. If too few, add a time column or row numbers."""
    found = [i for i in layout.numeric if i not in layout.non_quantities and i not in taken]
    clocks = [i for i in _clocks(layout) if i not in taken][: max(0, 2 - len(found))]
    non_quantities = [i for i in sorted(layout.non_quantities) if i not in taken]
    return clocks + sorted(found + non_quantities[: max(0, 2 - len(found + clocks))])


def x_and_y(
    table: "Table", x: "str | int | None", y: "str | int | None", taken: "Sequence[int]" = ()
) -> "tuple[int, int]":
    """Return the columns x and y. A `taken` column is chosen only if it is asked for."""
    spare = candidates(table.layout, taken)
    if x is None and y is None and spare and match_column(table.names, "y") is None:
        x = spare[0]  # an x with no y is a position, as in t, x, v
    return choose_pair(table.names, x, y, spare)


def holds(layout: "Layout", column: int) -> str:
    """Return what a column holds, in a word or two."""
    if column in layout.errors:
        return "errors"
    if column in layout.times:
        return "dates" if layout.times[column] else "times"
    if column in layout.numeric or column >= layout.width:
        return layout.non_quantities.get(
            column, "numbers" if column < layout.width else "row numbers"
        )
    if column in layout.unit_columns.values():
        return "units"
    return "nothing" if layout.shape[column] == GAP else "text"


def has_values(layout: "Layout", column: int) -> bool:
    return column in layout.numeric or column in layout.times or column in layout.errors


def unit_of(layout: "Layout", column: int) -> str:
    """Return the unit of the column's values. One that is only in its name is left out."""
    if column in layout.times:
        return "days" if layout.times[column] else "s"
    return layout.units.get(column, "")


def title_of(layout: "Layout", column: int) -> str:
    """Return the name with the unit, as on an axis. After the last column is the row number."""
    name, unit = "".join(layout.names[column : column + 1]) or "row", unit_of(layout, column)
    return "%s (%s)" % (name, unit) if unit and name[-1] not in ")]" else name


def other_columns(layout: "Layout", pair: "list[int]") -> "list[int]":
    """Return the columns worth keeping beside x and y, the most useful first."""
    errors = [column for column in sorted(layout.errors) if layout.errors[column] in pair]
    quantities = [column for column in layout.numeric if column not in layout.non_quantities]
    return [column for column in errors + quantities + _clocks(layout) if column not in pair]


def _clocks(layout: "Layout") -> "list[int]":
    return [column for column in sorted(layout.times) if column not in layout.dates.values()]
