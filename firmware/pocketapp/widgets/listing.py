"""A screen of scrolling text."""

from pocketplot.colours import ACCENT, BAND

from .screen import Screen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .screen import Hints
    from .shell import Shell


class Listing(Screen):
    """Lines are made only as far as they are scrolled to. One that ends in ":" is a heading."""

    def __init__(self, app: "Shell", title: str, lines: "Iterator[str]") -> None:
        super().__init__(app)
        self.title = title
        self.top = 0
        self.restart(lines)

    def restart(self, lines: "Iterator[str]") -> None:
        self._source = lines
        self._lines: "list[str]" = []

    def draw(self) -> None:
        display, lines = self.display, self._lines
        if len(lines) <= self.top + display.rows:
            for line in self._source:
                lines.append(line)
                self.app.progress("Working", 100 * len(lines) // (self.top + display.rows + 1))
                if len(lines) > self.top + display.rows:
                    break
        self.top = max(0, min(self.top, len(lines) - display.rows))
        for row, line in enumerate(lines[self.top : self.top + display.rows]):
            if line.endswith(":"):
                display.write(row, line, ACCENT, BAND)
            else:
                display.write(row, line)
        display.scroll_marks(self.top > 0, len(lines) > self.top + display.rows)

    def state(self) -> object:
        return self.top

    def key(self, key: str) -> None:
        if key in ("up", "down"):
            self._scroll(1 if key == "down" else -1)
        elif key in ("pageup", "pagedown"):
            self._scroll(self.display.rows * (1 if key == "pagedown" else -1))
        else:
            super().key(key)

    def hints(self) -> "Hints":
        return (("back", "back"), ("down", "more"))

    def _scroll(self, rows: int) -> None:
        if rows < 0 or len(self._lines) > self.top + self.display.rows:
            self.top = max(0, self.top + rows)
