"""The open data set, with its settings, its undo history and its sums."""

from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number
from pocketplot.text import shorten

from .heap import is_tight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from pocketfit.lines.linefit import LineFit

    from .display import Display
    from .interfaces import DataSet

    Row = list[str] | None

_LONG_JOB_ROWS = 400
_MODEL_ROOM = 24000  # bytes, less than the code of any model
NO_DECIMALS = 99


class Session:
    def __init__(self, data: "DataSet", display: "Display") -> None:
        self.data = data
        self.position = len(data)  # the Data tab's cursor
        self.column = 0
        self.top_row = 0
        self.scroll = 0  # of the Fit tab
        self.cursor: "tuple[int, int, list[str]] | None" = None  # Graph's: position, key, row
        self.revision = 0  # counts changes, so that screens know when their caches are old
        self.starved_at = -1  # the revision at which memory last ran out
        self.model_fit: "Any" = None
        self._display = display
        self.kept_line_fit: "LineFit | None" = None
        self.history: "list[str]" = []
        self.draft = (0, [""])  # the key that the next row will have, and its cells so far

    def text(self, name: str) -> str:
        """A setting; "" if it was never made."""
        return self.data.settings.get(name, "")

    def option(self, name: str, default: int) -> int:
        """A setting that is a whole number."""
        return int(self.text(name)) if self.text(name).isdigit() else default

    def choose(self, name: str, value: object) -> None:
        self.revision += 1
        if name in ("model", "weights", "x", "y"):
            self.model_fit = None
        if name in ("x", "y"):
            self.kept_line_fit = None
        if self.text(name) != str(value):
            self.data.remember(name, str(value))

    def habits(self) -> "dict[str, str]":
        """The settings that a new data set takes over."""
        return {
            name: self.text(name) for name in ("digits", "decimals", "marker") if self.text(name)
        }

    def pair(self) -> "tuple[int, int]":
        """The columns that lines and named models take as x and y."""
        return self.option("x", 0), self.option("y", len(self.data.columns) - 1)

    def rounding(self) -> "tuple[int, int | None]":
        decimals = self.option("decimals", NO_DECIMALS)
        return (self.option("digits", 6), None) if decimals == NO_DECIMALS else (15, decimals)

    def spell(self, value: Number, width: int) -> str:
        return shorten(value, width, *self.rounding())

    def scan(self) -> "Iterator[tuple[int, list[str]]]":
        """Every (key, row), with a progress bar if that takes long."""
        count = len(self.data)
        stride = count // 10 if count > _LONG_JOB_ROWS else 0
        for position, entry in enumerate(self.data.rows(0)):
            if stride and not position % stride:
                self._display.progress("Reading", 100 * position // count)
            yield entry

    def check_room(self) -> None:
        """Do not try a model again until something changes, so that its tab can be reached."""
        is_hopeless = not self.model_fit and is_tight(_MODEL_ROOM)
        if is_hopeless or self.starved_at == self.revision:
            raise FitError("too little memory")

    def line_fit(self, afresh: bool = False) -> "LineFit":
        if afresh or not self.kept_line_fit:
            from pocketfit.lines.linefit import LineFit

            fit = LineFit()
            x, y = self.pair()
            for _, row in self.scan():
                fit.add(row[x], row[y])
            self.kept_line_fit = fit
        return self.kept_line_fit
