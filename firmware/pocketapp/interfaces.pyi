"""What the app needs of a board and of a data set. Only the type checker reads this file."""

from collections.abc import Iterator
from typing import Protocol

from pocketplot.canvas import Canvas

class Board(Protocol):
    @property
    def canvas(self) -> Canvas: ...
    key_names: dict[str, str]  # what is printed on the key for "enter", "tab", "menu", ...
    has_letters: bool
    can_quit: bool  # there is somewhere to go back to, other than a REPL that nobody sees
    back_interrupts: bool  # Back arrives as KeyboardInterrupt
    data_folder: str  # "" where nothing can be stored
    row_limit: int  # of rows in RAM, where running out of heap is not safe; else 0

    def read_key(self, wait: bool) -> str:
        """A character or a key's name (docs/architecture.md); "" if there is none yet."""

    def file_folders(self) -> list[str]:
        """Where files are imported from. Exports go to the first."""

    def close(self) -> None: ...

class DataSet(Protocol):
    """Rows of numbers as they were typed, in the order of their keys."""

    name: str
    columns: list[str]
    settings: dict[str, str]
    is_stored: bool

    def __len__(self) -> int: ...
    def next_key(self) -> int: ...
    def rows(self, start: int) -> Iterator[tuple[int, list[str]]]:
        """(key, row) from a position on."""

    def put(self, key: int, row: list[str] | None) -> None:
        """Add, replace, or with None delete. On return the change is as safe as it can be."""

    def remember(self, name: str, value: str) -> None:
        """Keep a setting."""

    def is_untidy(self) -> bool:
        """Should its file be compacted or repaired, when there is a quiet moment?"""

    def close(self) -> None: ...
