"""What a Journal and a MemorySet have in common, and whom they tell of long jobs.

Only the type checker reads this file.
"""

from collections.abc import Iterator
from typing import Protocol

class DataSet(Protocol):
    """Rows of numbers as they were typed, in the order of their keys."""

    name: str
    columns: list[str]
    settings: dict[str, str]
    is_stored: bool

    def __len__(self) -> int: ...
    def next_key(self) -> int: ...
    def size(self) -> int:
        """Return a number that every change alters: for a file, its length."""

    def rows(self, start: int) -> Iterator[tuple[int, list[str]]]:
        """Yield (key, row) from a position on."""

    def find(self, key: int) -> tuple[int, list[str]]:
        """Return a row's position and cells. With no such row, return where it would be and []."""

    def put(self, key: int, row: list[str] | None) -> None:
        """Add, replace, or with None delete. On return the change is as safe as it can be."""

    def remember(self, name: str, value: str) -> None:
        """Keep a setting."""

    def rename_columns(self, columns: list[str]) -> None: ...
    def tidy(self) -> None:
        """Compact or repair the file, if that is due. The app calls this when it is idle."""

    def close(self) -> None: ...

class Progress(Protocol):
    def __call__(self, label: str, percent: int, can_stop: bool = True) -> None:
        """Called often during a long job. If that can stop, this may raise to stop it."""

    def show(self, label: str) -> None:
        """Say at once that a long job begins."""
