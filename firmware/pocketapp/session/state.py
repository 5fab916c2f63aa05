"""The open data set, with its settings, its undo history and its sums."""

from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number, parse
from pocketfit.lines.linefit import LineFit
from pocketplot.text import shorten
from pocketstore.files import explain
from pocketstore.undo import History

if False:  # for the type checker
    from collections.abc import Iterator
    from typing import Any

    from pocketplot.plot import Point
    from pocketreport.figures import Page
    from pocketstore.dataset import DataSet, Progress

    Cursor = tuple[int, int, list[str]]  # position, key, row


_ROWS_PER_REPORT = 4
_OF_THE_FIT = ("model", "weights", "x", "y", "start", "fix", "sigma_x", "sigma_y")
_NOT_SAVED = " The setting holds, but is not saved."
NO_ROOM = "too little memory"
_NO_DRAFT = (0, [""])
NO_DECIMALS = 99
LONGEST_LABEL = 4  # three of them share a row of 25 characters
# Of the settings that are whole numbers, but neither a column nor a switch.
_RANGES = {
    "digits": (1, 15),
    "decimals": (0, 99),
    "marker": (0, 3),
    "model": (1, 11),
    "view": (0, 2),
}


class Session:
    def __init__(self, data: "DataSet", progress: "Progress") -> None:
        self.data = data
        self.position = len(data)  # the Data tab's cursor
        self.column = 0
        self.top_row = 0
        self.scroll = 0  # of the Fit tab
        self.cursor: "Cursor | None" = None  # Graph's, on a point
        self.reset_graph()
        self.revision = 0  # counts changes, so that screens know when their caches are old
        self.model_fit: "Any" = None
        self.solution: "Any" = None  # a curve's, or why it has none; it outlasts the code
        self._result: "Any" = None  # or why there is none
        self._line_fit: "LineFit | None" = None
        self.median: "Any" = None  # the robust line or an Undefined; either outlasts the code
        self._starved_at = -1  # the revision at which memory last ran out
        self._history = History(data)
        self._unsaved: "dict[str, str]" = {}  # settings that storage has refused
        self.warning = ""  # for the app to show
        self._draft = _NO_DRAFT  # the key that the next row will have, and its cells so far
        self.progress = progress

    def reset_graph(self) -> None:
        self.spot: "Point | None" = None  # the cursor, on the curve
        self.prediction: "Point | None" = None
        self.window: "list[Number]" = []  # once it has been zoomed or moved

    def draft(self) -> "list[str]":
        """The cells of the next row. They are tied to its key, so they lapse once that exists."""
        key, cells = self._draft
        return cells if key >= self.data.next_key() else [""] * len(self.data.columns)

    def keep_draft(self, cells: "list[str]") -> None:
        self._draft = (self.data.next_key(), cells)

    def change(self, position: int, key: int, old: "list[str]", new: "list[str]") -> None:
        """Add, edit or delete a row. The sums follow."""
        fits = self._set_aside()
        self._history.make((position, key, old, new))
        if key == self._draft[0]:
            self._draft = _NO_DRAFT  # or deleting the last row could bring it back
        self._follow(fits, old, new)

    def undo(self) -> str:
        """Take back the last change, and say what that did."""
        half_typed = any(self.draft())
        self._draft = _NO_DRAFT
        self.column = 0
        if half_typed:
            return "Half row cleared"
        if not len(self._history):
            return "Nothing to undo"
        fits = self._set_aside()
        self.position, _, old, new = self._history.undo()
        self._follow(fits, old, new)
        return "Row %d %s" % (self.position + 1, "restored" if new else "taken back")

    def tidy(self) -> None:
        try:
            self.data.tidy()
        except FitError:  # the file has other rows by now
            self._set_aside()
            raise

    def reread(self) -> None:
        """The file was changed elsewhere. A half-typed row stays, at the new end."""
        cells, was_at_end = self.draft(), self.position == len(self.data)
        self._set_aside()
        self.data.close()
        self._history = History(self.data)
        self.keep_draft(cells)
        self.position = len(self.data) if was_at_end else self.position

    def text(self, name: str) -> str:
        """A setting; "" if it was never made, or if a file holds one that cannot be used."""
        text = self._unsaved.get(name, self.data.settings.get(name, ""))
        return text if text and _is_usable(name, text, len(self.data.columns)) else ""

    def option(self, name: str, default: int) -> int:
        """A setting that is a whole number."""
        text = self.text(name)
        return int(text) if text.isdigit() else default

    def choose(self, name: str, value: object) -> None:
        self.revision += 1
        if name in _OF_THE_FIT:
            self.drop_model()
            self.solution = None
        if name in _OF_THE_FIT or name == "view":
            self.reset_graph()
        if name in ("x", "y"):
            self._line_fit = self.median = None
        if self.text(name) == str(value) and name not in self._unsaved:
            return
        self._unsaved[name] = str(value)
        try:
            self.data.remember(name, str(value))
            del self._unsaved[name]
        except OSError as error:
            self.warning = explain(error) + _NOT_SAVED
        except FitError as error:
            self._set_aside()  # the file may have other rows by now
            self.warning = str(error) + _NOT_SAVED

    def adopt(self, model: object) -> None:
        """Choose a model, as fitting.py reads it."""
        self.choose("model", model)
        self.choose("view", 0)
        self.choose("start", "")
        self.choose("fix", "")
        if model in ("", "plane"):
            self.choose("weights", "")

    def sigmas(self) -> "list[int | Number]":
        """The error bars of x and y, each a column or one number; or nothing."""
        texts = [self.text("sigma_x"), self.text("sigma_y")]
        if not any(texts):
            return []
        return [int(text[1:]) - 1 if text[:1] == "c" else Number(text or 0) for text in texts]

    def sigma_columns(self) -> "list[int]":
        return [sigma for sigma in self.sigmas() if isinstance(sigma, int)]

    def habits(self) -> "dict[str, str]":
        """The settings that a new data set takes over."""
        return {
            name: self.text(name) for name in ("digits", "decimals", "marker") if self.text(name)
        }

    def pair(self) -> "tuple[int, int]":
        """The columns that lines and named models take as x and y."""
        last = len(self.data.columns) - 1
        return self.option("x", 0), self.option("y", last)

    def rounding(self) -> "tuple[int, int | None]":
        decimals = self.option("decimals", NO_DECIMALS)
        return (self.option("digits", 6), None) if decimals == NO_DECIMALS else (15, decimals)

    def page(self, width: int) -> "Page":
        """Until digits are chosen, errors and intervals are as short as in a lab book."""
        from pocketreport.figures import Page

        is_chosen = self.text("digits") or self.text("decimals")
        return Page(width, self.spell, self.rounding() if is_chosen else None)

    def spell(self, value: Number, width: int) -> str:
        return shorten(value, width, *self.rounding())

    def scan(self) -> "Iterator[tuple[int, list[str]]]":
        """Every (key, row), with a progress bar if that takes long."""
        count = len(self.data)
        for position, entry in enumerate(self.data.rows(0)):
            if position % _ROWS_PER_REPORT == 1:
                self.progress("Reading", 100 * position // count)
            yield entry

    def line_fit(self, afresh: bool = False) -> LineFit:
        if afresh or not self._line_fit:
            fit = LineFit()
            x, y = self.pair()
            for _, row in self.scan():
                fit.add(row[x], row[y])
            self._line_fit = fit
        return self._line_fit

    def starve(self) -> None:
        """Memory ran out."""
        self.drop_model()
        self.solution = self.solution or NO_ROOM
        self._starved_at = self.revision

    def drop_model(self) -> None:
        self.model_fit = self._result = None

    def is_starved(self) -> bool:
        return self._starved_at == self.revision

    def has_model(self) -> bool:
        return self.text("model") not in ("", "plane")

    def has_york(self) -> bool:
        return not self.text("model") and bool(self.sigmas())

    def has_curve(self) -> bool:
        return "=" in self.text("model") and "~" not in self.text("model")

    def work_out(self) -> None:
        """Load the models' code, and that `code` too. Call this where the stack is short."""
        if not self._result:
            from .outcome import outcome

            self._result = outcome(self)

    def result(self) -> "Any":
        """The chosen model's fit; with none chosen, York's line or else y on x."""
        self.work_out()
        if isinstance(self._result, str):
            raise FitError(self._result)
        return self._result

    def _set_aside(self) -> "tuple[Any, Any]":
        """Take away what follows from the rows, so that a failed change leaves nothing stale."""
        fits = (self._line_fit, self.model_fit)
        self.drop_model()
        self._line_fit = self.median = self.solution = self.cursor = None
        self.reset_graph()
        self.revision += 1
        return fits

    def _follow(self, fits: "tuple[Any, Any]", old: "list[str]", new: "list[str]") -> None:
        x, y = self.pair()
        self._line_fit = _updated(fits[0], old and [old[x], old[y]], new and [new[x], new[y]])
        self.model_fit = _updated(fits[1], old, new) if hasattr(fits[1], "add") else None


def _is_usable(name: str, text: str, columns: int) -> bool:
    if name.startswith("label") and name != "labels":
        return len(text) <= LONGEST_LABEL
    if name.startswith("sigma") and text[0] == "c":
        return len(text) == 2 and "1" <= text[1] <= str(columns)
    if name == "ratio" or name.startswith("sigma"):
        try:
            return parse(text)[0] > 0
        except FitError:
            return False
    if not text.isdigit():
        return name != "weights" or text == "relative"
    least, most = (0, columns - 1) if name in ("x", "y", "weights") else _RANGES.get(name, (0, 1))
    return len(text) < 3 and least <= int(text) <= most


def _updated(fit: "Any", old: "list[str]", new: "list[str]") -> "Any":
    try:
        if fit and old:
            fit.remove(*old)
        if fit and new:
            fit.add(*new)
    except FitError:
        return None  # the next full pass names the row
    return fit
