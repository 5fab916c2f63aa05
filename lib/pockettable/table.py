"""Read a table row by row, by its Layout. An error names the line, the column and the cause."""

from pocketfit.data.names import printable
from pocketfit.exact.errors import NumberError, counted
from pocketfit.exact.number import Number, parse

from .cells import (
    DIGITS,
    NAMED_LINES,
    SPACES,
    count_line,
    filled,
    is_limit,
    is_missing,
    looks_numeric,
    starts_with_number,
)
from .errors import Ambiguous, BadRow
from .linetypes import MESSAGE, is_value, likeness
from .quantity import label_and_rest, without_mark
from .quantitycolumn import QuantityColumn
from .separators import Separators
from .timecolumn import TimeColumn

if False:  # for the type checker
    from collections.abc import Container, Iterator
    from typing import BinaryIO

    from .layout import Layout

ROW_NUMBER = "#"
_LONGEST_NUMBER = 48
_LONGEST_QUOTE = 40
_LONGEST_CELL = 250  # room for 1e99 or 1e-99 written out, with separators
_OVERLOAD = 99 * 10**36  # from here to 1e38 is how a meter says that it has no reading
# What can happen to a row, after "2 rows with".
_FATES = (
    "missing values left out",
    "a meter's overload value, 9.9E+37, left out",
    "only a limit (< or >) for a value left out",
    "malformed cells left out",
    "a footnote mark read without it",
    "too few cells read from the left",
)
_MISSING, _OVERLOADED, _LIMIT, _BAD, _MARKED, _SHORT = range(6)


class Table:
    def __init__(
        self,
        file: "BinaryIO",
        layout: "Layout",
        skip_bad: bool = False,
        decimal_mark: str = "",
        date_order: str = "",
    ) -> None:
        self.layout = layout
        self.names = layout.names
        self.may_be_empty: "list[int]" = []  # columns whose gaps leave no row out
        self.may_be_bad: "list[int]" = []  # of those, the ones whose malformed cells are gaps
        self.as_text: "list[int]" = []  # columns whose cells are given as they are
        self.excused: "Container[int]" = ()  # numbers of rows that may be malformed
        self.number = 0  # of the latest row, counting those that were left out
        self.line = 0  # where the latest row began
        self.count = 0  # of the rows that the latest pass gave
        self.passed = layout.passed  # with the messages that the latest pass met
        self._file = file
        self._skip_bad = skip_bad
        self._decimal_mark = decimal_mark
        self._date_order = date_order
        self._separators: "Separators | None" = None
        self._converters: "dict[int, TimeColumn | QuantityColumn]" = {}
        self._tallies: "list[list[int]]" = []  # of the rows with each fate
        self._gap = _MISSING  # why a value of the latest row is ""
        self._liberty = 0  # the fate of the latest row, if it was not read as it stands

    def skipping_bad_rows(self) -> "Table":
        """Return another reader of the table, which leaves malformed rows out."""
        return Table(self._file, self.layout, True, self._decimal_mark, self._date_order)

    def number_rows(self) -> int:
        """Add a column of row numbers, unless the file has one by that name. Return its index."""
        if ROW_NUMBER not in self.names:
            self.names = self.names + [ROW_NUMBER]
        return self.names.index(ROW_NUMBER)

    def rows(self, columns: "list[int]") -> "Iterator[list[str]]":
        """Yield the given columns of each row, as text for `parse`. Each call is a pass."""
        layout = self.layout
        self.passed, self._tallies = layout.passed[:], [[0] for _ in _FATES]
        for column in columns:
            self._restart(column)
        reached = [layout.sources(i) for i in columns if i not in self.may_be_empty]
        needed = max([0] + [max(places) for places in reached if places]) + 1
        self.count = self.number = 0
        for line, text in layout.records(self._file):
            self.line = line
            cells = layout.cells(text)
            count = filled(cells)
            if not count or line in layout.subtotals:
                continue
            self.number += 1
            self._gap, self._liberty = _MISSING, 0
            try:
                whole = cells
                if count > layout.width or len(cells) < layout.width:
                    whole = self._of_the_right_width(text, cells, needed)
                row = [self._value(column, whole) for column in columns]
            except BadRow:
                if layout.place == "line" and self._is_message(cells):
                    self.number -= 1
                    count_line(self.passed, self.line)
                elif self._skip_bad or self.number in self.excused:
                    count_line(self._tallies[_BAD], self.line)
                else:
                    raise
                continue
            if "" not in row or all(
                cell or column in self.may_be_empty + self.as_text
                for column, cell in zip(columns, row)
            ):
                self.count += 1
                if self._liberty:
                    count_line(self._tallies[self._liberty], self.line)
                yield row
            else:
                count_line(self._tallies[self._gap], self.line)

    def whole_rows(self, used: "list[int]") -> "Iterator[list[str]]":
        """Yield rows as `rows` does, but at full width, with the unused cells empty."""
        whole = [""] * len(self.names)
        for row in self.rows(used):
            for column, value in zip(used, row):
                whole[column] = value
            yield whole

    def notices(self) -> "list[tuple[str, str]]":
        """Return what was guessed, converted or left out, each with its overriding option."""
        found = []
        if self.passed[0]:
            found.append((_counted(self.passed, "line", "passed over", "line"), "lines"))
        found += self.layout.guesses
        if self._separators and self._separators.guess:
            text = "in %s, the point is taken as a decimal one and not as parting thousands"
            found.append((text % self._separators.guess, "decimal_mark"))
        for column in sorted(self._converters):
            text, option = self._converters[column].notice()
            if text:
                found.append((self.names[column] + " " + text, option))
        for tally, fate in zip(self._tallies, _FATES):
            if tally[0]:
                found.append((_counted(tally, "row", "with " + fate, self.layout.place), ""))
        return found

    def _all_cells(self) -> "Iterator[list[str]]":
        return (self.layout.cells(text) for _, text in self.layout.records(self._file))

    def _restart(self, column: int) -> None:
        layout = self.layout
        if column in self._converters:
            self._converters[column].restart()
        elif column in layout.times:
            self._converters[column] = TimeColumn(
                layout, column, self._date_order, self._all_cells
            )
        elif layout.errors.get(column, column) in layout.affixes:
            self._converters[column] = QuantityColumn(layout, column, self._number)

    def _is_message(self, cells: "list[str]") -> bool:
        return likeness(cells, self.layout.shape) == MESSAGE

    def _of_the_right_width(self, text: str, cells: "list[str]", needed: int) -> "list[str]":
        layout = self.layout
        has_hole = layout.delimiter == SPACES and " " * layout.hole in text
        text, width, count = text.strip(), layout.width, filled(cells)
        if len(cells) > width and not starts_with_number(cells[width]):
            return cells  # with notes beside them
        is_message = self.as_text and self._is_message(cells)  # else its numbers will show that
        if needed <= len(cells) < width and not (has_hole or is_message):
            if any(map(is_value, layout.shape[len(cells) :])):
                self._liberty = _SHORT
            return cells + [""] * (width - len(cells))
        # In a file of two columns, any run of spaces and commas separates two numbers.
        may_have_commas = layout.has_commas or layout.delimiter not in " ,"
        loose = (text if may_have_commas else text.replace(",", " ")).split(None, 2)
        is_pair = width == len(loose) == 2 and "," not in (text[0], text[-1])
        if is_pair and layout.delimiter != ";" and all(map(looks_numeric, loose)):
            return loose
        problem = "%s where the table has %d" % (counted(count, "cell"), width)
        problem += ": " + _quoted(text)
        if count > 1 and layout.delimiter in " ," and not text.strip(DIGITS + ".,+- "):
            is_comma = layout.delimiter == ","
            problem += " (%s between thousands?)" % (
                "a decimal comma, or one" if is_comma else "a space"
            )
        raise BadRow("%s, column %d: %s" % (self._place(), min(count, width) + 1, problem))

    def _value(self, column: int, cells: "list[str]") -> str:
        """Return a number's text, or "" if it is missing."""
        if column in self.as_text:
            return cells[column]
        try:
            if column in self._converters:
                return self._converters[column].convert(cells)
            return self._number(cells[column]) if column < self.layout.width else str(self.number)
        except (NumberError, Ambiguous) as error:
            source = self.layout.sources(column)[0]
            cell = cells[source]
            if is_limit(label_and_rest(cell)[1]):
                self._gap = _LIMIT
                return ""
            if without_mark(cell) != cell and column not in self.layout.times:
                self._liberty = _MARKED
                return self._value(
                    column, cells[:source] + [without_mark(cell)] + cells[source + 1 :]
                )
            place = "%s, column %d (%s): " % (self._place(), source + 1, self.names[source])
            if isinstance(error, Ambiguous):
                raise type(error)(place + str(error)).offering(error.choices)
            if column in self.may_be_bad:
                return ""
            whole = " ".join(cells[i] for i in self.layout.sources(column))
            raise BadRow("%s%s: %s" % (place, error, _quoted(whole)))

    def _number(self, cell: str) -> str:
        is_doubtful = self._decimal_mark or (
            0 < cell.find(".") == len(cell) - 4
            and (not self._separators or self._separators.may_be_grouped)
        )
        if not is_doubtful and len(cell) <= _LONGEST_NUMBER:
            try:
                if abs(parse(cell)[0]) < _OVERLOAD:
                    return cell
            except NumberError:
                pass
        return self._irregular_number(cell)

    def _irregular_number(self, cell: str) -> str:
        if is_missing(cell):
            return ""
        if len(cell) > _LONGEST_CELL:
            is_numeric = looks_numeric(cell[:_LONGEST_CELL])
            raise NumberError("over 40 digits" if is_numeric else "not a number")
        if not self._separators:
            self._separators = Separators(self.layout, self._decimal_mark, self._all_cells)
        text = self._separators.spell(cell)
        num, den = parse(text)
        if abs(num) // den // 10**36 == 99:
            self._gap = _OVERLOADED
            return ""
        return text if len(text) <= _LONGEST_NUMBER else Number(num, den).text(40)

    def _place(self) -> str:
        return "%s %d" % (self.layout.place, self.line)


def _counted(tally: "list[int]", noun: str, fate: str, place: str) -> str:
    count, plural = tally[0], "s" if tally[0] > 1 else ""
    lines = ", ".join(map(str, tally[1:])) + (", ..." if count > NAMED_LINES else "")
    return "%d %s%s %s: %s%s %s" % (count, noun, plural, fate, place, plural, lines)


def _quoted(text: str) -> str:
    return '"%s%s"' % (printable(text[:_LONGEST_QUOTE]), "..." if text[_LONGEST_QUOTE:] else "")
