"""Open a call's file, and find its table."""

import os
import sys

from pocketfit.exact.errors import DomainError, FitError
from pockettable.errors import Ambiguous, BadRow
from pockettable.survey.whole import find_table

from .messages import reason

if False:  # for the type checker
    from typing import BinaryIO

    from .arguments import Call

_CHUNK = 512


def open_table(call: "Call") -> None:
    """What goes wrong is kept for later, since a wrong call is the first thing to say."""
    skip, last = call.whole("skip", 0, 10**8, 0), call.whole("last", 1, 10**8, 0)
    mark = call.choice("decimal-mark", ("point", "comma"))
    series = call.choice("series", ("rows", "columns"))
    try:
        call.file = _open(call.path)
        call.layout = find_table(call.file, skip, last, mark, series)
    except (OSError, FitError) as error:
        call.trouble = str(with_advice(error, call.source(), 0))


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


def with_advice(error: Exception, path: str, line: int) -> Exception:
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
