"""A large colour framebuffer in the terminal.

Pixel for pixel it takes 160 columns and up to 81 rows. In a smaller terminal the graphics are
scaled down, and text is laid over them in the terminal's own characters so that it stays legible.
"""

import sys

from pocketplot.colours import GRID, INK, rgb
from pocketplot.framecanvas import FrameCanvas
from terminal import in_cells

if False:  # for the type checker
    from terminal import TerminalBoard

_REPORT_WAIT_MS = 150
_DOTS = ((1, 8), (2, 16), (4, 32), (64, 128))


class ColourCanvas(FrameCanvas):
    def __init__(self, width: int, height: int, terminal: "TerminalBoard", legend: str) -> None:
        super().__init__(width, height, True)
        room = _size_of(terminal)
        self._is_scaled = room[0] < width // 2 or room[1] <= (height + 3) // 4
        # A scaled cell is one character wide and one line of text tall, or half that wide.
        self._cell = (
            (4 if room[0] >= width // 4 else 8, self.line_height) if self._is_scaled else (2, 4)
        )
        self._words: "list[tuple[str, int, int, int, int]]" = []
        self._sent = [""] * -(-height // self._cell[1])
        sys.stdout.write("\x1b[%dH%s" % (len(self._sent) + 1, legend[: room[0] - 1]))

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        super().fill_rect(x, y, width, height, colour)
        if height >= self.line_height and width >= self.char_width:
            self._words = [
                w for w in self._words if not (x <= w[1] < x + width and y <= w[2] < y + height)
            ]

    def text(self, text: str, x: int, y: int, colour: int, background: int) -> None:
        if self._is_scaled:
            self._words.append((in_cells(text), x, y, colour, background))
        else:
            super().text(text, x, y, colour, background)

    def show(self, bottom: int) -> None:
        across, down = self._cell
        last = len(self._sent) - 1
        for index in range(last + 1 if bottom == self.height else bottom // down):
            cells = [self._braille(x, index * down) for x in range(0, self.width, across)]
            for text, x, y, colour, background in self._words:
                if min((y + down // 2) // down, last) == index:
                    self._lay_over(cells, text, x, colour, background)
            line = _painted(cells)
            if line != self._sent[index]:
                self._sent[index] = line
                sys.stdout.write("\x1b[%dH%s\x1b[0m" % (index + 1, line))

    def _lay_over(
        self, cells: "list[tuple[str, int, int]]", text: str, x: int, colour: int, background: int
    ) -> None:
        """Put text into the cells. Each run of words ends where it would, so numbers line up."""
        stretch = self.char_width // self._cell[0]
        start = 0
        for run in text.split("  "):
            words = run.strip()
            column = x // self._cell[0] + (start + run.find(words)) * stretch
            if start or run.startswith(" "):
                column += len(words) * (stretch - 1)
            for offset, char in enumerate(words):
                if 0 <= column + offset < len(cells):
                    cells[column + offset] = (char, colour, background)
            start += len(run) + 2

    def _braille(self, x: int, y: int) -> "tuple[str, int, int]":
        """Return (character, colour, background) for the cell at (x, y)."""
        across, down = self._cell
        size = self.width // 2
        first = y * size + x // 2
        rows = [
            bytes(self.buffer[first + i * size : first + i * size + across // 2])
            for i in range(min(down, self.height - y))
        ]
        if rows.count(rows[0]) == len(rows) and rows[0] == bytes([rows[0][0] % 16 * 17]) * len(
            rows[0]
        ):
            return " ", INK, rows[0][0] % 16
        pixels = [
            [self.frame.pixel(x + i, y + j) for i in range(across)] for j in range(len(rows))
        ]
        flat = [pixel for row in pixels for pixel in row]
        background = max(sorted(set(flat)), key=flat.count)
        colour = max([pixel for pixel in flat if pixel != background] or [background])
        dots = 0
        for j, row in enumerate(pixels):
            for i, pixel in enumerate(row):
                if pixel != background and (pixel != GRID or colour == GRID):
                    dots |= _DOTS[4 * j // down][2 * i // across]
        return chr(0x2800 + dots), colour, background


def _size_of(terminal: "TerminalBoard") -> "tuple[int, int]":
    """Return the columns and rows, from where the cursor stops when sent far; else 80 by 24."""
    sys.stdout.write("\x1b[999;999H\x1b[6n")
    while "\x04" not in terminal.ahead and terminal.poll.poll(_REPORT_WAIT_MS):
        key = terminal.next_code()
        if key.endswith("R") and ";" in key:
            rows, columns = key[1:-1].split(";")[:2]
            return int(columns), int(rows)
        terminal.ahead.append(key)
    return 80, 24


def _painted(cells: "list[tuple[str, int, int]]") -> str:
    pieces = []
    current = None
    for char, colour, background in cells:
        if (colour, background) != current:
            current = (colour, background)
            pieces.append("\x1b[38;2;%d;%d;%d;48;2;%d;%d;%dm" % (rgb(colour) + rgb(background)))
        pieces.append(char)
    return "".join(pieces)
