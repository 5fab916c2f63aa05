"""Find a file's table: the commonest shape of line, its longest run, then heading and columns."""

from pockettable.cells import (
    FRAMES,
    NUMBER,
    PAIRS,
    TIMESTAMP,
    count_line,
    is_comment,
    records,
    split,
)
from pockettable.decoding import text_lines
from pockettable.errors import TableError
from pockettable.framing import split_framed
from pockettable.layout import Layout
from pockettable.linetypes import code_of

from .delimiter import COMMA_AND_SPACE, commonest_shape, cut_guess, cut_refusal, has_cut_numbers
from .describe import ROW_NUMBERS, counts_up, describe_columns, ends_in_sums, mark_non_quantities
from .firstrows import Sample
from .heading import Heading
from .runs import Runs
from .sideways import seems_so, turned

if False:  # for the type checker
    from collections.abc import Callable, Iterable
    from typing import BinaryIO

    from .runs import Record

    Source = Callable[[], Iterable[Record]]

_MOST_SERIES = 4  # lines of a table that lies sideways
_END = 10**9


def find_table(file: "BinaryIO", skip: int, last: int, mark: str, series: str) -> Layout:
    """Return the table's layout, between lines `skip` and `last`. `series` is as the flag."""

    def lines() -> "Iterable[Record]":
        return text_lines(file)

    first, delimiter = _declared_delimiter(lines, skip + 1)
    found = _Found(lines, first, last, delimiter, mark)
    run, sample, heading = found.run, found.sample, found.heading
    is_named = bool(heading.names) and not heading.is_short
    is_cut = not is_named and mark != "point" and has_cut_numbers(sample)
    if is_cut and mark == "comma" and sample.delimiter == "," and series != "rows":
        if sample.width % 2:
            raise TableError("only some commas are decimal ones; save the file with semicolons")
        return _Found(lines, first, last, PAIRS, mark).layout()
    if series == "rows" or (not series and _seems_sideways(found)):
        layout = _turned(found, mark)
        is_cut = is_cut and not layout.heading
    elif is_cut and heading.names:
        raise cut_refusal(sample, run.first, len(heading.names))
    else:
        layout = found.layout()
    layout.guesses += [cut_guess(sample)] if is_cut else []
    return layout


def _declared_delimiter(lines: "Source", first: int) -> "tuple[int, str]":
    """Return the first line to read, and the delimiter that a sep= line before it declares."""
    for number, line in records(lines(), first, _END):
        declared = line.strip(' "').lower()
        if declared.startswith("sep=") and len(declared) > 4:
            return number + 1, declared[4]
        if declared and not is_comment(line):
            break
    return first, ""


def _seems_sideways(found: "_Found") -> bool:
    if not 1 < len(found.sample.lines) <= _MOST_SERIES or found.run.rows > _MOST_SERIES:
        return False
    return seems_so(found.sample, found.heading)


def _turned(found: "_Found", mark: str) -> Layout:
    run = found.run
    lines = turned(found.sample, run.rows)
    layout = _Found(lambda: lines, 1, lines[-1][0], "\t", mark).layout()
    layout.turned, layout.passed = lines, found.passed_over()
    layout.guesses.append(("lines %d to %d are read as columns" % (run.first, run.last), "series"))
    return layout


class _Found:
    """The table among some lines. If `last` is given, its row counts whatever its label."""

    def __init__(self, lines: "Source", first: int, last: int, delimiter: str, mark: str) -> None:
        self._lines, self._first, self._last = lines, first, last or _END
        delimiter, shape = commonest_shape(records(lines(), first, self._last), delimiter, mark)
        run = self.run = Runs(delimiter, shape, not last).longest(
            records(lines(), first, self._last)
        )
        self.sample = Sample(records(lines(), run.first, run.last), delimiter, shape)
        if not last and len(self.sample.lines) >= run.rows and ends_in_sums(self.sample):
            run.subtotals.append(run.last)
            self.sample.lines.pop()
        self.heading = Heading(run, self.sample, shape)
        if not self.heading.names and self._has_bare_corner():
            run.above.append((run.first, self.sample.lines.pop(0)))
            run.first += 1
            self.heading = Heading(run, self.sample, [code_of(one) for one in self.sample.row(0)])

    def layout(self) -> Layout:
        run, sample, heading = self.run, self.sample, self.heading
        delimiter = sample.delimiter
        layout = Layout(delimiter, run.first, run.last)
        layout.subtotals, layout.passed = run.subtotals, self.passed_over()
        layout.is_framed = delimiter in (FRAMES[0], FRAMES[1], PAIRS) or any(
            split(line, delimiter) != split_framed(line, delimiter) for line in sample.lines
        )
        layout.heading = heading.lines[0] if heading.names else 0
        layout.width = max(sample.width, len(heading.names))
        layout.names = heading.names + [""] * (layout.width - len(heading.names))
        for place, unit in enumerate(heading.units[: sample.width]):
            if unit.strip("()[]- "):
                layout.units[place] = unit.strip("()[] ")
        describe_columns(layout, sample)
        mark_non_quantities(layout, sample)
        if heading.has_row_names and 0 in layout.numeric:
            layout.non_quantities[0] = ROW_NUMBERS
        _name_the_rest(layout)
        layout.guesses = list(self._guesses(layout))
        return layout

    def passed_over(self) -> "list[int]":
        """Return a tally of the lines of text that are neither rows nor their heading."""
        run, tally = self.run, [0]
        end = self._last if run.is_followed else run.first
        for number, line in records(self._lines(), self._first, end):
            is_outside = not (run.first <= number <= run.last or number in self.heading.lines)
            if is_outside and any(split_framed(line, self.sample.delimiter)):
                count_line(tally, number)
        for number in run.subtotals:
            count_line(tally, number)
        return tally

    def _has_bare_corner(self) -> bool:
        """Return whether the first cell alone is empty, which marks a heading even of numbers."""
        sample, first = self.sample, self.run.first
        corner, *below = sample.column(0)
        if corner or not (below and all(below)) or sample.width < 3:
            return False
        return list(records(self._lines(), first, first)) == [(first, sample.lines[0])]

    def _guesses(self, layout: Layout) -> "Iterable[tuple[str, str]]":
        heading, line = self.heading, layout.heading
        if any(code_of(name) == NUMBER for name in heading.names):
            yield "the numbers in line %d are taken as names" % line, "lines"
        if heading.is_short and heading.names:
            counts = (line, len(heading.names), layout.width)
            yield "line %d is taken to name the first %d of %d columns" % counts, "columns"
        elif heading.is_short and counts_up(self.sample.column(0)):
            yield "c1 is taken as a quantity, though it may number the rows", "columns"
        if layout.delimiter == COMMA_AND_SPACE:
            yield "a comma with no space after it is taken as a decimal one", "decimal_mark"
        for place in sorted(layout.errors):
            names = (layout.names[layout.errors[place]], layout.names[place])
            yield "the errors of %s are the column %s" % names, "sigma"


def _name_the_rest(layout: Layout) -> None:
    names = layout.names
    if layout.shape[0] == TIMESTAMP and any(names) and "time" not in map(str.lower, names):
        names[0] = names[0] or "time"
    for place, name in enumerate(names):
        names[place] = name or "c%d" % (place + 1)
    for place in sorted(layout.errors):
        source = layout.errors[place]
        names.append(names[source].split(" (")[0].split(" [")[0] + "_error")
        if source in layout.units:
            layout.units[place] = layout.units[source]
