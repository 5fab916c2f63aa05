"""The longest run of lines of one shape. Messages do not end a run, but a new heading does."""

from pockettable.cells import DIGITS, GAP, NUMBER, SPACES, WORD, filled, is_comment
from pockettable.errors import TableError
from pockettable.framing import split_framed
from pockettable.linetypes import DAMAGED, MESSAGE, ROW, code_of, is_value, label_of, likeness

if False:  # for the type checker
    from collections.abc import Iterable

    Record = tuple[int, str]

_KEPT_ABOVE = 5
_MOST_SUBTOTALS = 100
_UNDER_WAY = 20  # rows
_BLANK = -1
_TOTALS = " total totals totale subtotal grand sum summe gesamt somme suma Σ ∑ "
_SUMMARIES = _TOTALS + (
    "mean average averages avg median sd std stdev stddev standard variance min minimum max"
    " maximum mittelwert durchschnitt moyenne promedio "
)


class Run:
    """Consecutive rows of one shape. `above` and `comments` are the nearest lines before them."""

    def __init__(self, first: int, above: "list[Record]", comments: "list[Record]") -> None:
        self.first = self.last = first
        self.above, self.comments = above, comments
        self.rows = 0
        self.is_followed = self.is_double_spaced = False
        self.subtotals: "list[int]" = []


class Runs:
    """Finds runs. If `has_summary`, a last row with a label such as "total" is left out."""

    def __init__(self, delimiter: str, shape: "list[str]", has_summary: bool) -> None:
        self._delimiter, self._shape, self._has_summary = delimiter, shape, has_summary
        self._run: "Run | None" = None
        self._grades: "set[str]" = set()  # words like "average" that label ordinary rows
        self._close_gap()

    def longest(self, records: "Iterable[Record]") -> Run:
        best, opening = None, ""
        for number, line in records:
            run = self._run
            # Once a run is under way, a line that opens as its rows do needs no closer look.
            if not run or run.rows < _UNDER_WAY or self._is_gap or _opening(line) != opening:
                kind, opening = self._kind(number, line), _opening(line)
                if kind != ROW:
                    self._widen_gap(number, line, kind)
                    continue
                run = self._run_after_gap(number)
            run.rows += 1
            run.last = number
            if not best or run.rows > best.rows:
                best = run
        if not best:
            raise TableError("no points: no line has a number")
        best.is_followed = best is not self._run or self._is_gap
        return best

    def _close_gap(self) -> None:
        """Forget the gap, which is the lines since the last row."""
        self._above, self._comments = [], []  # type: list[Record], list[Record]
        self._summaries: "dict[str, int]" = {}
        self._lead = 0  # the first of the damaged rows that end it
        self._is_gap = self._has_blank = self._has_numbers = False

    def _widen_gap(self, number: int, line: str, kind: int) -> None:
        """Add a line to the gap. A damaged row joins the run beside it, so that it is reported."""
        self._is_gap = True
        if kind == DAMAGED:
            if self._run and not (self._above or self._has_blank):
                self._run.last = number
            else:
                self._has_numbers = True
            self._lead = self._lead or number
        elif kind == MESSAGE:
            self._above = self._above[1 - _KEPT_ABOVE :] + [(number, line)]
            self._lead = 0
        elif is_comment(line):
            self._comments = self._comments[1 - _KEPT_ABOVE :] + [(number, line)]
        else:
            self._has_blank = True
            self._lead = 0

    def _run_after_gap(self, number: int) -> Run:
        run = self._run
        if not run or self._parts_tables(run):
            run = self._run = Run(self._lead or number, self._above, self._comments)
        elif run.rows == 1:
            run.is_double_spaced = self._has_blank
        for word, line in self._summaries.items():
            if " %s " % word not in _TOTALS:
                self._grades.add(word)
            elif len(run.subtotals) < _MOST_SUBTOTALS:
                run.subtotals.append(line)
        self._close_gap()
        return run

    def _parts_tables(self, run: Run) -> bool:
        """Return whether the gap starts a new table. A heading alone could be a message."""
        heading = self._heading_among(self._above)
        own = self._heading_among(run.above) if heading else []
        if heading == own:
            return bool(heading) and self._has_numbers
        is_set_off = self._has_blank and not run.is_double_spaced
        return is_set_off or self._has_numbers or run.rows < 2 + (not own)

    def _heading_among(self, lines: "list[Record]") -> "list[str]":
        """Return the nearest line that has a word over every value. Labelled values have none."""
        shape = self._shape
        for _, line in reversed(lines):
            cells = split_framed(line, self._delimiter)
            codes = [code_of(cell) for cell in cells[: len(shape)]]
            names = [code for code, own in zip(codes, shape) if is_value(own)]
            is_wider = len(cells) > len(shape) and self._delimiter != SPACES
            is_words = names.count(WORD) == len(names) > 1 and not any(map(is_value, codes))
            if is_words and (is_wider or len(cells) == len(shape)):
                return [] if any(map(label_of, shape)) else cells
        return []

    def _kind(self, number: int, line: str) -> int:
        cells = split_framed(line, self._delimiter)
        if not any(cell.strip("-=_+*: ") for cell in cells):
            return _BLANK
        kind = likeness(cells, self._shape)
        if kind == MESSAGE or self._is_summary(number, cells):
            return MESSAGE
        if (self._shape[0], code_of(cells[0])) == (GAP, WORD):
            return DAMAGED  # a setting, unless rows touch it
        if kind == ROW:
            return ROW
        is_short_row = len(cells) > 1 and likeness(cells, self._shape[: len(cells)]) == ROW
        if is_short_row:  # under no heading, it may be a count or a line that was caught halfway
            return (
                ROW
                if self._heading_among(self._run.above if self._run else self._above)
                else DAMAGED
            )
        return MESSAGE if self._is_outside(cells) else DAMAGED

    def _is_summary(self, number: int, cells: "list[str]") -> bool:
        label = cells[0] or "".join(cells[1:2])
        word = label[:20].split(" ")[0].strip("*_:.").lower()
        if not word or " %s " % word not in _SUMMARIES or is_value(code_of(label)):
            return False
        if (
            self._run
            and self._has_summary
            and not (word in self._grades or word in self._summaries)
        ):
            self._summaries[word] = number
            return True
        self._grades.add(word)
        return False

    def _is_outside(self, cells: "list[str]") -> bool:
        """Return whether a damaged-looking line at the table's edge is no row at all."""
        shape, first = self._shape, cells[0]
        if not self._run and self._above:
            above = [code_of(cell) for cell in split_framed(self._above[-1][1], self._delimiter)]
            if len(cells) == len(above) >= max(filled(shape), 2) and not any(map(is_value, above)):
                return False  # it follows a heading of its own width
        is_word = first[:1] not in DIGITS + "+-." and first.strip(DIGITS + "+-.lIOo")  # not a typo
        if is_word and is_value(shape[0]) and code_of(first) != shape[0]:
            return True  # a setting, a footer, or names that are numbers
        if self._run or self._lead or len(cells) >= filled(shape):
            return False
        # A count, or a line that was caught halfway.
        return 2 * len(cells) < filled(shape) or all(code_of(cell) == NUMBER for cell in cells)


def _opening(line: str) -> str:
    start = line.lstrip(' \t|[("+-.')[:4]
    return "0" if start[:1].isdigit() else start
