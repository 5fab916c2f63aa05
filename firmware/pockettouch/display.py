"""A display that notes what a screen draws, for a board that lays it out with its own widgets."""

from pocketapp.widgets.display import Display
from pocketplot.colours import ALERT, INK, PAPER

from .smoothplot import SmoothPlot

if False:  # for the type checker
    from .shapecanvas import ShapeCanvas

EXTRA_ROWS = 200


class TouchDisplay(Display):
    """The canvas is the body alone. The board draws the tabs, buttons and messages around it."""

    canvas: "ShapeCanvas"
    extra_rows = EXTRA_ROWS
    plot_class = SmoothPlot

    def measure(self) -> None:
        canvas = self.canvas
        self.is_small, self.top, self.bottom = False, 0, canvas.height
        self.rows, self.columns = canvas.height // canvas.line_height, canvas.columns
        self.clear()

    def clear(self) -> None:
        self.canvas.erase()
        self.lines: "dict[int, tuple[str, int, int, str]]" = {}  # the arguments of `write`
        self.status_text = self.notice = ""
        self.is_alert = self.has_more = False

    def write(
        self, row: int, text: str, colour: int = INK, background: int = PAPER, key: str = ""
    ) -> None:
        self.lines[row] = text, colour, background, key
        height = self.canvas.line_height
        self.canvas.fill_rect(0, row * height, self.canvas.width, height, PAPER)  # over a legend

    def banner(self, text: str, colour: int, background: int) -> None:
        self.notice, self.is_alert = text, background == ALERT

    def status(self, text: str) -> None:
        self.status_text = text

    def scroll_bar(self, first: int, shown: int, total: int) -> None:
        self.has_more = first + shown < total

    def cell(self, row: int, column: int, text: str, colour: int, background: int) -> None:
        """Do nothing. Menus and tables are laid out by the board."""

    def frame(self, title: str, hints: "tuple[tuple[str, str], ...]") -> None:
        """Do nothing. The board has buttons in place of hints."""

    def progress(self, label: str, percent: int, can_stop: bool) -> None:
        """Do nothing. The board shows a long job when it is asked for a key."""
