"""The canvas on a display's driver, of which it needs only `fill_rect`."""

from .colours import COUNT, INK, rgb
from .font import GLYPH_WIDTH, GLYPHS
from .letters import codes_of

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any

    Colour = Callable[[int, int, int], int]

_LIT = 0xFFFF  # white in each of a FrameBuffer's formats
_LARGE = (240, 200)  # pixels, from which the font is doubled


class DriverCanvas:
    """`colour` makes a pixel's value of red, green and blue. Without it, a pixel is lit or not."""

    def __init__(self, display: "Any", width: int, height: int, colour: "Colour | None") -> None:
        self.width, self.height, self._fill = width, height, display.fill_rect
        self._scale = 2 if width >= _LARGE[0] and height >= _LARGE[1] else 1
        self.char_width, self.line_height = GLYPH_WIDTH * self._scale, 8 * self._scale
        self._values = [
            colour(*rgb(role)) if colour else _LIT if role >= INK else 0 for role in range(COUNT)
        ]

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        self._fill(x, y, width, height, self._values[colour])

    def text(self, text: str, x: int, y: int, colour: int, background: int) -> None:
        scale = self._scale
        for code in codes_of(text):
            start = (code - ord("!")) * GLYPH_WIDTH
            columns = GLYPHS[start : start + GLYPH_WIDTH] if start >= 0 else b""
            for place, column in enumerate(columns):
                for row in range(8):
                    if column >> row & 1:
                        self.fill_rect(x + place * scale, y + row * scale, scale, scale, colour)
            x += self.char_width
