"""A table in a file, read row by row."""

from pocketfit.exact.errors import NumberError
from pocketfit.exact.number import parse

from .cells import SPACES, filled, records
from .decoding import text_lines
from .errors import BadRow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import BinaryIO

    from .times import TimeColumn  # noqa: F401  # for a type comment


NAMED_LINES = 3
LONGEST_NUMBER = 48


class Table:
    """`names` are all the columns; `numeric` and `times` index those that can be fitted.

    Plain rows of plain numbers are read here. The code for all else loads when it is needed.
    """

    def __init__(
        self,
        file: "BinaryIO",
        skip: int = 0,
        skip_bad: bool = False,
        decimal_mark: str = "",
        date_order: str = "",
    ) -> None:
        from .kinds import DATE, NUMBER
        from .layout import Layout

        layout = Layout(file, skip)
        self.names = layout.names
        self.has_heading = layout.has_heading
        self.numeric = [i for i, kind in enumerate(layout.kinds) if kind == NUMBER]
        # For each column of dates or times, whether it counts in days.
        self.times = {i: kind == DATE for i, kind in enumerate(layout.kinds) if kind >= DATE}
        self.delimiter = layout.delimiter
        self.has_commas = layout.has_commas
        self.skipped_text = layout.skipped
        self.decimal_mark = decimal_mark
        self.date_order = date_order
        self.line = 0  # where the latest row began
        self.marks_shown = None  # type: set[str] | None
        self.clocks = {}  # type: dict[int, TimeColumn]
        self.missing, self.bad = [0], [0]  # a count of rows, then the first lines
        self._file = file
        self._start = layout.start
        self._skip_bad = skip_bad

    def candidates(self) -> "list[int]":
        """The columns to use when none are named. Dates count only where they are needed."""
        return self.numeric if len(self.numeric) > 1 else sorted(self.numeric + list(self.times))

    def rows(self, columns: "list[int]") -> "Iterator[list[str]]":
        """The given columns of each row, as text that the package parses. Each call is a pass."""
        self.missing, self.bad = [0], [0]
        # Spaces cannot show which cell is absent, so there a row must reach every column.
        needed = max(columns + self.numeric + list(self.times) * (self.delimiter == SPACES)) + 1
        for line, text, cells in self.records():
            self.line = line
            count = filled(cells)
            if not count:
                continue
            try:
                if count > len(self.names) or len(cells) < needed:
                    from .irregular import loosely_split

                    cells = loosely_split(self, text, count)
                row = [self._value(column, cells[column]) for column in columns]
                if "" not in row:
                    yield row
                    continue
                tally = self.missing
            except BadRow:
                if not self._skip_bad:
                    raise
                tally = self.bad
            tally[0] += 1
            if len(tally) <= NAMED_LINES:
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
        if not (self.skipped_text or self.clocks or self.missing[0] or self.bad[0]):
            return []
        from .notices import notices

        return notices(self)

    def records(self) -> "Iterator[tuple[int, str, list[str]]]":
        return records(text_lines(self._file), self.delimiter, self._start)

    def _value(self, column: int, cell: str) -> str:
        """The cell as a number's text, or "" if it is missing."""
        # In 1.234 the point may part thousands, if the file can have decimal commas.
        may_have_commas = self.has_commas or self.delimiter in ";\t"
        is_doubtful = self.decimal_mark or (
            may_have_commas and 0 < cell.find(".") == len(cell) - 4
        )
        if not is_doubtful and column not in self.times and len(cell) <= LONGEST_NUMBER:
            try:
                parse(cell)
                return cell
            except NumberError:
                pass
        from .irregular import irregular_value

        return irregular_value(self, column, cell)
