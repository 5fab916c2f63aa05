"""A picture as the app would draw it, in a PNG file."""

import struct
from binascii import crc32

from pocketplot.colours import COUNT, INK, PAPER, rgb
from pocketplot.framecanvas import FrameCanvas
from pocketplot.plotarea import Plot
from pocketplot.strokes import legend
from pocketreport.figures import equation_lines

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketreport.graphs.picture import Picture

_MOST_LINES = 4  # of an equation; a longer one is left out
_ADLER_MODULUS = 65521


def _row(canvas: FrameCanvas, y: int) -> bytes:
    """Return a row of pixels, two to a byte."""
    size = canvas.width // 2
    if canvas.has_colour:
        return bytes(canvas.buffer[y * size : (y + 1) * size])
    colours = [INK if canvas.frame.pixel(x, y) else PAPER for x in range(canvas.width)]
    return bytes(colours[2 * i] << 4 | colours[2 * i + 1] for i in range(size))


def png(picture: "Picture", width: int, height: int) -> "Iterator[bytes]":
    canvas = FrameCanvas(width, height, height > 64)
    _draw(picture, canvas)
    return _encoded(width, height, (_row(canvas, y) for y in range(height)))


def _draw(picture: "Picture", canvas: FrameCanvas) -> None:
    """Draw the picture. The equation and legend have rows of their own, and cover nothing."""
    small, step = not canvas.has_colour, canvas.line_height
    lines = equation_lines(picture.equation, canvas.width // canvas.char_width - 2)
    lines = lines if picture.equation and not small and len(lines) <= _MOST_LINES else []
    for row, line in enumerate(lines):
        canvas.text(line, canvas.char_width, row * step, INK, PAPER)
    labels, y = picture.labels(canvas.width // canvas.char_width), len(lines) * step
    top = (
        y + step + 1 if small or (labels + picture.band_entry())[1:] else y
    )  # one label fits beside y's title
    plot = Plot(
        canvas,
        top,
        canvas.height,
        picture.box,
        picture.titles,
        picture.is_equal,
        not small,
        picture.logs,
    )
    if picture.spread:
        picture.spread.draw(plot)
    picture.draw_points(plot, picture.points(), None)
    drawn = picture.draw_lines(plot, [style for style, _ in labels])
    entries = [(style, label) for style, label in labels if style in drawn and label]
    legend(canvas, y, entries + picture.band_entry())


def _encoded(width: int, height: int, rows: "Iterator[bytes]") -> "Iterator[bytes]":
    """Yield a 4-bit palette PNG. Its rows are not compressed, since the unix port cannot."""
    yield b"\x89PNG\r\n\x1a\n"
    yield _chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 4, 3, 0, 0, 0))
    yield _chunk(b"PLTE", bytes(part for colour in range(COUNT) for part in rgb(colour)))
    yield _chunk(b"IDAT", b"\x78\x01")
    low, high = 1, 0
    for y, pixels in enumerate(rows):
        row = b"\0" + pixels
        for byte in row:
            low += byte
            high += low
        low, high = low % _ADLER_MODULUS, high % _ADLER_MODULUS
        header = struct.pack("<BHH", y == height - 1, len(row), len(row) ^ 0xFFFF)
        yield _chunk(b"IDAT", header + row)
    yield _chunk(b"IDAT", struct.pack(">HH", high, low))
    yield _chunk(b"IEND", b"")


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", crc32(kind + data))
