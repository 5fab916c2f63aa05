"""Restart a board by a soft reset, with the app's place in a file in flash."""

import os
from time import ticks_diff, ticks_ms  # type: ignore[attr-defined]

from machine import soft_reset

if False:  # for the type checker
    from collections.abc import Callable
    from typing import BinaryIO

_FILE = "place.tmp"
_MOST_AGE_MS = 5000


def restart(write_place: "Callable[[BinaryIO], None]") -> None:
    with open(_FILE, "wb") as file:
        file.write(b"%d\n" % ticks_ms())
        write_place(file)
    soft_reset()


def take_place() -> str:
    """Return the place and remove it. Return "" unless this start is the restart that left it.

    The clock runs on through a soft reset. After a power cut it is behind the file's time.
    """
    try:
        with open(_FILE, "rb") as file:
            written, place = file.readline(), file.read()
        os.remove(_FILE)
        return place.decode() if 0 <= ticks_diff(ticks_ms(), int(written)) < _MOST_AGE_MS else ""
    except (OSError, ValueError):
        return ""
