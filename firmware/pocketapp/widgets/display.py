"""The screen as rows of text, between a header and, where there is room, a footer."""

from pocketplot.colours import ACCENT, BAND, INK, MUTED, PAPER
from pocketplot.text import flush_right, wrapped

if False:  # for the type checker
    from pocketplot.canvas import Canvas
    from pocketplot.plotarea import Plot

TABS = ("Data", "Fit", "Graph")
DATA, FIT, GRAPH = range(3)
_STEP = 4  # pixels by which the scroll bar moves


class Display:
    """The body has `rows` of `columns` characters, from pixel row `top` to `bottom`."""

    extra_rows = 0  # that it takes beyond `rows`, if it can scroll them into view by itself
    plot_class: "type[Plot] | None" = None  # if it has a finer one than Plot

    def __init__(self, canvas: "Canvas", key_names: "dict[str, str]") -> None:
        self.canvas = canvas
        self.key_names = key_names
        self.measure()

    def measure(self) -> None:
        """Work out the layout from the canvas's present size."""
        canvas, height = self.canvas, self.canvas.line_height
        self.is_small = canvas.height < 12 * height
        self.rows = canvas.height // height - (1 if self.is_small else 2)
        spare = 0 if self.is_small else canvas.height % height
        self.top = height + spare // 2
        self.bottom = self.top + self.rows * height
        self.columns = (canvas.width - 3) // canvas.char_width
        self._left = (canvas.width - self.columns * canvas.char_width) // 2
        self._floor = self.bottom  # the top of the banners

    def clear(self) -> None:
        self.lift_banners()
        self.canvas.fill_rect(0, self.top, self.canvas.width, self.bottom - self.top, PAPER)

    def show(self) -> None:
        self.canvas.show(self.canvas.height)

    def lift_banners(self) -> None:
        """Make the next banner start at the foot again, over any that are there."""
        self._floor = self.bottom

    def write(
        self, row: int, text: str, colour: int = INK, background: int = PAPER, key: str = ""
    ) -> None:
        """Draw a whole row of text. On a board with a pointer, a tap on it sends `key`."""
        self._bar(self.top + row * self.canvas.line_height, text, colour, background)

    def cell(self, row: int, column: int, text: str, colour: int, background: int) -> None:
        self._patch(self.top + row * self.canvas.line_height, column, text, colour, background)

    def banner(self, text: str, colour: int, background: int) -> None:
        """Draw text at the foot of the body, or above the banner that is already there."""
        height = self.canvas.line_height
        for line in reversed(wrapped(text, self.columns)[: (self._floor - self.top) // height]):
            self._floor -= height
            self._bar(self._floor, line, colour, background)

    def status(self, text: str) -> None:
        self.banner(text, INK, BAND)
        if self.is_small:
            self.canvas.fill_rect(0, self._floor, self.canvas.width, 1, MUTED)

    def scroll_bar(self, first: int, shown: int, total: int) -> None:
        """Draw a scroll bar, if not all of the lines are shown."""
        if total <= shown:
            return
        canvas, steps = self.canvas, shown * self.canvas.line_height // _STEP
        width = 3 if canvas.line_height > 8 else 2
        for step in range(steps):
            canvas.fill_rect(canvas.width - 1, self.top + step * _STEP + 1, 1, 1, MUTED)
        size = max(1, steps * shown // total)
        y = self.top + -(-(steps - size) * first // (total - shown)) * _STEP
        canvas.fill_rect(canvas.width - width, y, width, size * _STEP, ACCENT)

    def frame(self, title: str, hints: "tuple[tuple[str, str], ...]") -> None:
        """Draw the header and footer: the screen's title, and hints for its keys."""
        words = [self.key_names[key] + ":" + word for key, word in hints if key in self.key_names]
        room = self.columns - len(title) - 1 if self.is_small else self.columns
        while len((" " if self.is_small else "  ").join(words)) > room:
            words.pop()
        if self.is_small:
            self._bar(0, title + flush_right(" ".join(words), room + 1), PAPER, ACCENT)
            return
        canvas = self.canvas
        canvas.fill_rect(0, self.bottom, canvas.width, canvas.height - self.bottom, BAND)
        self._patch(
            (self.bottom + canvas.height - canvas.line_height) // 2,
            0,
            "  ".join(words),
            MUTED,
            BAND,
        )
        canvas.fill_rect(0, 0, canvas.width, self.top, ACCENT)
        y = self.top - canvas.line_height
        if title not in TABS:
            self._patch(y // 2, 0, title, PAPER, ACCENT)
            return
        column = 0
        for name in TABS:
            self._patch(
                y, column, " %s " % name, *((ACCENT, PAPER) if name == title else (PAPER, ACCENT))
            )
            column += len(name) + 3

    def progress(self, label: str, percent: int, can_stop: bool) -> None:
        """Show a progress bar at once, in the header's place."""
        canvas = self.canvas
        canvas.fill_rect(0, 0, canvas.width, self.top, PAPER)
        self._patch(0, 0, label, INK, PAPER)
        hint = self.key_names["back"] + ":stop" if can_stop else ""
        self._patch(0, self.columns - len(hint), hint, MUTED, PAPER)
        x = self._left + (len(label) + 1) * canvas.char_width
        width, y = (self.columns - len(label + hint) - 2) * canvas.char_width, self.top // 2
        canvas.fill_rect(x, y, width, 1, MUTED)
        reach = min(2, y // 2)
        canvas.fill_rect(x, y - reach, width * percent // 100, 2 * reach + 1, ACCENT)
        canvas.show(self.top)

    def _bar(self, y: int, text: str, colour: int, background: int) -> None:
        self.canvas.fill_rect(0, y, self.canvas.width, self.canvas.line_height, background)
        self.canvas.text(text, self._left, y, colour, background)

    def _patch(self, y: int, column: int, text: str, colour: int, background: int) -> None:
        canvas = self.canvas
        x = self._left + column * canvas.char_width
        canvas.fill_rect(
            x - 1, y, len(text) * canvas.char_width + 1, canvas.line_height, background
        )
        canvas.text(text, x, y, colour, background)
