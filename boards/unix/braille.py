"""The one-colour framebuffer as braille characters, two by four pixels each."""

import sys
from binascii import crc32

from pocketplot.framecanvas import FrameCanvas

# The dots of four pixels, top first, in a braille cell's left and right column.
_LEFT = b"\x00\x01\x02\x03\x04\x05\x06\x07\x40\x41\x42\x43\x44\x45\x46\x47"
_RIGHT = b"\x00\x08\x10\x18\x20\x28\x30\x38\x80\x88\x90\x98\xa0\xa8\xb0\xb8"


class BrailleCanvas(FrameCanvas):
    def __init__(self, width: int, height: int, legend: str) -> None:
        super().__init__(width, height, False)
        self._sent = [0] * (height // 4)
        self._line = bytearray(b"\xe2\xa0\x80" * (width // 2))  # UTF-8 for the empty cell
        edge = "─" * (width // 2)
        sys.stdout.write("\x1b[H┌%s┐\x1b[%dH└%s┘\r\n%s" % (edge, height // 4 + 2, edge, legend))

    def show(self, bottom: int) -> None:
        pixels, width, line = self.buffer, self.width, self._line
        for row in range(bottom // 4):
            start, shift = row // 2 * width, row % 2 * 4
            for cell in range(width // 2):
                left, right = pixels[start + 2 * cell], pixels[start + 2 * cell + 1]
                dots = _LEFT[left >> shift & 15] | _RIGHT[right >> shift & 15]
                line[3 * cell + 1] = 0xA0 | dots >> 6
                line[3 * cell + 2] = 0x80 | dots & 63
            if crc32(line) != self._sent[row]:
                self._sent[row] = crc32(line)
                for piece in (("\x1b[%dH│" % (row + 2)).encode(), line, "│".encode()):
                    sys.stdout.buffer.write(piece)
