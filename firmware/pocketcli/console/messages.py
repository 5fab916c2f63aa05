"""Writing to standard output and standard error."""

import sys
import time

from pocketfit.data.names import printable
from pocketfit.exact.errors import FitError

_REASONS = {
    2: "no such file",
    13: "permission denied",
    21: "it is a folder",
    28: "the disk is full",
}
_EPIPE = 32
_PATIENCE = 3  # seconds


class UsageError(FitError):
    """The call is wrong, whatever the data."""


class OutputClosed(Exception):
    """Whoever read the output has gone, as `head` does."""


def write(text: str, is_last: bool = False) -> None:
    """Write to standard output. CPython buffers it, so the last call flushes and may fail."""
    try:
        sys.stdout.write(text)
        if is_last and sys.implementation.name != "micropython":
            sys.stdout.flush()
    except OSError as error:
        if error.args[0] == _EPIPE:
            raise OutputClosed
        raise FitError("cannot write the result: " + reason(error))


def tell(message: str) -> None:
    sys.stderr.write("pocketfit: %s\n" % printable(message[:600]))


def reason(error: OSError) -> str:
    return _REASONS.get(error.args[0] if error.args else 0, str(error))


class Meter:
    """Progress on standard error: in place on a terminal, and elsewhere a line now and then."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._is_terminal = _is_terminal()
        self._shown = -1
        self._due = time.time() + _PATIENCE

    def show(self, percent: int) -> None:
        if self._is_terminal:
            if percent != self._shown:
                self._shown = percent
                sys.stderr.write("\r%s %3d%%" % (self._label, percent))
        elif time.time() > self._due:
            self._due = time.time() + _PATIENCE
            tell("%s, %d%% done" % (self._label, percent))

    def __enter__(self) -> "Meter":
        return self

    def __exit__(self, *_: object) -> None:
        if self._shown >= 0:
            sys.stderr.write("\r" + " " * (len(self._label) + 5) + "\r")


def _is_terminal() -> bool:
    if hasattr(sys.stderr, "isatty"):
        return sys.stderr.isatty()
    import termios  # MicroPython's way of asking; Windows has no such module

    try:
        return bool(termios.tcgetattr(2))
    except OSError:
        return False
