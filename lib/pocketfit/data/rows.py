"""The rows of a fit, from a list, a file or a stored data set."""

from pocketfit.exact.errors import DomainError, counted

if False:  # for the type checker
    from collections.abc import Callable, Iterable, Iterator, Sequence

    Cells = Sequence[object]
    Reader = Callable[[list[int]], Iterable[tuple[int, Cells]]]
    Progress = Callable[[int], None] | None
    Points = Callable[["Rows", Cells], list[Cells]]

_MOST_LINES_NAMED = 20
_ROWS_PER_REPORT = 4


class Rows:
    """Rows that can be read any number of times. Each loop over them is one pass.

    `read(columns)` starts a pass and yields (line number, cells). Only the cells in `columns` need
    a value. `progress` is called with a percentage and may raise to stop the job. If the number
    of rows is given as `size`, each pass reports its own progress. Rows are numbered from 1,
    unless the source has its own `numbering`, which returns the latest row's number.
    """

    def __init__(self, read: "Reader", progress: "Progress" = None, size: int = 0) -> None:
        self.progress = progress
        self.line = self.number = 0  # of the latest row
        self.numbering: "Callable[[], int] | None" = None
        self.left_out = LeftOut()  # shared with the rows that are derived from these
        self._read = read
        self._size = size
        self._columns: "list[int]" = []
        self._picks: "list[int]" = []
        self._tests: "list[Callable[[Cells], bool]]" = []
        self._points: "Points | None" = None

    def __iter__(self) -> "Iterator[Cells]":
        for count, (line, read) in enumerate(self._read(self._columns)):
            self.line, self.number = line, self.numbering() if self.numbering else count + 1
            if self._size and count % _ROWS_PER_REPORT == 1:
                self.report(100 * count // self._size)
            for cells in self._points(self, read) if self._points else (read,):
                if not self._tests or all(test(cells) for test in self._tests):
                    yield [cells[column] for column in self._picks] if self._picks else cells

    def report(self, percent: int) -> None:
        if self.progress:
            self.progress(percent)

    def using(self, columns: "list[int]") -> "Rows":
        """Return the same rows, in which these columns are read too."""
        rows = self._copy()
        rows._columns = self._columns + [i for i in columns if i not in self._columns]
        return rows

    def picking(self, columns: "list[int]") -> "Rows":
        """Return rows that have only these columns, in this order."""
        rows = self.using(columns)
        rows._picks = columns
        return rows

    def where(self, test: "Callable[[Cells], bool]") -> "Rows":
        """Return the rows that pass the test."""
        rows = self._copy()
        rows._tests = self._tests + [test]
        return rows

    def prepared(self, width: int, sources: "list[int]", points: "Points") -> "Rows":
        """Return rows in which each of these is replaced by its `points`: none, one or several.

        A point may have derived columns after the source's `width`. The `sources` are always read.
        """
        read, rows = self._read, self._copy()
        rows._read = lambda columns: read(sorted({i for i in columns + sources if i < width}))
        rows._points = points
        return rows

    def leaving_out(self, is_bad: "Callable[[Cells], bool]") -> "Rows":
        """Return the rows that are not bad, after a pass that notes the others as left out."""
        for cells in self:
            if is_bad(cells):
                self.left_out.refusals.note(self.line, "")
        return self.where(lambda cells: not is_bad(cells))

    def unmetered(self) -> "Rows":
        """Return the same rows for a job of many passes, which calls `report` itself."""
        rows = self._copy()
        rows._size = 0
        return rows

    def _copy(self) -> "Rows":
        rows = Rows(self._read, self.progress, self._size)
        rows.left_out, rows._tests = self.left_out, self._tests
        rows._columns, rows._picks = self._columns, self._picks
        rows.numbering, rows._points = self.numbering, self._points
        return rows


def listed(rows: "Iterable[Cells]", progress: "Progress" = None) -> Rows:
    """Return the Rows of a list, or of anything else that can be looped over again."""
    return Rows(lambda _: enumerate(rows, 1), progress)


class Refusals:
    """Counts the rows that a model cannot take, with the first reason and the first lines."""

    def __init__(self) -> None:
        self.count = 0
        self.lines: "list[int]" = []
        self.reason = ""

    def note(self, line: int, reason: str) -> None:
        self.count += 1
        self.reason = self.reason or reason
        if self.count <= _MOST_LINES_NAMED:
            self.lines.append(line)

    def include(self, other: "Refusals") -> None:
        self.count += other.count
        self.reason = self.reason or other.reason
        self.lines = sorted(self.lines + other.lines)[:_MOST_LINES_NAMED]

    def error(self) -> DomainError:
        more = self.count - 1
        others = ", and " + counted(more, "more row") if more else ""
        error = DomainError(self.reason + others)
        error.at_line = "%s (line %d)%s" % (self.reason, self.lines[0], others)
        return error


class LeftOut:
    """A record of the rows that a fit left out."""

    def __init__(self) -> None:
        self.refusals = Refusals()
        self.weightless = 0

    def notices(self) -> "Iterator[str]":
        count = self.refusals.count
        if count:
            lines = ", ".join(map(str, self.refusals.lines))
            lines += ", ..." if count > _MOST_LINES_NAMED else ""
            s = "s" if count > 1 else ""
            yield "%d row%s that the model cannot take left out: line%s %s" % (count, s, s, lines)
        if self.weightless:
            yield "rows of weight 0 left out: %d" % self.weightless
