"""A table in a file, read row by row. A row that cannot be read says just what is wrong."""

from pocketfit.exact.errors import NumberError
from pocketfit.exact.number import Number, parse
from pocketfit.formula.columns import printable

from .cells import DATE, DIGITS, NUMBER, SPACES, filled, is_missing, records
from .decoding import text_lines
from .errors import Ambiguous, AmbiguousMark, BadRow
from .layout import Layout

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import BinaryIO

    from .times import TimeColumn  # noqa: F401  # for a type comment


_NAMED_LINES = 3
_LONGEST_NUMBER = 48
_LONGEST_QUOTE = 40
_LONGEST_CELL = 250  # room for 1e99 or 1e-99 written out, with separators


class Table:
    """`names` are all the columns; `numeric` and `times` index those that can be fitted."""

    def __init__(
        self,
        file: "BinaryIO",
        skip: int = 0,
        skip_bad: bool = False,
        decimal_mark: str = "",
        date_order: str = "",
    ) -> None:
        layout = Layout(file, skip)
        self.names = layout.names
        self.has_heading = layout.has_heading
        self.numeric = [i for i, kind in enumerate(layout.kinds) if kind == NUMBER]
        # For each column of dates or times, whether it counts in days.
        self.times = {i: kind == DATE for i, kind in enumerate(layout.kinds) if kind >= DATE}
        self.delimiter = layout.delimiter
        self._has_commas = layout.has_commas
        self._skipped_text = layout.skipped
        self._decimal_mark = decimal_mark
        self._date_order = date_order
        self.may_be_empty = []  # type: list[int]  # columns whose gaps leave no row out
        self.line = 0  # where the latest row began
        self._marks_shown = None  # type: set[str] | None
        self._clocks = {}  # type: dict[int, TimeColumn]
        self._missing, self._bad = [0], [0]  # a count of rows, then the first lines
        self._file = file
        self._start = layout.start
        self._skip_bad = skip_bad

    def candidates(self) -> "list[int]":
        """The columns to use when none are named. Dates count only where they are needed."""
        return self.numeric if len(self.numeric) > 1 else sorted(self.numeric + list(self.times))

    def rows(self, columns: "list[int]") -> "Iterator[list[str]]":
        """The given columns of each row, as text that the package parses. Each call is a pass."""
        self._missing, self._bad = [0], [0]
        # Spaces cannot show which cell is absent, so there a row must reach every column.
        needed = max(columns + self.numeric + list(self.times) * (self.delimiter == SPACES)) + 1
        for line, text, cells in self._records():
            self.line = line
            count = filled(cells)
            if not count:
                continue
            try:
                if count > len(self.names) or len(cells) < needed:
                    cells = self._loosely_split(text, count)
                row = [self._value(column, cells[column]) for column in columns]
                if "" not in row or all(
                    cell or column in self.may_be_empty for column, cell in zip(columns, row)
                ):
                    yield row
                    continue
                tally = self._missing
            except BadRow:
                if not self._skip_bad:
                    raise
                tally = self._bad
            tally[0] += 1
            if len(tally) <= _NAMED_LINES:
                tally.append(line)

    def whole_rows(self, used: "list[int]") -> "Iterator[list[str]]":
        """As `rows`, with each value in its column's place and the unused ones empty."""
        whole = [""] * len(self.names)
        for row in self.rows(used):
            for column, value in zip(used, row):
                whole[column] = value
            yield whole

    def notices(self) -> "list[str]":
        """What the latest pass left out or converted."""
        found = []
        if self._skipped_text:
            first, last = self._skipped_text
            lines = "line %d" % first if first == last else "lines %d to %d" % (first, last)
            found.append("text passed over in " + lines)
        for column in sorted(self._clocks):
            found.append("%s is %s" % (self.names[column], self._clocks[column].describe()))
        for tally, why in ((self._missing, "missing values"), (self._bad, "malformed cells")):
            count, plural = tally[0], "s" * (tally[0] > 1)
            if count:
                lines = ", ".join(map(str, tally[1:])) + ", ..." * (count > _NAMED_LINES)
                found.append(
                    "%d row%s with %s left out: line%s %s" % (count, plural, why, plural, lines)
                )
        return found

    def _records(self) -> "Iterator[tuple[int, str, list[str]]]":
        return records(text_lines(self._file), self.delimiter, self._start)

    def _value(self, column: int, cell: str) -> str:
        """The cell as a number's text, or "" if it is missing."""
        # In 1.234 the point may part thousands, if the file can have decimal commas.
        may_have_commas = self._has_commas or self.delimiter in ";\t"
        is_doubtful = self._decimal_mark or (
            may_have_commas and 0 < cell.find(".") == len(cell) - 4
        )
        if not is_doubtful and column not in self.times and len(cell) <= _LONGEST_NUMBER:
            try:
                parse(cell)
                return cell
            except NumberError:
                pass
        return self._irregular_value(column, cell)

    def _loosely_split(self, text: str, count: int) -> "list[str]":
        """In a file of two columns, any run of spaces and commas parts two numbers."""
        text = text.strip()
        may_have_commas = self._has_commas or self.delimiter not in " ,"
        cells = (text if may_have_commas else text.replace(",", " ")).split(None, 2)
        width = len(self.names)
        is_pair = width == len(cells) == 2 and "," not in (text[0], text[-1])
        if is_pair and self.delimiter != ";" and all(map(_looks_numeric, cells)):
            return cells
        raise BadRow(
            "line %d, column %d: %d cell%s where the table has %d: %s"
            % (self.line, min(count, width) + 1, count, "s" * (count > 1), width, _quoted(text))
        )

    def _irregular_value(self, column: int, cell: str) -> str:
        if is_missing(cell):
            return ""
        try:
            if len(cell) > _LONGEST_CELL:
                raise NumberError(
                    "over 40 digits" if _looks_numeric(cell[:_LONGEST_CELL]) else "not a number"
                )
            if column in self.times:
                return self._time(column, cell)
            text = self._with_point(cell)
            value = Number(*parse(text))
            return text if len(text) <= _LONGEST_NUMBER else value.text(40)  # less its idle zeros
        except (NumberError, Ambiguous) as error:
            place = "line %d, column %d (%s): " % (self.line, column + 1, self.names[column])
            if isinstance(error, Ambiguous):
                raise type(error)(place + str(error))
            raise BadRow("%s%s: %s" % (place, error, _quoted(cell)))

    def _time(self, column: int, cell: str) -> str:
        if column not in self._clocks:
            from .times import TimeColumn  # a quarter of the reader, which few files need

            clock = TimeColumn(self.times[column], self._date_order, lambda: self._cells([column]))
            self._clocks[column] = clock
        return self._clocks[column].convert(cell)

    def _with_point(self, cell: str) -> str:
        from .marks import evidence, mark_of_file, with_point  # plain numbers never come here

        mark = {"comma": ",", "point": "."}.get(self._decimal_mark) or evidence(cell)[:1]
        if not mark and ("," in cell or "." in cell):
            if self._marks_shown is None:
                numbers = filter(_looks_numeric, self._cells(self.numeric))
                self._marks_shown = set(map(evidence, numbers))
            mark = mark_of_file(cell, self._marks_shown)
            if not mark:
                raise AmbiguousMark(
                    "in %s, the mark could be a decimal one or part thousands" % cell
                )
        return with_point(cell, mark or ".")

    def _cells(self, columns: "list[int]") -> "Iterator[str]":
        for _, _, cells in self._records():
            for column in columns:
                if column < len(cells) and cells[column]:
                    yield cells[column]


def _looks_numeric(cell: str) -> bool:
    return not cell.strip(DIGITS + ".,+-eE' ")


def _quoted(text: str) -> str:
    return '"%s%s"' % (printable(text[:_LONGEST_QUOTE]), "..." * (len(text) > _LONGEST_QUOTE))
