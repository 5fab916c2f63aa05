"""A long job's progress."""

import sys
import time

from .messages import tell

_PATIENCE = 3  # seconds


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
