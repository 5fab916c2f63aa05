"""What an import makes of a table: which columns it keeps, and with what settings."""

from pocketapp.state.importsetup import LEFT_OUT_COLUMN
from pocketfit.data.rowset import RowSet
from pocketfit.exact.errors import FitError, counted
from pocketstore.index import LONGEST_COLUMN_NAME, MAX_COLUMNS
from pockettable.columns import (
    candidates,
    errors_of,
    holds,
    other_columns,
    title_of,
    x_and_y,
)
from pockettable.layout import ERROR_OF

from .undoing import LONGEST_LIST

if False:  # for the type checker
    from pocketapp.state.importsetup import ImportSetup
    from pockettable.layout import Layout
    from pockettable.table import Table

_MOST_CHECKED = 12  # columns beside x and y
_MOST_NAMED = 6  # of those left behind


def first_pair(table: "Table") -> "list[int]":
    """Return the columns x and y. A lone column goes against the row number."""
    layout, quantities = table.layout, candidates(table.layout)
    if not quantities:
        raise FitError("The file has no column of numbers.")
    pair = list(x_and_y(table, table.number_rows() if len(quantities) == 1 else None, None))
    marked = [own for i, own in sorted(layout.error_of.items()) if ERROR_OF in layout.names[i]]
    for column in marked[-1:]:  # an export says so which column was y
        pair[1] = pair[1] if column in pair else column
    return pair


def look_through(table: "Table", setup: "ImportSetup") -> None:
    """Count the gaps of the columns beside x and y, and find the rows that are marked left out."""
    names = table.layout.names
    marks = [len(names) - 1] if names[-1] == LEFT_OUT_COLUMN else []
    others = [i for i in other_columns(table.layout, setup.pair) if i not in marks]
    gaps, left_out = [[column, 0] for column in others[:_MOST_CHECKED]], RowSet()
    table.may_be_empty = table.may_be_bad = others[:_MOST_CHECKED] + marks
    for row in table.rows(setup.pair + table.may_be_empty) if table.may_be_empty else ():
        for gap, cell in zip(gaps, row[2:]):
            gap[1] += not cell
        if marks and row[-1] == "1" and len(left_out.ranges) < LONGEST_LIST:
            left_out.add(table.count, table.count)
    setup.left_out = str(left_out) if len(str(left_out)) <= LONGEST_LIST else ""
    setup.gaps = gaps + [[column, 0] for column in marks if left_out.ranges and not setup.left_out]


class ImportPlan:
    """`others` are the columns that can be kept beside x and y, and `columns` all that are."""

    def __init__(self, layout: "Layout", setup: "ImportSetup") -> None:
        self._layout, self._setup = layout, setup
        self._gaps = {column: count for column, count in setup.gaps if count}
        self.has_gaps = bool(self._gaps)
        self.others = [column for column, count in setup.gaps if setup.keeps_gaps or not count]
        kept = (setup.pair + (self.others if setup.keeps_others else []))[:MAX_COLUMNS]
        self.columns = sorted(kept, key=self._place)
        found = zip("xy", errors_of(layout, setup.pair))
        self.errors = [(axis, i) for axis, i in found if i is not None and i in self.columns]

    def names(self) -> "list[str]":
        titles = [title_of(self._layout, column).split(ERROR_OF)[0] for column in self.columns]
        if titles == ["c1", "c2"]:
            return ["x", "y"] if self._setup.pair == self.columns else ["y", "x"]
        return [title[:LONGEST_COLUMN_NAME] for title in titles]

    def settings(self) -> "dict[str, str]":
        setup, columns = self._setup, self.columns
        settings = {axis: str(columns.index(i)) for axis, i in zip("xy", setup.pair)}
        for axis, column in self.errors if setup.uses_errors else ():
            settings["sigma_" + axis] = "c%d" % (columns.index(column) + 1)
        if setup.left_out and not setup.keeps_gaps:  # which would change the rows' numbers
            settings["left_out"] = setup.left_out
        return settings

    def remarks(self) -> "list[str]":
        """Return sentences on the columns that are not imported, and on rows that do not count."""
        layout, found = self._layout, []
        used = [place for column in self.columns for place in [column] + layout.sources(column)]
        for column, name in enumerate(layout.names):
            content = holds(layout, column)
            is_blank = content == "nothing" and name == "c%d" % (column + 1)
            if not (column in used or is_blank or content == "units" or name == LEFT_OUT_COLUMN):
                found.append(name + self._why_not(column))
        more = len(found) - _MOST_NAMED
        text = ", ".join(found[:_MOST_NAMED]) + (" and %d more" % more if more > 0 else "")
        lines = ["Left behind: " + text] if found else []
        if self._setup.keeps_others and len(self.others) > MAX_COLUMNS - 2:
            lines.append("A data set has %d columns at most" % MAX_COLUMNS)
        for column in self.columns:
            if column in self._gaps:
                rows = counted(self._gaps[column], "row")
                lines.append("Keeping %s loses %s" % (layout.names[column], rows))
        if "left_out" in self.settings():
            lines.append("Left out of the fit, as marked: row " + self._setup.left_out[:20])
        return lines

    def _why_not(self, column: int) -> str:
        if column in self._gaps and column not in self.others:
            return " (no number in %s)" % counted(self._gaps[column], "row")
        return " (text)" if holds(self._layout, column) == "text" else ""

    def _place(self, column: int) -> "tuple[int, int]":
        """Return where the column stands. A time from several stands where its first part does."""
        is_joined = column in self._layout.time_parts
        return self._layout.sources(column)[0] if is_joined else column, column
