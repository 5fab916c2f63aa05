"""A screen of scrolling text."""

from pocketplot.colours import ACCENT, BAND, INK

from .screen import Screen

if False:  # for the type checker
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
        self._is_whole = False

    def draw(self) -> None:
        display, lines = self.display, self._lines
        if len(lines) <= self.top + display.rows and not self._is_whole:
            for line in self._source:
                lines.append(line)
                self.app.progress("Working", 100 * len(lines) // (self.top + display.rows + 1))
                if len(lines) > self.top + display.rows:
                    break
            else:
                self._is_whole = True
        self.top = max(0, min(self.top, len(lines) - display.rows))
        for row, line in enumerate(lines[self.top : self.top + display.rows]):
            if line.endswith(":"):
                display.write(row, line, ACCENT, BAND)
            else:
                display.write(row, line, self.colour_of(self.top + row))
        # Until the end has been seen, another screen of lines is a fair guess.
        display.scroll_bar(
            self.top, display.rows, len(lines) + display.rows * (not self._is_whole)
        )

    def colour_of(self, index: int) -> int:
        return INK

    def has_more(self) -> bool:
        return len(self._lines) > self.top + self.display.rows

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
        return (("back", "back"),) + (("down", "more"),) * self.has_more()

    def _scroll(self, rows: int) -> None:
        if rows < 0 or self.has_more():
            self.top = max(0, self.top + rows)
