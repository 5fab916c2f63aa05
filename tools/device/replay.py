"""Run the app on a board whose keys and screen are lines of JSON. For tools/simulator.py."""

import json
import sys
from binascii import b2a_base64

from pocketapp.app import App
from pocketkeys import KEY_NAMES
from pocketplot.framecanvas import FrameCanvas

if False:  # for the type checker
    from typing import Any

_PIECE = 768  # bytes, a multiple of 3


class WatchedCanvas(FrameCanvas):
    """Also keeps the text that is on screen, and notes any that is cut or drawn over."""

    def __init__(self, width: int, height: int) -> None:
        super().__init__(width, height, height > 64)
        self.words: list[tuple[int, int, str]] = []
        self.faults: list[str] = []
        self.shown: list[str] = []  # the header at each show(), which is where progress goes

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        super().fill_rect(x, y, width, height, colour)
        for word in self._under(x, y, width, height):
            self.words.remove(word)
            if height < self.line_height - 3 or width < self.char_width:
                self.faults.append("drawn over: " + word[2])

    def text(self, text: str, x: int, y: int, colour: int, background: int) -> None:
        super().text(text, x, y, colour, background)
        x += (len(text) - len(text.lstrip())) * self.char_width
        text = text.strip()
        width = len(text) * self.char_width
        if not text:
            return
        if min(x, y) < 0 or x + width > self.width + 1 or y + self.line_height > self.height:
            self.faults.append("cut off: " + text)
        self.faults += ["overlaps: " + word[2] for word in self._under(x, y + 1, width - 1, 6)]
        self.words.append((y, x, text))

    def show(self) -> None:
        self.shown.append(min(self.words)[2] if self.words else "")

    def _under(self, x: int, y: int, width: int, height: int) -> "list[tuple[int, int, str]]":
        inset = 1 if self.line_height == 8 else 3  # to where the letters begin
        return [
            word
            for word in self.words
            if x < word[1] + len(word[2]) * self.char_width - 1
            and word[1] < x + width
            and y < word[0] + inset + 7
            and word[0] + inset < y + height
        ]


class ReplayBoard:
    can_quit = True
    file_trouble = ""

    def __init__(self, options: "dict[str, Any]") -> None:
        self.canvas = WatchedCanvas(*options["size"])
        self.has_letters = not options["keypad"]
        self.key_names = KEY_NAMES if options["keypad"] else keyboard_names()
        self.data_folder = options["data"]
        self.waiting: list[str] = []
        self._files = options["files"]
        if options["sensor"]:
            self.read_analog = lambda: 0

    def read_key(self, wait: bool) -> str:
        return self.waiting.pop(0) if self.waiting else ""

    def file_folders(self) -> "list[str]":
        return [self._files]

    def close(self) -> None:
        pass


def keyboard_names() -> "dict[str, str]":
    from board import key_names

    return key_names(False)


def menu_of(app: App) -> "Any":
    """Return the labels of the menu on top and the index of the highlighted one, or None."""
    screen = app._stack[-1] if app._stack else None
    return screen.state() if hasattr(screen, "_current") and hasattr(screen, "_chosen") else None


def main() -> None:
    board = ReplayBoard(json.loads(sys.argv[1]))
    app, canvas = App(board), board.canvas
    for line in sys.stdin:
        request = json.loads(line)
        for key in request["keys"]:
            board.waiting, app.running = request["during"], True
            if key == "repaint":
                app.session.revision += 1
            app.step("" if key == "repaint" else key)
        reply = {
            "words": sorted(canvas.words),
            "faults": canvas.faults,
            "shown": canvas.shown,
            "running": app.running,
            "menu": menu_of(app),
        }
        print(json.dumps(reply)[:-1], end=', "frame": "')
        for start in range(0, len(canvas.buffer), _PIECE):  # a used heap has no room for it whole
            print(b2a_base64(canvas.buffer[start : start + _PIECE]).decode().strip(), end="")
        print('"}')
        canvas.shown = []


main()
