"""--plot: the app's graph, as a PNG file."""

import struct
from binascii import crc32

from pocketfit.exact.errors import FitError
from pocketplot.colours import COUNT, INK, PAPER, rgb
from pocketplot.framecanvas import FrameCanvas
from pocketplot.plot import Plot, bounds, legend

from .messages import reason

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pocketreport.spread import Rows, Spread
    from pocketreport.views import View

    from .arguments import Call

_ADLER_MODULUS = 65521


def write_plot(call: "Call", view: "View", rows: "Rows", spread: "Spread | None") -> None:
    path = call.text("plot") or ""
    canvas = call.canvas
    height, small = canvas.height, not canvas.has_colour
    box = view.box or bounds(map(view.point, rows()))
    box = spread.widened(box) if spread else box
    plot = Plot(canvas, canvas.line_height + 1, height, box, view.names, call.has("equal"))
    if spread:
        spread.draw(plot)
    labels = view.labels(small)
    legend(
        canvas,
        0,
        [
            (style, label)
            for style, label in enumerate(labels)
            if view.draw_line(plot, style) and label
        ],
    )
    plot.markers(map(view.point, rows()), 1 if small else 2)
    try:
        with open(path, "wb") as file:
            for piece in _png(canvas):
                file.write(piece)
    except OSError as error:
        raise FitError("cannot write %s: %s" % (path, reason(error)))


def _png(canvas: FrameCanvas) -> "Iterator[bytes]":
    """Four bits a pixel through a palette. Rows are stored plain: the port cannot compress."""
    yield b"\x89PNG\r\n\x1a\n"
    yield _chunk(b"IHDR", struct.pack(">IIBBBBB", canvas.width, canvas.height, 4, 3, 0, 0, 0))
    yield _chunk(b"PLTE", bytes(part for colour in range(COUNT) for part in rgb(colour)))
    yield _chunk(b"IDAT", b"\x78\x01")
    low, high = 1, 0
    for y in range(canvas.height):
        row = b"\0" + _row(canvas, y)
        for byte in row:
            low += byte
            high += low
        low, high = low % _ADLER_MODULUS, high % _ADLER_MODULUS
        is_last = y == canvas.height - 1
        yield _chunk(b"IDAT", struct.pack("<BHH", is_last, len(row), len(row) ^ 0xFFFF) + row)
    yield _chunk(b"IDAT", struct.pack(">HH", high, low))
    yield _chunk(b"IEND", b"")


def _row(canvas: FrameCanvas, y: int) -> bytes:
    size = canvas.width // 2
    if canvas.has_colour:
        return bytes(canvas.buffer[y * size : (y + 1) * size])
    colours = [INK if canvas.frame.pixel(x, y) else PAPER for x in range(canvas.width)]
    return bytes(colours[2 * i] << 4 | colours[2 * i + 1] for i in range(size))


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", crc32(kind + data))
