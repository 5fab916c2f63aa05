"""A web page as a board. Keys come one at a time, and the page keeps the files."""

from io import BytesIO

from pocketplot.framecanvas import FrameCanvas

if False:  # for the type checker
    from collections.abc import Callable
    from typing import BinaryIO


class WebCanvas(FrameCanvas):
    """A canvas that also keeps its words, for a screen reader."""

    def __init__(self, height: int) -> None:
        super().__init__(320, height, True)
        self._words: "list[tuple[int, int, str]]" = []

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        super().fill_rect(x, y, width, height, colour)
        if height >= self.line_height and width >= self.char_width:
            self._words = [
                w for w in self._words if not (y <= w[0] < y + height and x <= w[1] < x + width)
            ]

    def text(self, text: str, x: int, y: int, colour: int, background: int) -> None:
        super().text(text, x, y, colour, background)
        if text.strip():
            self._words.append((y, x, " ".join(text.split())))

    def write(self, path: str, rows: int) -> None:
        """Write the top rows to a file, two pixels to a byte."""
        with open(path, "wb") as file:
            file.write(memoryview(self.buffer)[: rows * self.width // 2])

    def words(self) -> str:
        text, row = "", -1
        for y, _, words in sorted(self._words):
            text += (" " if y == row else "\n") + words
            row = y
        return text[1:]


class Restart(BaseException):
    """Ends this worker. Its argument is the place, from which the page starts a new one."""


def text_of(write: "Callable[[BinaryIO], None]") -> str:
    """Return what the function writes to a file."""
    file = BytesIO()
    write(file)
    return file.getvalue().decode()


class Board:
    has_letters = True
    can_quit = False
    can_restart = True
    place = ""
    read_analog = None
    data_folder = "/data"
    file_trouble = ""

    def __init__(self, height: int, on_long_job: "Callable[[], None]") -> None:
        self.canvas = WebCanvas(height)
        self._on_long_job = on_long_job
        self.key_names = {
            "enter": "Enter",
            "tab": "Tab",
            "menu": "Menu",
            "back": "Back",
            "erase": "Erase",
            "delete": "Del",
            "up": "Up",
            "down": "Down",
            "right": "Right",
            "undo": "Undo",
            "redo": "Redo",
            "save": ".",
            "fraction": ".",
            "zoom": "Zoom",
            "in": "+",
            "out": "-",
            "trace": "Up",
            "leave": "Space",
            "sample": "Left",
            "paste": "Text",
            "file": "File",
        }

    def read_key(self, wait: bool) -> str:
        """Report a long job's progress. No key reaches a busy worker, so the page stops it."""
        self._on_long_job()
        return ""

    def waiting_keys(self) -> "list[str]":
        return []  # the page keeps them

    def restart(self, write_place: "Callable[[BinaryIO], None]") -> None:
        raise Restart(text_of(write_place))

    def file_folders(self) -> "list[str]":
        return ["/downloads"]

    def close(self) -> None:
        pass
