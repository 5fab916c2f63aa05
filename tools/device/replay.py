"""Run the app on a board whose keys and screen are lines of JSON. For tools/simulator.py."""

import json
import sys
from time import ticks_ms  # type: ignore[attr-defined]

import importorder

importorder.install()

from pocketapp.app import App
from pocketfit.data.steps import finish
from pocketplot.framecanvas import FrameCanvas

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any, BinaryIO


class WatchedCanvas(FrameCanvas):
    """Also keeps the text that is on screen, and notes any that is cut or drawn over."""

    def __init__(self, width: int, height: int) -> None:
        super().__init__(width, height, height > 64)
        self.words: list[tuple[int, int, str]] = []
        self.faults: list[str] = []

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

    def show(self, bottom: int) -> None:
        """Print the header, which is where progress goes."""
        print("shown", min(self.words)[2] if self.words else "")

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
    can_restart = True
    place = ""
    file_trouble = ""
    ask_for_file = None

    def __init__(self, options: "dict[str, Any]") -> None:
        self.canvas = WatchedCanvas(*options["size"])
        self.has_letters = not options["keypad"]
        self.key_names = options["names"]
        self.data_folder = options["data"]
        self.waiting: list[str] = []
        self._files = options["files"]
        self.can_quit = not options["sensor"]  # as on the boards that have one
        self.read_analog = (lambda: 0) if options["sensor"] else None

    def read_key(self, wait: bool) -> str:
        return self.waiting.pop(0) if self.waiting else ""

    def file_folders(self) -> "list[str]":
        return [self._files]

    def waiting_keys(self) -> "list[str]":
        return []

    def restart(self, write_place: "Callable[[BinaryIO], None]") -> None:
        print("restart", end=" ")
        write_place(sys.stdout.buffer)
        print()
        sys.exit(75)

    def close(self) -> None:
        pass


def menu_of(app: App) -> "Any":
    """Return the top menu's labels, its highlighted index and whether digits pick; or None."""
    screen = app._stack[-1] if app._stack else None
    return screen.state() if hasattr(screen, "chosen") and screen else None


def main() -> None:
    """Each request is one key. The reply is the screen, or the place if the app restarts."""
    board = ReplayBoard(json.loads(sys.stdin.readline()))
    board.place = json.loads(sys.stdin.readline())
    app, canvas = App(board), board.canvas
    for line in sys.stdin:
        key, board.waiting, has_looked = json.loads(line)
        if (
            app.unread_since is not None
        ):  # the request says how much time has passed, not the clock
            app.unread_since = None if has_looked else ticks_ms()
        app.running = True
        if key == "repaint":
            app.session.revision += 1
        elif key == "restart":
            board.restart(app.write_place)
        finish(app.steps("" if key == "repaint" else key))
        # Both are streamed, since a small heap may have no room for a copy.
        must_be_read = bool(app._stack) and app._stack[-1].must_be_read
        json.dump(
            [canvas.words, canvas.faults, app.running, menu_of(app), must_be_read], sys.stdout
        )
        print()
        sys.stdout.buffer.write(canvas.buffer)


main()
