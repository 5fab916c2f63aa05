"""The canvas on MicroPython's framebuf: one bit a pixel, or four for colour."""

import framebuf

from .colours import INK
from .font import GLYPH_WIDTH, GLYPHS, WIDE_GLYPHS
from .letters import FIRST_LETTER, codes_of

if False:  # for the type checker
    from collections.abc import Iterable

_NARROW_BELOW = 200  # pixels; a narrower screen gets the narrow font


class FrameCanvas:
    """A canvas in memory, to which a board adds show(). It can use a driver's FrameBuffer."""

    def __init__(
        self,
        width: int,
        height: int,
        has_colour: bool,
        frame: "framebuf.FrameBuffer | None" = None,
    ) -> None:
        self.width = width
        self.height = height
        self.has_colour = has_colour
        if frame is None:
            size = (width + 1) // 2 * height if has_colour else (height + 7) // 8 * width
            self.buffer = bytearray(size)
            layout = framebuf.GS4_HMSB if has_colour else framebuf.MONO_VLSB
            frame = framebuf.FrameBuffer(self.buffer, width, height, layout)
        self.frame = frame
        self._narrow = width < _NARROW_BELOW
        self.char_width = GLYPH_WIDTH if self._narrow else 8
        self.line_height = 8 if self._narrow else 14
        self._columns = bytearray(self.char_width)
        self._glyph = framebuf.FrameBuffer(self._columns, self.char_width, 8, framebuf.MONO_VLSB)
        self._pair = bytearray(2)
        self._palette = framebuf.FrameBuffer(self._pair, 2, 1, framebuf.GS8)

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        self.frame.fill_rect(x, y, width, height, colour if self.has_colour else colour >= INK)

    def text(self, text: str, x: int, y: int, colour: int, background: int) -> None:
        colour = colour if self.has_colour else colour >= INK
        codes: "Iterable[int]" = text.encode()
        if len(text.encode()) > len(text):
            codes = codes_of(text)
        elif not self._narrow:
            self.frame.text(text, x, y + 3, colour)
            return
        self._pair[0], self._pair[1] = colour ^ 1, colour  # the first is left transparent
        blit, columns, glyph, palette = self.frame.blit, self._columns, self._glyph, self._palette
        width = self.char_width
        glyphs, first = (GLYPHS, ord("!")) if self._narrow else (WIDE_GLYPHS, FIRST_LETTER)
        y += 0 if self._narrow else 3
        for code in codes:
            if code >= first:
                start = (code - first) * width
                columns[:] = glyphs[start : start + width]
                blit(glyph, x, y, colour ^ 1, palette)
            elif not self._narrow:
                self.frame.text(chr(code), x, y, colour)
            x += width

    def copy(self, x: int, y: int, size: int) -> "framebuf.FrameBuffer":
        square = framebuf.FrameBuffer(bytearray(size * size), size, size, framebuf.GS8)
        square.blit(self.frame, -x, -y)
        return square

    def paste(self, square: "framebuf.FrameBuffer", x: int, y: int) -> None:
        self.frame.blit(square, x, y)

    def show(self, bottom: int) -> None:
        """Do nothing. A board overrides this to send the picture to its display."""
