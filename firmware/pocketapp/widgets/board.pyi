"""What the app needs of a board. Only the type checker reads this file."""

from typing import Protocol

from pocketplot.canvas import Canvas

class Board(Protocol):
    @property
    def canvas(self) -> Canvas: ...
    key_names: dict[str, str]  # what is printed on the key for "enter", "tab", "menu", ...
    has_letters: bool
    can_quit: bool  # there is somewhere to go back to, other than a REPL that nobody sees
    data_folder: str  # "" where nothing can be stored
    file_trouble: str  # why the latest file_folders() left one out, or ""

    def read_key(self, wait: bool) -> str:
        """A character or a key's name (docs/architecture.md); "" if there is none yet."""

    def file_folders(self) -> list[str]:
        """Where files are imported from. Exports go to the first."""

    def close(self) -> None: ...

    # A board with an analog input also has read_analog(self) -> int, from 0 to 65535.
