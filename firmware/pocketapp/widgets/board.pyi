"""What the app needs of a board. Only the type checker reads this file."""

from collections.abc import Callable
from typing import BinaryIO, Protocol

from pocketplot.canvas import Canvas

class Board(Protocol):
    @property
    def canvas(self) -> Canvas: ...
    key_names: dict[str, str]  # what is printed on the key for "enter", "tab", "menu", ...
    has_letters: bool
    can_quit: bool  # there is somewhere to go back to, other than a REPL that nobody sees
    data_folder: str  # "" where nothing can be stored
    file_trouble: str  # why the latest file_folders() left one out, or ""

    can_restart: bool
    place: str  # what was written for `restart`, if that is how this run began; else ""

    @property
    def read_analog(self) -> Callable[[], int] | None:
        """Return a function that reads the analog input, from 0 to 65535, if there is one."""

    @property
    def ask_for_file(self) -> Callable[[], None] | None:
        """Return a function that opens the system's file picker, if there is one."""

    def read_key(self, wait: bool) -> str:
        """Return a character or a key's name (docs/architecture.md), or "" if there is none."""

    def file_folders(self) -> list[str]:
        """Return the folders that files are imported from. Exports go to the first."""

    def close(self) -> None: ...
    def waiting_keys(self) -> list[str]:
        """Wait until no key is down, and return the keys that a restart would lose."""

    def restart(self, write_place: Callable[[BinaryIO], None]) -> None:
        """Start the app again with an empty heap, and leave the display as it is.

        It first gives `write_place` a file. It does not return, unless by an error in writing.
        """
