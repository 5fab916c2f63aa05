"""A colour canvas without a whole frame, which would take a fifth of a Pico's heap.

The picture is cut into bands of ten rows. A band keeps a display list: what was drawn on it since
it was last filled whole. Only when that list would outgrow its pixels does it get pixels instead.
"""

import framebuf

from pocketplot.framecanvas import FrameCanvas

if False:  # for the type checker
    # A rectangle is one small integer, which takes no object. Else it is text or a pasted square.
    Step = int | tuple[str, int, int, int] | tuple[framebuf.FrameBuffer, int, int]

SIZE = 320
BAND_ROWS = 10
_BAND_BYTES = SIZE // 2 * BAND_ROWS
_GLYPH_ROWS = (3, 12)  # of a line of text: the first that a letter has, and one past the last
# About what a step takes of the heap, in bytes.
_RECTANGLE_COST, _TEXT_COST, _SQUARE_COST = 6, 100, 300
_CHUNK_STEPS = 16
_ROWS_AND_COLOUR = 15 << 17 | 255  # those bits of a rectangle


class Band:
    def __init__(self, top: int) -> None:
        self.top = top
        self.is_changed = False
        self.clear()

    def clear(self) -> None:
        self._chunks: "list[list[Step]]" = []  # one long list would need a large free block
        self._cost = 0
        self.pixels: "FrameCanvas | None" = None

    def add(self, step: "Step", cost: int) -> None:
        self.is_changed = True
        if not self._chunks or len(self._chunks[-1]) == _CHUNK_STEPS:
            self._chunks.append([])
        self._chunks[-1].append(step)
        self._cost += cost
        if self._cost > _BAND_BYTES:
            try:
                pixels = self.pixels or FrameCanvas(SIZE, BAND_ROWS, True)
            except MemoryError:
                self._cost = 0  # keep using the display list, which needs only small blocks
                return
            self.pixels, self._chunks = self.drawn(pixels), []

    def add_rectangle(self, x: int, row: int, width: int, rows: int, colour: int) -> None:
        """Add a rectangle, or widen the last one if this continues it."""
        step = x << 21 | row << 17 | width << 8 | rows << 4 | colour
        last = self._chunks[-1][-1] if self._chunks else None
        is_alike = isinstance(last, int) and not (last ^ step) & _ROWS_AND_COLOUR
        if is_alike and isinstance(last, int) and (last >> 21) + (last >> 8 & 511) == x:
            self._chunks[-1][-1], self.is_changed = last + (width << 8), True
        else:
            self.add(step, _RECTANGLE_COST)

    def drawn(self, canvas: FrameCanvas) -> FrameCanvas:
        """Draw the steps on the canvas, and return it."""
        fill = canvas.frame.fill_rect
        for chunk in self._chunks:
            for step in chunk:
                if isinstance(step, int):
                    fill(step >> 21, step >> 17 & 15, step >> 8 & 511, step >> 4 & 15, step & 15)
                elif len(step) == 4:
                    canvas.text(step[0], step[1], step[2] - self.top, step[3], 0)
                else:
                    canvas.paste(step[0], step[1], step[2] - self.top)
        return canvas


class BandCanvas:
    """The canvas of bands. A subclass adds `show`, which sends each changed band's `picture`."""

    width = height = SIZE
    has_colour = True

    def __init__(self) -> None:
        self._scratch = FrameCanvas(SIZE, BAND_ROWS, True)
        self.char_width, self.line_height = self._scratch.char_width, self._scratch.line_height
        self.bands = [Band(top) for top in range(0, SIZE, BAND_ROWS)]

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        if x < 0 or x + width > SIZE:
            x, width = max(x, 0), min(x + width, SIZE) - max(x, 0)
        bottom = min(y + height, SIZE)
        y = max(y, 0)
        while y < bottom and width > 0:
            band = self.bands[y // BAND_ROWS]
            row = y - band.top
            rows = min(bottom - y, BAND_ROWS - row)
            if width == SIZE and rows == BAND_ROWS:
                band.clear()
            band.add_rectangle(x, row, width, rows, colour)
            y += rows

    def text(self, text: str, x: int, y: int, colour: int, background: int) -> None:
        step = (text, x, y, colour)
        for band in self._between(y + _GLYPH_ROWS[0], y + _GLYPH_ROWS[1]) if text else ():
            band.add(step, _TEXT_COST)

    def copy(self, x: int, y: int, size: int) -> "tuple[framebuf.FrameBuffer, int]":
        square = framebuf.FrameBuffer(bytearray(size * size), size, size, framebuf.GS8)
        for band in self._between(y, y + size):
            square.blit(self.picture(band).frame, -x, band.top - y)
        return square, size

    def paste(self, square: "tuple[framebuf.FrameBuffer, int]", x: int, y: int) -> None:
        for band in self._between(y, y + square[1]):
            band.add((square[0], x, y), _SQUARE_COST)

    def picture(self, band: Band) -> FrameCanvas:
        """Return the band's pixels, which hold until the next call."""
        if band.pixels:
            return band.pixels
        self._scratch.fill_rect(0, 0, SIZE, BAND_ROWS, 0)
        return band.drawn(self._scratch)

    def _between(self, top: int, bottom: int) -> "list[Band]":
        return self.bands[max(top, 0) // BAND_ROWS : max(bottom + BAND_ROWS - 1, 0) // BAND_ROWS]
