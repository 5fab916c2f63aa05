"""What a board's drawing surface must offer. Only the type checker reads this file."""

from typing import Any, Protocol

class Canvas(Protocol):
    width: int
    height: int
    char_width: int
    line_height: int
    has_colour: bool

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None: ...
    def text(self, text: str, x: int, y: int, colour: int, background: int) -> None:
        """Draw one line in the cell whose corner is (x, y). The background is already filled."""

    def copy(self, x: int, y: int, size: int) -> Any:
        """Return a square of the picture, to paste back later."""

    def paste(self, square: Any, x: int, y: int) -> None: ...
    def show(self, bottom: int) -> None:
        """Make the pixel rows above `bottom` visible. The display keeps what it has below."""
