"""What the canvas of a touch display must offer. Only the type checker reads this file."""

from typing import Protocol

from pocketplot.canvas import Canvas

class ShapeCanvas(Canvas, Protocol):
    """A place is [x, y] in tenths of a pixel. A list of places is flat: [x, y, x, y, ...]."""

    columns: int  # of the rows of text, whose font may be larger than that of `text`

    def erase(self) -> None: ...
    def set_frame(self, x: int, y: int, width: int, height: int) -> None:
        """Set the plot's frame, in pixels. The shapes below are clipped to it."""

    def line(self, start: list[int], end: list[int], colour: int, dashes: bytes) -> None: ...
    def discs(self, centres: list[int], radius: int, colour: int, is_hollow: bool) -> None: ...
    def polygon(self, corners: list[int], colour: int) -> None: ...
    def set_cursor(self, centre: list[int], colour: int) -> None:
        """Move the ring that marks a point. An empty centre takes it away."""
