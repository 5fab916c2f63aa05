"""The table in the file that a call names."""

import os
import sys

from pocketfit.data.rows import LeftOut, Rows
from pocketfit.engine.preparation import Preparation
from pocketfit.exact.errors import DomainError, FitError
from pocketfit.uncertainty.errorbars import ErrorBars, to_weighting
from pockettable.columns import candidates, has_values, x_and_y
from pockettable.detect.findtable import find_table
from pockettable.errors import Ambiguous, BadRow
from pockettable.table import ROW_NUMBER, Table

from .arguments import as_text
from .hints import column_advice
from .messages import reason, tell

if False:  # for the type checker
    from collections.abc import Iterator
    from typing import BinaryIO

    from pocketfit.data.rows import Cells, Progress
    from pocketfit.uncertainty.weighting import Weighting

    from .arguments import Call

_CHUNK = 512
_OVERRIDES = {
    "lines": "--skip and --last choose the lines",
    "columns": "--x and --y choose the columns",
    "series": "--series columns reads them as rows",
    "decimal_mark": "--decimal-mark says which is the decimal one",
}


class Source:
    """A file's table. As a context manager, it adds advice to errors and prints the notices."""

    def __init__(self, call: "Call") -> None:
        self._call, self._left_out, self.has_told = call, LeftOut(), False
        skip, last = call.whole("skip", 0, 10**8, 0), call.whole("last", 1, 10**8, 0)
        mark = call.choice("decimal-mark", ("point", "comma"))
        series = call.choice("series", ("rows", "columns"))
        order = call.choice("date-order", ("dmy", "mdy", "ymd"))
        try:
            self.file = open_input(call.path)
            layout = find_table(self.file, skip, last, mark, series)
        except (OSError, FitError) as error:
            raise FitError(str(_with_advice(error, call.source(), 0)))
        if as_text(call.path) == call.path:
            call.forbid("sheet", "is for a workbook")
        self.table = Table(self.file, layout, call.has("skip-bad"), mark, order)
        flags = ("x", "y", "model", "where", "weights")
        if any(ROW_NUMBER in text for flag in flags for text in call.all(flag)):
            self.table.number_rows()
        self.preparation = Preparation(self.table.names, ",".join(call.all("exclude")))
        self.table.excused = self.preparation.excluded
        self.names = self.preparation.names  # to which derived columns are added
        self.hints: "list[str]" = []
        self._advice: "list[str]" = []  # on the choice of x and y
        self._chosen: "list[int | None]" = []
        self._own_number = 0  # of the latest row, in a file that numbers its rows itself

    def __enter__(self) -> "Source":
        return self

    def __exit__(self, kind: object, error: "BaseException | None", traceback: object) -> None:
        self.tell_notices()
        if isinstance(error, (OSError, FitError)):
            raise _with_advice(error, self._call.source(), self.table.line)

    def rows(self, progress: "Progress") -> Rows:
        rows = Rows(self._read, progress)
        rows.left_out = self._left_out
        rows.numbering = lambda: self._own_number or self.table.number
        return rows

    def chosen(self) -> "list[int | None]":
        """Return the columns that --x and --y give, which may be derived ones."""
        if not self._chosen:
            self._chosen = self.preparation.chosen(self._call.text("x"), self._call.text("y"))
            derived = self.preparation.derived
            self.table.may_be_empty += (
                [i for own in derived.replicates for i in own] if derived else []
            )
        return self._chosen

    def keep_where(self, axes: "tuple[int, int]") -> None:
        """Apply --where, in which x and y may stand for these columns."""
        texts = self._call.all("where")
        if texts:
            whole = " and ".join("(%s)" % text for text in texts) if texts[1:] else texts[0]
            self.preparation.keep_where(whole, axes)
        condition, layout = self.preparation.condition, self.table.layout
        for column in condition.columns if condition else ():
            has_text = column < layout.width and not has_values(layout, column)
            if has_text or (condition and column in condition.labelled and column not in axes):
                self.table.as_text.append(column)

    def prepared_rows(self, progress: "Progress", columns: "list[int]", least: int) -> Rows:
        """Return the rows that count, for a job other than `solve`, which prepares its own."""
        rows = self.rows(progress).using(columns)
        if not self.preparation.is_needed():
            return rows
        rows = self.preparation.checked(rows, columns, least, self._call.has("skip-bad"))
        if self.preparation.left_out_count:
            self.hints.append("left out: " + self.preparation.left_out_text())
        return rows

    def pair(self, taken: "list[int]", y: "int | None" = None) -> "tuple[int, int]":
        """Return the columns x and y. Unless it is named, neither is a `taken` one."""
        call = self._call
        if not call.has("x y") and len(candidates(self.table.layout)) == 1:
            raise FitError("a fit needs two numeric columns; --x '#' takes the row number for x")
        x, given = self.chosen()
        taken = taken + self.preparation.measured()
        pair = x_and_y(self.table, x, given if y is None else y, taken)
        if max(pair) < len(self.table.names):
            self._advice = column_advice(call, self.table, pair)
        return pair

    def weighting(self) -> "tuple[Weighting | str, list[int]]":
        """Return the weighting or its rule, and the columns that it takes from x and y."""
        call = self._call
        sigmas = call.text("sigma-y"), call.text("sigma-x")
        asked = to_weighting(self.table.names, call.text("weights"), call.has("relative"), *sigmas)
        if isinstance(asked, str):
            return asked, []
        if not asked.bars:
            return asked, asked.columns
        self.table.may_be_empty += asked.columns  # so that a missing sigma is an error
        if call.has("x y") and self.chosen() and self.preparation.derived:
            across, up = self.preparation.sigmas(asked.bars, self.pair(asked.columns))
            return ErrorBars(up, across), asked.columns
        return asked, asked.columns

    def notices(self) -> "list[str]":
        """Return what was guessed or left out, with the flags that override it."""
        return (
            list(self._left_out.notices())
            + [
                text + (option and " (%s)" % _OVERRIDES[option])
                for text, option in self.table.notices()
            ]
            + self._advice
            + self.hints
        )

    def tell_notices(self) -> None:
        if not self.has_told:
            self.has_told = True
            for notice in self.notices():
                tell(notice)

    def _read(self, columns: "list[int]") -> "Iterator[tuple[int, Cells]]":
        names = self.table.layout.names
        has_own = ROW_NUMBER in names and self._call.has("exclude")
        own = [names.index(ROW_NUMBER)] if has_own else []
        for row in self.table.whole_rows(columns + own):
            self._own_number = int(row[own[0]]) if own and row[own[0]].isdigit() else 0
            yield self.table.line, row


def open_input(path: str) -> "BinaryIO":
    """Open the file. A pipe is first copied to a file, since a table is read several times."""
    path = as_text(path)
    stream = sys.stdin.buffer if path == "-" else open(path, "rb")  # noqa: SIM115
    if path != "-":
        try:
            stream.seek(0)
            return stream
        except OSError:
            pass
    try:
        copy = _scratch_file()
        while True:
            chunk = stream.read(_CHUNK)
            if not chunk:
                copy.flush()
                return copy
            copy.write(chunk)
    except OSError as error:
        raise FitError("cannot keep a copy of the input: " + reason(error))


def _scratch_file() -> "BinaryIO":
    """Return a temporary file with no name, so that none is left however the program ends."""
    if sys.implementation.name != "micropython":
        from tempfile import TemporaryFile

        return TemporaryFile()
    path = "%s/pocketfit-%s" % (os.getenv("TMPDIR") or "/tmp", os.urandom(12).hex())
    file = open(path, "w+b")  # noqa: SIM115
    os.remove(path)
    return file


def _with_advice(error: Exception, path: str, line: int) -> Exception:
    """Add the place in the file, or the flag that gets past the error."""
    if isinstance(error, OSError):
        return FitError("cannot read %s: %s" % (path, reason(error)))
    if isinstance(error, Ambiguous):
        values = " or ".join("%s (%s)" % choice for choice in error.choices)
        return FitError("%s; give --%s %s" % (error, error.option.replace("_", "-"), values))
    if isinstance(error, BadRow):
        return FitError("%s; --skip-bad leaves such rows out, --skip N the first lines" % error)
    if isinstance(error, DomainError) and error.at_line:
        return FitError(error.at_line + "; --skip-bad leaves such rows out")
    if isinstance(error, DomainError) and str(error).startswith("row"):
        return FitError("%s (line %d)" % (error, line))
    return error
