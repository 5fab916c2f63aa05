"""A web page as a board. Keys come one at a time, and the page keeps the files."""

from io import BytesIO

from canvas import ShapeList
from pocketkeys import KEYBOARD_NAMES

if False:  # for the type checker
    from collections.abc import Callable
    from typing import BinaryIO


class Restart(BaseException):
    """Ends this worker. Its argument is the place, from which the page starts a new one."""


def text_of(write: "Callable[[BinaryIO], None]") -> str:
    """Return what the function writes to a file."""
    file = BytesIO()
    write(file)
    return file.getvalue().decode()


class Board:
    has_letters = True
    can_quit = False
    can_restart = True
    place = ""
    read_analog = None
    data_folder = "/data"
    file_trouble = ""

    def __init__(self, size: "dict[str, int]", on_long_job: "Callable[[], None]") -> None:
        self.canvas = ShapeList(size)
        self.wants_file = False
        self._on_long_job = on_long_job
        self.key_names = dict(KEYBOARD_NAMES, tap="Tap", replicate="Replicate")
        del self.key_names["quit"]

    def ask_for_file(self) -> None:
        self.wants_file = True

    def read_key(self, wait: bool) -> str:
        """Report a long job's progress. No key reaches a busy worker, so the page stops it."""
        self._on_long_job()
        return ""

    def waiting_keys(self) -> "list[str]":
        return []  # the page keeps them

    def restart(self, write_place: "Callable[[BinaryIO], None]") -> None:
        raise Restart(text_of(write_place))

    def file_folders(self) -> "list[str]":
        return ["/downloads"]

    def close(self) -> None:
        pass
