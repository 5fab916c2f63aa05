"""A screen of scrolling text."""

from pocketplot.colours import ACCENT, BAND, INK, PAPER
from pocketplot.text import wrapped

from .screen import Screen

if False:  # for the type checker
    from collections.abc import Iterator

    from .screen import Hints, Shell

_FAR = 1000000  # lines; more than any listing has


class Listing(Screen):
    """Scrolling text, whose lines are made as they are needed. One ending in ":" is a heading."""

    kept = "top"

    def __init__(self, app: "Shell", title: str, lines: "Iterator[str]") -> None:
        super().__init__(app)
        self.title = title
        self.top = 0
        self.restart(lines)

    def restart(self, lines: "Iterator[str]") -> None:
        self._source = lines
        self._lines: "list[str]" = []
        self._is_whole = False

    def draw(self) -> None:
        display, lines, rows = self.display, self._lines, self._height()
        if len(lines) <= self.top + rows and not self._is_whole:
            for line in self._source:
                lines.append(line)
                self.app.progress("Working", 100 * len(lines) // (self.top + rows + 1))
                if len(lines) > self.top + rows:
                    break
            else:
                self._is_whole = True
        self.top = max(0, min(self.top, len(lines) - rows))
        for index, line in enumerate(lines[self.top : self.top + rows], self.top):
            colours = (ACCENT, BAND) if line.endswith(":") else (self.colour_of(index), PAPER)
            display.write(index - self.top, line, *colours, key=self.key_of(index))
        # Until the end has been seen, another screen of lines is a fair guess.
        total = len(lines) if self._is_whole else len(lines) + rows
        display.scroll_bar(self.top, rows, total)

    def colour_of(self, index: int) -> int:
        return INK

    def key_of(self, index: int) -> str:
        """Return the key that a tap on this line sends, if any."""
        return ""

    def has_more(self) -> bool:
        return len(self._lines) > self.top + self._height()

    def state(self) -> object:
        return self.top, self._height()

    def key(self, key: str) -> None:
        if key in ("up", "down"):
            self._scroll(1 if key == "down" else -1)
        elif key in ("pageup", "pagedown"):
            self._scroll(self.display.rows * (1 if key == "pagedown" else -1))
        elif key in ("home", "end"):
            self._scroll(_FAR if key == "end" else -_FAR)
        else:
            super().key(key)

    def hints(self) -> "Hints":
        return (("back", "back"),) + self.more_hint()

    def more_hint(self) -> "Hints":
        return (("down", "more"),) if self.has_more() else ()

    def _height(self) -> int:
        return self.display.rows + self.display.extra_rows

    def _scroll(self, rows: int) -> None:
        if rows < 0 or self.has_more():
            self.top = max(0, self.top + rows)


def show_keys(app: "Shell") -> None:
    app.push(Listing(app, "Keys", _key_lines(app)))


def _key_lines(app: "Shell") -> "Iterator[str]":
    names = app.board.key_names
    uses = [
        ("enter", "store, edit, choose"),
        ("tab", "next tab"),
        ("menu", "menu"),
        ("back", "close, cancel"),
        ("erase", "erase while typing"),
        ("undo", "undo"),
        ("redo", "redo"),
    ]
    if "sign" in names:
        uses = [
            ("enter", "OK; else the menu"),
            ("back", "erase while typing; else back; else next tab"),
            ("up", "up; previous cell or point"),
            ("down", "down; next cell or point"),
            (".", "decimal point"),
            ("sign", "minus; after a digit, exponent"),
        ]
    if app.board.has_letters:
        uses += [("delete", "delete a row or point"), ("right", "graph cursor"), ("quit", "quit")]
    uses += [("fraction", "fractions, in Fit"), ("zoom", "zoom and move, in Graph")]
    uses.append(("trace", "cursor on the curve, in Graph"))
    twice = "; twice in Data" if "sign" in names else ""
    uses.append(("leave", "leave the point at the cursor out, or take it back" + twice))
    pairs = [(names[key], use) for key, use in uses if key in names]
    if app.board.has_letters and app.board.read_analog:
        pairs.append(("r", "read the sensor, in Data and Predict"))
    pairs.append(("0-9", "a menu's items"))
    indent = max(len(name) for name, _ in pairs) + 1
    for name, use in pairs:
        for line in wrapped(use, app.display.columns - indent):
            yield name + " " * (indent - len(name)) + line
            name = ""
