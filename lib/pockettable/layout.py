"""Where a file's table is, and what its columns hold."""

from .cells import records, split
from .decoding import text_lines
from .framing import split_framed

if False:  # for the type checker
    from collections.abc import Callable, Iterable
    from typing import BinaryIO

    Record = tuple[int, str]  # a line's number and text

# Why a column of numbers is no quantity, and so no x or y unless it is asked for.
ROW_NUMBERS, SETTINGS, ERRORS = "row numbers", "settings", "errors"
CONSTANT, SPARSE, TIME_PART = "one value", "few values", "part of a time"
ERROR_OF = " (error of "  # after any name, this and another name make it that column's errors


class Layout:
    """The table is in lines `first` to `last`. Columns go by their index in `names`.

    A row has `width` cells. The columns after those are made from them: errors, then a time.
    """

    def __init__(self, delimiter: str, first: int, last: int) -> None:
        self.delimiter = delimiter
        self.first, self.last = first, last
        self.heading = 0  # the line that has the names
        # If the file's own lines are not the rows: what yields those, with tabs between the cells.
        self.rewritten: "Callable[[BinaryIO], Iterable[Record]] | None" = None
        self.place = "line"  # what a row's number counts; "cell" or "item" if x and y were rows
        self.is_framed = False  # the delimiter alone does not give the cells
        self.shape: "list[str]" = []
        self.width = 0
        self.hole = 0  # so many spaces in a row are more than lie between any two cells
        self.names: "list[str]" = []
        self.units: "dict[int, str]" = {}
        self.numeric: "list[int]" = []
        self.times: "dict[int, bool]" = {}  # whether each counts in days
        # For a time that is spread over columns, the column of each part: "date", "hour", ...
        self.time_parts: "dict[int, dict[str, int]]" = {}
        self.affixes: "dict[int, tuple[str, str]]" = {}  # label and unit
        self.unit_columns: "dict[int, int]" = {}  # for a column of numbers, the one with its unit
        self.errors: "dict[int, int]" = {}  # for errors after a ±, the column they are written in
        self.error_of: "dict[int, int]" = {}  # for any column of errors, the one it belongs to
        self.non_quantities: "dict[int, str]" = {}  # and why each is none
        self.counting: "list[int]" = []  # columns that count up by one, if there is a `step`
        self.step = ("", "")  # between samples: the setting above the table, and "*0.5" or "/10"
        self.has_commas = False  # inside numbers
        self.subtotals: "list[int]" = []  # lines
        self.passed = [0]  # lines of text outside the table: a count, then the first ones
        self.guesses: "list[tuple[str, str]]" = []  # each with the option that overrides it

    def records(self, file: "BinaryIO") -> "Iterable[Record]":
        """Yield the table's lines. Each call is a pass over the file."""
        if self.rewritten:
            return self.rewritten(file)
        return records(text_lines(file), self.first, self.last)

    def cells(self, line: str) -> "list[str]":
        return (split_framed if self.is_framed else split)(line, self.delimiter)

    def sources(self, column: int) -> "list[int]":
        """Return the places of the cells that a column is read from. A row's number has none."""
        if column in self.time_parts:
            return sorted(self.time_parts[column].values())
        return [self.errors.get(column, column)] if column < len(self.names) else []
