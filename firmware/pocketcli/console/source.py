"""The table in the file that a call names."""

import os
import sys

from pocketfit.data.rows import LeftOut, Rows
from pocketfit.exact.errors import DomainError, FitError
from pocketfit.uncertainty.weighting import ErrorBars, to_sigma, to_weighting
from pockettable.columns import candidates, x_and_y
from pockettable.detect.findtable import find_table
from pockettable.errors import Ambiguous, BadRow
from pockettable.table import ROW_NUMBER, Table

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
    "sigma": "--sigma-y weighs the fit by them",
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
            self.file = _open(call.path)
            layout = find_table(self.file, skip, last, mark, series)
        except (OSError, FitError) as error:
            raise FitError(str(_with_advice(error, call.source(), 0)))
        self.table = Table(self.file, layout, call.has("skip-bad"), mark, order)
        if any(ROW_NUMBER in text for flag in ("x", "y", "model") for text in call.all(flag)):
            self.table.number_rows()
        self.names = self.table.names

    def __enter__(self) -> "Source":
        return self

    def __exit__(self, kind: object, error: "BaseException | None", traceback: object) -> None:
        self.tell_notices()
        if isinstance(error, (OSError, FitError)):
            raise _with_advice(error, self._call.source(), self.table.line)

    def rows(self, progress: "Progress") -> Rows:
        rows = Rows(self._read, progress)
        rows.left_out = self._left_out
        return rows

    def pair(self, taken: "list[int]", y: "int | None" = None) -> "tuple[int, int]":
        """Return the columns x and y. Unless it is named, neither is a `taken` one."""
        call = self._call
        if not call.has("x y") and len(candidates(self.table.layout, taken)) == 1:
            raise FitError("a fit needs two numeric columns; --x '#' takes the row number for x")
        return x_and_y(self.table, call.text("x"), call.text("y") if y is None else y, taken)

    def weighting(self) -> "Weighting":
        call = self._call
        if not call.has("sigma-y"):
            return to_weighting(self.names, call.text("weights"), call.has("relative"), None)
        texts = [(["0"] + call.all(flag))[-1] for flag in ("sigma-y", "sigma-x")]
        bars = ErrorBars(to_sigma(self.names, texts[0]), to_sigma(self.names, texts[1]))
        self.table.may_be_empty = bars.columns  # so that a missing sigma is an error
        return bars

    def notices(self) -> "list[str]":
        """Return what was guessed or left out, with the flags that override it."""
        return list(self._left_out.notices()) + [
            text + (option and " (%s)" % _OVERRIDES[option])
            for text, option in self.table.notices()
        ]

    def tell_notices(self) -> None:
        if not self.has_told:
            self.has_told = True
            for notice in self.notices():
                tell(notice)

    def _read(self, columns: "list[int]") -> "Iterator[tuple[int, Cells]]":
        for row in self.table.whole_rows(columns):
            yield self.table.line, row


def _open(path: str) -> "BinaryIO":
    """Open the file. A pipe is first copied to a file, since a table is read several times."""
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
