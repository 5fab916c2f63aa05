"""A table in plain lines: the commonest shape of line, its longest run, then its heading."""

from pockettable.cells import (
    FRAMES,
    MAX_COLUMNS,
    NUMBER,
    PAIRS,
    count_line,
    filled,
    is_comment,
    records,
    split,
)
from pockettable.decoding import END, text_lines
from pockettable.errors import TableError
from pockettable.framing import split_framed
from pockettable.layout import ROW_NUMBERS, Layout
from pockettable.linetypes import ROW, code_of, is_value, likeness

from .delimiter import (
    COMMA_AND_SPACE,
    commonest_shape,
    cut_guess,
    cut_refusal,
    has_cut_numbers,
)
from .describe import describe_columns
from .firstline import has_names, is_cut_off, is_digit_name
from .firstrows import Sample, first_rows
from .heading import Heading, find_step
from .quantities import counts_up
from .runs import Runs
from .sideways import seems_so, turned

if False:  # for the type checker
    from collections.abc import Callable, Iterable, Iterator
    from typing import BinaryIO

    from .runs import Record

    Source = Callable[[], Iterable[Record]]

_MOST_SERIES = 4  # lines of a table that lies sideways
_MOST_HEADINGS = 3  # lines of names, units and formats


def plain_layout(file: "BinaryIO", skip: int, last: int, mark: str, series: str) -> Layout:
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
    for number, line in records(lines(), first, END):
        declared = line.strip(' "').lower()
        if declared.startswith("sep=") and len(declared) > 4:
            return number + 1, declared[4]
        if declared and not is_comment(line):
            break
    return first, ""


def _seems_sideways(found: "_Found") -> bool:
    heading, top = found.heading, _heading_of_values(found)
    lines = [line for _, line in top] + found.sample.lines
    if not 1 < len(lines) <= _MOST_SERIES or found.run.rows > _MOST_SERIES:
        return False
    is_named = bool(heading.names) and not (heading.is_short or top)
    return seems_so(Sample(lines, found.sample.delimiter), is_named)


def _heading_of_values(found: "_Found") -> "list[Record]":
    """Return the heading's line if it can be a row of x, as a plate reader's times can."""
    names = found.heading.names
    if not (names[1:] and all(is_value(code_of(name)) for name in names[1:])):
        return []
    return [record for record in found.run.above if record[0] == found.heading.lines[0]]


def _turned(found: "_Found", mark: str) -> Layout:
    run, top = found.run, _heading_of_values(found)
    series = [line for _, line in top]
    for _, line in found.rows():
        if any(is_value(code_of(cell)) for cell in split_framed(line, found.sample.delimiter)):
            series.append(line)
        if len(series) > MAX_COLUMNS:
            raise TableError("there are too many lines to read each as a column")
    lines = turned(Sample(series, found.sample.delimiter))
    layout = _Found(lambda: lines, 1, lines[-1][0], "\t", mark).layout()
    rows = list(records(lines, layout.first, layout.last))
    layout.rewritten, layout.place, layout.passed = lambda _: rows, "cell", found.passed_over()
    ends = top[0][0] if top else run.first, run.last
    layout.guesses.append(("lines %d to %d are read as columns" % ends, "series"))
    return layout


class _Found:
    """The table among some lines. If `last` is given, its row counts whatever its label."""

    def __init__(self, lines: "Source", first: int, last: int, delimiter: str, mark: str) -> None:
        self._lines, self._first, self._last = lines, first, last or END
        delimiter, shape = commonest_shape(records(lines(), first, self._last), delimiter, mark)
        run = self.run = Runs(delimiter, shape, not last).longest(
            records(lines(), first, self._last)
        )
        self.sample = first_rows(records(lines(), run.first, run.last), delimiter, shape)
        self._named_lines: "list[int]" = []  # that looked like rows
        self._leave_out_first_lines(shape)
        if not last and len(self.sample.lines) >= run.rows and self.sample.ends_in_sums():
            run.subtotals.append(run.last)
            self.sample = Sample(self.sample.lines[:-1], delimiter)
        self.heading = Heading(run, self.sample, shape)
        if not self.heading.names and self._widen():
            self.heading = Heading(run, self.sample, shape)

    def rows(self) -> "Iterator[Record]":
        """Yield the run's lines that have any cell."""
        for number, line in records(self._lines(), self.run.first, self.run.last):
            if filled(split_framed(line, self.sample.delimiter)):
                yield number, line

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
        layout.hole = sample.widest_gap() + 2  # an absent cell leaves its own room and a gap
        layout.names = heading.names + [""] * (layout.width - len(heading.names))
        for place, unit in enumerate(heading.units[: sample.width]):
            if unit.strip("()[]- "):
                layout.units[place] = unit.strip("()[] ")
        describe_columns(layout, sample)
        if heading.has_row_names and 0 in layout.numeric:
            layout.non_quantities[0] = ROW_NUMBERS
        layout.step = find_step(records(self._lines(), self._first, run.first - 1), delimiter)
        if layout.step[0]:
            layout.counting = [i for i in layout.numeric if counts_up(sample.column(i))]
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

    def _leave_out_first_lines(self, shape: "list[str]") -> None:
        """Move names and units that look like rows above the run, and a line caught halfway."""
        run, delimiter = self.run, self.sample.delimiter
        for number, line in self.rows():
            lines = self.sample.lines[self.sample.lines[0] == line :]
            if not lines or len(self._named_lines) == _MOST_HEADINGS:
                return
            cells, below = split_framed(line, delimiter), Sample(lines, delimiter)
            is_top = not Heading(run, below, shape).names
            if has_names(cells, below, is_top):
                run.above.append((number, line))
                self._named_lines.append(number)
            elif not (is_top and is_cut_off(cells, below)):
                return
            run.rows -= likeness(cells, shape) == ROW
            run.first, self.sample = number + 1, below

    def _widen(self) -> bool:
        """Count in columns that most rows lack, and return whether there are any.

        A heading must name them, or else several rows have them and no number seems cut in two.
        """
        sample, above = self.sample, "".join(line for _, line in self.run.above[-1:])
        width = filled(split_framed(above, sample.delimiter))
        rows = (split_framed(line, sample.delimiter) for _, line in self.rows())
        if width <= sample.width or not any(filled(cells) == width for cells in rows):
            width = max(sample.widths)
            wide = [line for line, own in zip(sample.lines, sample.widths) if own == width]
            if len(wide) < 2 or width == sample.width:
                return False
            if any(has_cut_numbers(Sample([line], sample.delimiter)) for line in wide):
                return False
        sample.width = width
        return True

    def _guesses(self, layout: Layout) -> "Iterable[tuple[str, str]]":
        heading, line = self.heading, layout.heading
        if any(code_of(name) == NUMBER and not is_digit_name(name) for name in heading.names):
            yield "the numbers in line %d are taken as names" % line, "lines"
        for number in self._named_lines:
            if number in heading.lines[1:]:
                yield "line %d is taken to give units or formats" % number, "lines"
        if heading.is_short and heading.names:
            counts = (line, len(heading.names), layout.width)
            yield "line %d is taken to name the first %d of %d columns" % counts, "columns"
        elif heading.is_short and counts_up(self.sample.column(0)):
            yield "c1 is taken as a quantity, though it may number the rows", "columns"
        if layout.delimiter == COMMA_AND_SPACE:
            yield "a comma with no space after it is taken as a decimal one", "decimal_mark"
