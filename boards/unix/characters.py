"""The terminal as a canvas: text in its own characters, and graphics in braille dots.

A cell is two dots by four. Paper and ink are the terminal's own, and the other colours are
middling ones, so that a dark theme serves as well as a light one.
"""

import os
import sys
from array import array
from binascii import crc32

from pocketplot.colours import ACCENT, ALERT, INK, SHADE
from terminal import in_cells

_LEAST, _USUAL, _MOST = (27, 8), (80, 24), (250, 120)  # columns and rows
_DOTS = b"\x01\x08\x02\x10\x04\x20\x40\x80"  # row by row
_INKS = (0, 0, 0, 0, 244, 32, 197, 33, 208, 35, 135, 136, 67)  # of 256, by role; 0 is the usual
_PAPERS = {ACCENT: 25, ALERT: 124}
_TEXT = 128


class CharacterCanvas:
    """A grid of cells. Each has a code (a character or dots) and a look (paper and ink)."""

    char_width, line_height = 2, 4

    def __init__(self) -> None:
        self.has_colour = not os.getenv("NO_COLOR")
        self._size = (0, 0)
        self.follow_terminal()

    def follow_terminal(self) -> bool:
        """Take the terminal's size, and return whether it has changed."""
        size = (_stty(2) or _USUAL[0], _stty(1) or _USUAL[1])
        if size == self._size:
            return False
        if self._size != (0, 0):
            sys.stdout.write("\x1b[2J")
        self._size = size
        self._columns, rows = [max(a, min(b, c)) for a, b, c in zip(_LEAST, size, _MOST)]
        self.width, self.height = 2 * self._columns, 4 * rows
        self._looks = bytearray(self._columns * rows)
        self._codes = _blanks(len(self._looks))
        self._sent = [-1] * min(rows, size[1])
        return True

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        """Fill whole rows of cells with a background, and any other shape with dots."""
        left, right = max(x, 0), min(x + width, self.width)
        top, bottom = max(y, 0), min(y + height, self.height)
        if width > 1 and colour <= ALERT and not (y % 4 or height % 4):
            first, count = (left + 1) // 2, max(0, right // 2 - (left + 1) // 2)
            for start in range(
                top // 4 * self._columns, bottom // 4 * self._columns, self._columns
            ):
                self._codes[start + first : start + first + count] = _blanks(count)
                self._looks[start + first : start + first + count] = bytes([colour << 4]) * count
        elif colour >= INK:
            for row in range(top, bottom):
                for column in range(left, right):
                    self._dot(column, row, colour)

    def text(self, text: str, x: int, y: int, colour: int, background: int) -> None:
        start = (y + 2) // 4 * self._columns
        for column, char in enumerate(in_cells(text), (x + 1) // 2):
            if 0 <= column < self._columns and 0 <= start < len(self._codes):
                self._codes[start + column] = ord(char)
                self._looks[start + column] = _TEXT | background << 4 | colour

    def copy(self, x: int, y: int, size: int) -> "list[tuple[int, int, int]]":
        cells = [
            row * self._columns + column
            for row in range(y // 4, (y + size + 3) // 4)
            for column in range(x // 2, (x + size + 1) // 2)
        ]
        return [(cell, self._codes[cell], self._looks[cell]) for cell in cells]

    def paste(self, square: "list[tuple[int, int, int]]", x: int, y: int) -> None:
        for cell, code, look in square:
            self._codes[cell], self._looks[cell] = code, look

    def show(self, bottom: int) -> None:
        for row, sent in enumerate(self._sent[: bottom // 4]):
            start = row * self._columns
            end = start + min(self._columns, self._size[0])
            self._sent[row] = crc32(self._codes[start:end], crc32(self._looks[start:end]))
            if self._sent[row] != sent:
                sys.stdout.write("\x1b[%dH%s\x1b[0m" % (row + 1, self._painted(start, end)))

    def _dot(self, x: int, y: int, colour: int) -> None:
        """Set a dot. A cell takes the colour of its last dot, and other dots replace a shade."""
        cell = y // 4 * self._columns + x // 2
        look = self._looks[cell]
        if not look & _TEXT or self._codes[cell] == 32:
            is_kept = not look & _TEXT and (colour == SHADE or look & 15 != SHADE)
            self._codes[cell] = (self._codes[cell] if is_kept else 0) | _DOTS[y % 4 * 2 + x % 2]
            self._looks[cell] = look & 0x70 | colour

    def _painted(self, start: int, end: int) -> str:
        line, current = bytearray(), -1
        for cell in range(start, end):
            code, look = self._codes[cell], self._looks[cell]
            if look != current:
                line += self._style(look & 15, look >> 4 & 7).encode()
            current = look
            if look & _TEXT and code < 128 or not code:
                line.append(code or 32)
            elif look & _TEXT:
                line += chr(code).encode()
            else:  # UTF-8 by hand, since each pattern of dots would fill the qstr pool
                line += bytes((0xE2, 0xA0 | code >> 6, 0x80 | code & 63))
        return line.decode()

    def _style(self, ink: int, paper: int) -> str:
        style = "\x1b[0;1" if ink == ACCENT else "\x1b[0"
        if not self.has_colour:
            return style + (";7m" if paper in _PAPERS else "m")
        if paper in _PAPERS:
            return style + ";38;5;231;48;5;%dm" % _PAPERS[paper]
        return style + (";38;5;%dm" % _INKS[ink] if _INKS[ink] else "m")


def _blanks(count: int) -> "array[int]":
    return array("H", bytes(2 * count))


def _stty(place: int) -> int:
    """Return the terminal's rows (1) or columns (2), or 0. MicroPython has no ioctl."""
    script = "set -- $(stty size 2>/dev/null) 0 0; exit $(($%d < 255 ? $%d : 255))"
    return os.system(script % (place, place)) >> 8
