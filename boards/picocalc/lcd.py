"""The 320x320 LCD, drawn in bands of four bits a pixel. Only the rows that changed are sent."""

from array import array
from binascii import crc32
from time import sleep_ms  # type: ignore[attr-defined]

import framebuf
from machine import SPI, Pin

from bands import BAND_ROWS, SIZE, Band, BandCanvas
from pocketplot.colours import COUNT, rgb

_ROW_BYTES = SIZE // 2
_COLUMNS, _ROWS, _WRITE = 0x2A, 0x2B, 0x2C
_WAKE, _DISPLAY_OFF, _DISPLAY_ON = 0x11, 0x28, 0x29
# The vendor's settings: gamma, power, orientation, three bytes a pixel, frame rate, inversion.
_SETTINGS = (
    "E0 00 03 09 08 16 0A 3F 78 4C 09 0A 08 16 1A 0F,"
    "E1 00 16 19 03 0F 05 32 45 46 04 0E 0D 35 37 0F,"
    "C0 17 15,C1 41,C5 00 12 80,36 48,3A 66,B0 00,B1 A0,21,B4 02,B6 02 02 3B,B7 C6,E9 00,"
    "F7 A9 51 2C 82"
)


class LcdCanvas(BandCanvas):
    def __init__(self, is_running: bool) -> None:
        """Set up the panel, unless it `is_running` from before a restart and keeps its picture."""
        super().__init__()
        self._spi = SPI(
            1, baudrate=25000000, polarity=0, phase=0, sck=Pin(10), mosi=Pin(11), miso=Pin(12)
        )
        self._select = Pin(13, Pin.OUT, value=1)
        self._is_data = Pin(14, Pin.OUT, value=1)
        self._checksums = array("I", bytes(4 * SIZE))
        self._is_on = is_running
        # Two pixels are one byte here and six on the wire. Taking those six as three 16-bit
        # words lets blit() widen a row through palettes, at the speed of C.
        self._row = bytearray(_ROW_BYTES)
        self._wide = bytearray(bytes(rgb(0)) * SIZE)  # always `_row`, three bytes a pixel
        self._pairs = framebuf.FrameBuffer(self._row, 1, _ROW_BYTES, framebuf.GS8)
        self._words = framebuf.FrameBuffer(self._wide, 3, _ROW_BYTES, framebuf.RGB565)
        self._palettes = _palettes()
        if not is_running:
            self._start_panel()

    def show(self, bottom: int) -> None:
        try:
            for band in self.bands:
                if not self._is_on or (band.is_changed and band.top < bottom):
                    self._send(band, memoryview(self.picture(band).buffer))
            if not self._is_on:
                self._command(_DISPLAY_ON)  # only now, so that no noise is seen at power-on
                self._is_on = True
        finally:
            self._select.value(1)

    def _send(self, band: Band, pixels: memoryview) -> None:
        following = -1  # the row that the panel's write pointer is at
        for index in range(BAND_ROWS):
            y, row = band.top + index, pixels[index * _ROW_BYTES : (index + 1) * _ROW_BYTES]
            checksum = crc32(row)
            if checksum == self._checksums[y]:
                continue
            if y != following:
                self._command(_ROWS, bytes((y >> 8, y & 255)) + b"\x01\x3f")
                self._command(_WRITE)
            if self._row != row:  # else it is widened already
                self._row[:] = row
                for word, palette in enumerate(self._palettes):
                    self._words.blit(self._pairs, word, 0, -1, palette)
            self._spi.write(self._wide)
            self._checksums[y] = checksum
            following = y + 1
        band.is_changed = False

    def light(self, is_on: bool) -> None:
        self._command(_DISPLAY_ON if is_on else _DISPLAY_OFF)
        self._select.value(1)

    def _start_panel(self) -> None:
        reset = Pin(15, Pin.OUT, value=0)
        sleep_ms(10)
        reset.value(1)
        sleep_ms(200)
        for setting in _SETTINGS.split(","):
            code, *data = [int(byte, 16) for byte in setting.split()]
            self._command(code, bytes(data))
        self._command(_WAKE)
        sleep_ms(120)
        self._command(_COLUMNS, b"\x00\x00\x01\x3f")
        self._select.value(1)

    def _command(self, code: int, data: bytes = b"") -> None:
        """Send a command, and leave the panel selected and ready for data."""
        self._select.value(0)
        self._is_data.value(0)
        self._spi.write(bytes((code,)))
        self._is_data.value(1)
        if data:
            self._spi.write(data)


def _palettes() -> "list[framebuf.FrameBuffer]":
    """Return a palette for each of the three words, by the byte that holds the two pixels."""
    tables = [bytearray(512) for _ in range(3)]
    for colour in range(COUNT):
        red, green, blue = rgb(colour)
        for other in range(COUNT):
            left, right = 2 * (16 * colour + other), 2 * (16 * other + colour)
            tables[0][left], tables[0][left + 1], tables[1][left] = red, green, blue
            tables[1][right + 1], tables[2][right], tables[2][right + 1] = red, green, blue
    return [framebuf.FrameBuffer(table, 256, 1, framebuf.RGB565) for table in tables]
