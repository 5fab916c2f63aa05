"""A table's columns as a person sees them: what each holds, and which are x and y."""

from pocketfit.data.names import choose_pair, match_column, printable

from .cells import GAP
from .layout import CONSTANT, ERRORS, ROW_NUMBERS, SETTINGS, SPARSE, TIME_PART

if False:  # for the type checker
    from collections.abc import Sequence

    from .layout import Layout
    from .table import Table

_LAST_RESORTS = (SPARSE, ERRORS, ROW_NUMBERS, CONSTANT, TIME_PART, SETTINGS)  # the best first
_MOST_SAID = 3
_WHY_NOT = {CONSTANT: "%s is constant", SPARSE: "%s is mostly empty"}


def candidates(layout: "Layout", taken: "Sequence[int]" = ()) -> "list[int]":
    """Return the columns that may be x or y. If too few, add a time, then other numbers."""
    marks = layout.non_quantities
    found = [i for i in layout.numeric if i not in marks and i not in taken]
    times = [i for i in clocks(layout) if i not in taken][: max(0, 2 - len(found))]
    others = sorted((_LAST_RESORTS.index(marks[i]), i) for i in marks if i not in taken)
    return times + sorted(found + [i for _, i in others[: max(0, 2 - len(found + times))]])


def x_and_y(
    table: "Table", x: "str | int | None", y: "str | int | None", taken: "Sequence[int]" = ()
) -> "tuple[int, int]":
    """Return the columns x and y. A `taken` column is chosen only if it is asked for."""
    spare = candidates(table.layout, taken)
    if x is None and y is None and spare and match_column(table.names, "y") is None:
        x = spare[0]  # an x with no y is a position, as in t, x, v
    elif x is not None:
        spare.sort(key=lambda column: (column in table.layout.times, column))
    return choose_pair(table.names, x, y, spare)


def passed_over(layout: "Layout", pair: "Sequence[int]") -> "list[tuple[str, int]]":
    """Return a sentence on each column that might have been the default x or y, and the column."""
    found = []
    if not any(column in layout.times for column in pair):
        found += [("the clock %s is not used" % layout.names[i], i) for i in clocks(layout)[:1]]
    for column, kind in sorted(layout.non_quantities.items()):
        if kind in _WHY_NOT and column < max(pair) and column not in pair:
            found.append((_WHY_NOT[kind] % layout.names[column] + ", so it is not x or y", column))
    return found[:_MOST_SAID]


def sample_step(layout: "Layout", x: int) -> str:
    """Return a sentence if x only numbers the samples, though the file gives their step."""
    if not layout.step[0] or not (x in layout.counting or x >= len(layout.names)):
        return ""
    return "x is the sample's number, though the header has " + printable(layout.step[0])


def errors_of(layout: "Layout", pair: "Sequence[int]") -> "list[int | None]":
    """Return the columns that hold the errors of x and of y."""
    found = {layout.error_of[i]: i for i in sorted(layout.error_of, reverse=True) if i not in pair}
    return [found.get(column) for column in pair]


def holds(layout: "Layout", column: int) -> str:
    """Return what a column holds, in a word or two."""
    if column in layout.errors:
        return ERRORS
    if column in layout.times:
        return "dates" if layout.times[column] else "times"
    if column in layout.numeric or column >= layout.width:
        return layout.non_quantities.get(
            column, "numbers" if column < layout.width else ROW_NUMBERS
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
    marks = layout.non_quantities
    found = [column for column in reversed(errors_of(layout, pair)) if column is not None]
    found += [column for column in layout.numeric if column not in marks] + clocks(layout)
    found += [
        i for i in sorted(marks) if marks[i] in (ERRORS, CONSTANT, SPARSE) and i not in found
    ]
    return [column for column in found if column not in pair]


def clocks(layout: "Layout") -> "list[int]":
    """Return the columns of dates and times, other than dates that are part of a time."""
    dates = [parts.get("date") for parts in layout.time_parts.values()]
    return [column for column in sorted(layout.times) if column not in dates]
