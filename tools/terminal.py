"""Run the app in a real pseudo-terminal, and read its text, or a 128x64 screen's braille."""

import os
import time
from collections.abc import Mapping, Sequence

import pexpect
import pyte

from tools.font import drawn_glyphs
from tools.menus import press_with_items

_CHARACTERS = {bytes(4): " "} | {
    glyph[:4]: char for char, glyph in reversed(drawn_glyphs(5).items())
}
_MENU_KEYS = {"menu": "m", "home": "\x1b[H", "down": "\x1b[B", "enter": "\r"}
_DOTS = ((1, 2, 4, 64), (8, 16, 32, 128))


def read_text(frame: bytes) -> str:
    """The text on a 128x64 frame's character grid, lit or inverted. Graphics read as ?."""
    lines = []
    for row in range(8):
        cells = [frame[start : start + 4] for start in range(128 * row + 1, 128 * row + 126, 5)]
        line = [
            _CHARACTERS.get(bytes(column & 0xFE for column in cell))
            or _CHARACTERS.get(bytes(~column & 0xFE for column in cell), "?")
            for cell in cells
        ]
        lines.append(" ".join("".join(line).split()))
    return "\n".join(lines)


class TerminalSession:
    def __init__(
        self,
        command: Sequence[str],
        size: tuple[int, int] = (80, 24),
        environment: Mapping[str, str] | None = None,
        cwd: str | None = None,
    ) -> None:
        self.screen = pyte.Screen(*size)
        self.output = b""
        self._stream = pyte.ByteStream(self.screen)
        self.child = pexpect.spawn(
            command[0],
            list(command[1:]),
            dimensions=size[::-1],
            env=environment or os.environ,
            cwd=cwd,
        )
        self.child.delaybeforesend = None
        self.screen.write_process_input = self.child.send  # type: ignore[method-assign]

    def frame(self) -> bytes:
        """The pixels inside the border, in the framebuffer's own layout."""
        pixels = bytearray(1024)
        for row, line in enumerate(self.screen.display[1:17]):
            for cell, char in enumerate(line[1:65]):
                dots = ord(char) - 0x2800 if char >= "\u2800" else 0
                for side, masks in enumerate(_DOTS):
                    nibble = sum(bool(dots & mask) << bit for bit, mask in enumerate(masks))
                    pixels[row // 2 * 128 + 2 * cell + side] |= nibble << row % 2 * 4
        return bytes(pixels)

    def text(self) -> str:
        """What is in the framebuffer, then what is in the terminal's own characters."""
        lines = (" ".join(line.split()) for line in self.screen.display)
        return "\n".join([read_text(self.frame()), *lines])

    def press(self, keys: str, expected: str, seconds: float = 20) -> str:
        """Type, and wait until the text is on screen and the screen is still.

        In the terminal's own characters, `[words]` picks a menu item.
        """
        press_with_items(keys, self._type, _MENU_KEYS)
        return self._wait_for(expected, seconds)

    def _type(self, keys: str) -> str:
        self.child.send(keys)
        self._read(0.2 if keys else 0)
        return self._wait_for("", 20)

    def _wait_for(self, expected: str, seconds: float) -> str:
        deadline = time.monotonic() + seconds
        while True:
            if not self._read(0.05):
                text = self.text()
                if expected in text:
                    return text
                if time.monotonic() > deadline or "Out of memory" in text or self.child.eof():
                    raise TimeoutError(f"no {expected!r} in:\n{text}")

    def resize(self, columns: int, rows: int) -> None:
        """The screen is blank until the program draws it again."""
        self.screen.resize(rows, columns)
        self.screen.erase_in_display(2)
        self.child.setwinsize(rows, columns)

    def finish(self) -> None:
        """Read to the end of the program's output."""
        deadline = time.monotonic() + 20
        while not self.child.eof() and time.monotonic() < deadline:
            self._read(0.1)
        self.child.close(force=True)

    def _read(self, seconds: float) -> bool:
        try:
            chunk = self.child.read_nonblocking(65536, seconds)
        except (pexpect.TIMEOUT, pexpect.EOF):
            return False
        self.output += chunk
        self._stream.feed(chunk)
        return True
