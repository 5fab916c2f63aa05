"""Open a call's file as a table, for as long as an action needs it."""

import os
import sys

from pocketfit.exact.errors import FitError
from pocketfit.formula.columns import choose_pair
from pocketfit.formula.errors import DomainError
from pockettable.errors import Ambiguous, BadRow
from pockettable.table import Table

from .messages import reason, tell

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, BinaryIO

    from .arguments import Call

_CHUNK = 512


def with_table(call: "Call", action: "Callable[[Table], Any]", quiet: bool = False) -> "Any":
    """Return what the action does. Unless `quiet`, say what the reader left out."""
    skip = call.whole("skip", 0, 10**8, 0)
    mark = call.choice("decimal-mark", ("point", "comma"))
    order = call.choice("date-order", ("dmy", "mdy"))
    table = None
    try:
        call.file = call.file or _open(call.path)
        table = Table(call.file, skip, call.has("skip-bad"), mark, order)
        return action(table)
    except (OSError, FitError) as error:
        raise _with_advice(error, call.source(), table.line if table else 0)
    finally:
        for notice in table.notices() if table and not quiet else ():
            tell(notice)


def chosen_pair(call: "Call", table: "Table", taken: "list[int]") -> "tuple[int, int]":
    """The columns for x and y, of which a `taken` one is neither unless it is named so."""
    spare = [column for column in table.candidates() if column not in taken]
    return choose_pair(table.names, call.text("x"), call.text("y"), spare)


def _open(path: str) -> "BinaryIO":
    """A table is read several times, so what comes through a pipe is first copied to a file."""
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
    """It has no name, so nothing is left behind however the program ends."""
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
    if isinstance(error, DomainError) and str(error).startswith("row"):
        return FitError("%s (line %d)" % (error, line))
    return error
