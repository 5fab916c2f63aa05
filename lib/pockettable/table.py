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
    is_missing,
    looks_numeric,
    records,
    split,
)
from .decoding import text_lines
from .errors import Ambiguous, BadRow
from .framing import split_framed
from .linetypes import MESSAGE, likeness
from .quantity import QuantityColumn
from .separators import Separators
from .timecolumn import TimeColumn

if False:  # for the type checker
    from collections.abc import Iterator
    from typing import BinaryIO

    from .layout import Layout

ROW_NUMBER = "#"
_LONGEST_NUMBER = 48
_LONGEST_QUOTE = 40
_LONGEST_CELL = 250  # room for 1e99 or 1e-99 written out, with separators
_OVERLOAD = 99 * 10**36  # from here to 1e38 is how a meter says that it has no reading
_LEFT_OUT = ("missing values", "a meter's overload value, 9.9E+37,", "malformed cells")
_MISSING, _OVERLOADED, _BAD = range(3)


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
        self.line = 0  # where the latest row began
        self.count = 0  # of the rows that the latest pass gave
        self.passed = layout.passed  # with the messages that the latest pass met
        self._file = file
        self._skip_bad = skip_bad
        self._decimal_mark = decimal_mark
        self._date_order = date_order
        self._separators: "Separators | None" = None
        self._converters: "dict[int, TimeColumn | QuantityColumn]" = {}
        self._left_out: "list[list[int]]" = []
        self._rows_met = 0
        self._gap = _MISSING  # why a value of the latest row is ""
        self._split = split_framed if layout.is_framed else split

    def number_rows(self) -> int:
        """Add a column of row numbers, unless the file has one by that name. Return its index."""
        if ROW_NUMBER not in self.names:
            self.names = self.names + [ROW_NUMBER]
        return self.names.index(ROW_NUMBER)

    def rows(self, columns: "list[int]") -> "Iterator[list[str]]":
        """Yield the given columns of each row, as text for `parse`. Each call is a pass."""
        layout = self.layout
        self.passed, self._left_out = layout.passed[:], [[0] for _ in _LEFT_OUT]
        for column in columns:
            self._restart(column)
        # Spaces cannot show which cell is absent, so there a row must reach every column.
        reached = [i for i in layout.numeric if i not in layout.non_quantities] + columns
        reached += layout.times if layout.delimiter == SPACES else ()
        needed = max([0] + [i for i in reached if i < layout.width]) + 1
        self.count = self._rows_met = 0
        for line, text in self._records():
            self.line = line
            cells = self._split(text, layout.delimiter)
            count = filled(cells)
            if not count or line in layout.subtotals:
                continue
            self._rows_met += 1
            self._gap = _MISSING
            try:
                whole = cells
                if count > layout.width or len(cells) < needed:
                    whole = self._of_the_right_width(text, cells, needed)
                row = [self._value(column, whole) for column in columns]
            except BadRow:
                if self._is_message(cells):
                    self._rows_met -= 1
                    count_line(self.passed, self.line)
                elif self._skip_bad:
                    count_line(self._left_out[_BAD], self.line)
                else:
                    raise
                continue
            if "" not in row or all(
                cell or column in self.may_be_empty for column, cell in zip(columns, row)
            ):
                self.count += 1
                yield row
            else:
                count_line(self._left_out[self._gap], self.line)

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
            found.append((_counted(self.passed, "line", "passed over"), "lines"))
        found += self.layout.guesses
        if self._separators and self._separators.guess:
            text = "in %s, the point is taken as a decimal one and not as parting thousands"
            found.append((text % self._separators.guess, "decimal_mark"))
        for column in sorted(self._converters):
            text, option = self._converters[column].notice()
            if text:
                found.append((self.names[column] + " " + text, option))
        for tally, why in zip(self._left_out, _LEFT_OUT):
            if tally[0]:
                found.append((_counted(tally, "row", "with %s left out" % why), ""))
        return found

    def _records(self) -> "Iterator[tuple[int, str]]":
        layout = self.layout
        return records(layout.turned or text_lines(self._file), layout.first, layout.last)

    def _all_cells(self) -> "Iterator[list[str]]":
        return (self._split(text, self.layout.delimiter) for _, text in self._records())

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
        layout, text = self.layout, text.strip()
        width, count = layout.width, filled(cells)
        if len(cells) >= needed and not cells[width].lstrip("+-.")[:1].isdigit():
            return cells  # with notes beside them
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
        try:
            if column in self._converters:
                return self._converters[column].convert(cells)
            return (
                self._number(cells[column]) if column < self.layout.width else str(self._rows_met)
            )
        except (NumberError, Ambiguous) as error:
            source = self.layout.errors.get(column, column)
            place = "%s, column %d (%s): " % (self._place(), source + 1, self.names[source])
            if isinstance(error, Ambiguous):
                raise type(error)(place + str(error))
            raise BadRow("%s%s: %s" % (place, error, _quoted(cells[source])))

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
        return ("cell %d" if self.layout.turned else "line %d") % self.line


def _counted(tally: "list[int]", noun: str, fate: str) -> str:
    count, plural = tally[0], "s" if tally[0] > 1 else ""
    lines = ", ".join(map(str, tally[1:])) + (", ..." if count > NAMED_LINES else "")
    return "%d %s%s %s: line%s %s" % (count, noun, plural, fate, plural, lines)


def _quoted(text: str) -> str:
    return '"%s%s"' % (printable(text[:_LONGEST_QUOTE]), "..." if text[_LONGEST_QUOTE:] else "")
