"""The open data set, with its cursors, its undo history and its latest fit."""

from pocketfit.data.rows import Rows
from pocketfit.data.steps import finish
from pocketfit.engine.cache import FitCache
from pocketfit.engine.criteria import line_options
from pocketfit.engine.solve import solve
from pocketfit.engine.spec import LINEAR
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number
from pocketstore.files import explain
from pocketstore.undo import History

from .settings import Settings
from .setups import ImportSetup, SearchSetup

if False:  # for the type checker
    from collections.abc import Iterator
    from typing import Any

    from pocketfit.data.steps import Steps
    from pocketfit.engine.result import Result
    from pocketfit.engine.spec import FitSpec
    from pocketfit.regression.fitted import FittedModel
    from pocketplot.plot import Point
    from pocketstore.dataset import DataSet, Progress
    from pockettable.layout import Layout

    Cursor = tuple[int, int, list[str]]  # position, key, row

_OF_THE_MODEL = ("model", "weights", "x", "y", "start", "fix", "sigma_x", "sigma_y")
_NOT_SAVED = " The setting holds, but is not saved."
_NO_DRAFT = (0, [""])
# The attributes that a restart keeps as they are.
_KEPT = "position column top_row scroll cursor unsaved refusal _draft _failure _postponed"


class Session(Settings):
    def __init__(self, data: "DataSet", progress: "Progress") -> None:
        super().__init__(data)
        self.progress = progress
        self.position = len(data)  # the Data tab's cursor
        self.column = 0
        self.top_row = 0
        self.scroll = 0  # of the Fit tab
        self.cursor: "Cursor | None" = None  # Graph's, on a point
        self.reset_graph()
        self.search, self.importing = SearchSetup(), ImportSetup()
        self.layout: "Layout | None" = None  # of the file that is being imported
        self.revision = 0  # counts changes, so that screens know when their caches are old
        self.warning = ""  # for the app to show
        self.refusal = ""  # why no fit is tried until the next change
        self.cache = FitCache()
        self._result: "Result | None" = None
        self._failure = (-1, "")  # the kind of fit that has failed, and why
        self._postponed: "list[str]" = []  # settings that there was no memory to save
        self._history = History(data)
        self._draft = _NO_DRAFT  # the key that the next row will have, and its cells so far

    def reset_graph(self) -> None:
        self.spot: "Point | None" = None  # the cursor, on the curve
        self.prediction: "Point | None" = None
        self.window: "list[Number]" = []  # once it has been zoomed or moved

    def draft(self) -> "list[str]":
        """Return the half-typed row. It lapses once a row with its key exists."""
        key, cells = self._draft
        return cells if key >= self.data.next_key() else [""] * len(self.data.columns)

    def keep_draft(self, cells: "list[str]") -> None:
        self._draft = (self.data.next_key(), cells)

    def change(self, position: int, key: int, old: "list[str]", new: "list[str]") -> None:
        """Add, edit or delete a row. The sums follow."""
        cache = self._forget_rows()
        self._history.make((position, key, old, new))
        if key == self._draft[0]:
            self._draft = _NO_DRAFT  # or deleting the last row could bring it back
        cache.change(old, new)
        self.cache = cache

    def undo(self) -> str:
        """Take back the last change, and say what that did."""
        half_typed = any(self.draft())
        self._draft = _NO_DRAFT
        self.column = 0
        if half_typed:
            return "Half row cleared"
        if not len(self._history):
            return "Nothing to undo"
        cache = self._forget_rows()
        self.position, _, old, new = self._history.undo()
        cache.change(old, new)
        self.cache = cache
        return "Row %d %s" % (self.position + 1, "restored" if new else "taken back")

    def tidy(self) -> None:
        while self._postponed:
            self._save(self._postponed[0])
            del self._postponed[0]
        try:
            self.data.tidy()
        except FitError:  # the file has other rows by now
            self._forget_rows()
            raise

    def reread(self) -> None:
        """Read the file again after a change elsewhere. A half-typed row stays at the end."""
        cells, was_at_end = self.draft(), self.position == len(self.data)
        self._forget_rows()
        self.data.close()
        self._history = History(self.data)
        self.keep_draft(cells)
        self.position = len(self.data) if was_at_end else self.position

    def choose(self, name: str, value: object) -> None:
        """Change a setting."""
        self.revision += 1
        self.refusal = ""
        if name in _OF_THE_MODEL:
            self.cache.forget_model()
        if name in _OF_THE_MODEL or name == "ratio" or name in line_options():
            self._result, self._failure = None, (-1, "")
        if name in _OF_THE_MODEL or name == "view":
            self.reset_graph()
        if self.text(name) == str(value) and name not in self.unsaved:
            return
        self.unsaved[name] = str(value)
        try:
            self._save(name)
        except MemoryError:
            self._postponed.append(name)  # so that a key's other settings are still made

    def _save(self, name: str) -> None:
        try:
            self.data.remember(name, self.unsaved.get(name, self.text(name)))
            self.unsaved.pop(name, "")
        except OSError as error:
            self.warning = explain(error) + _NOT_SAVED
        except FitError as error:
            self._forget_rows()  # the file may have other rows by now
            self.warning = str(error) + _NOT_SAVED

    def adopt(self, model: object) -> None:
        """Choose a model, in the form that `spec` reads."""
        self.choose("model", model)
        self.choose("view", 0)
        self.choose("start", "")
        self.choose("fix", "")
        if model in ("", "plane"):
            self.choose("weights", "")

    def rows(self, label: str = "Reading") -> Rows:
        """Return the rows, with a progress bar of this label for when they take long."""
        return Rows(self._read, lambda percent: self.progress(label, percent), len(self.data))

    def solve(self, spec: "FitSpec") -> "Steps[None]":
        """Fit the rows, unless that is done. `result` then returns at once."""
        done = self._result and self._result.spec
        if done and done.kind == spec.kind and (done.predicts or not spec.predicts):
            return
        if self.refusal or self._failure[0] == spec.kind:
            return
        label = "Solving" if self._needs_solver(spec) else "Reading"
        if spec.is_iterative or (
            (spec.kind == LINEAR or spec.predicts) and not self.cache.model_sums
        ):
            self.progress.show(label)  # on a Pico, loading the code alone takes a second
        self._result = None
        try:
            self._result = yield from solve(spec, self.rows(label), self.cache)
        except FitError as error:
            self._failure = (spec.kind, str(error))

    def run_solver(self, spec: "FitSpec") -> "Steps[None]":
        """Run an iterative solver now, if one is due, before a screen's code takes up its room."""
        if len(self.data) and self._needs_solver(spec):
            yield from self.solve(spec)

    def result(self, spec: "FitSpec") -> "Result":
        """Return the fit, or raise FitError with the reason why there is none."""
        finish(self.solve(spec))
        if self.refusal or self._failure[0] == spec.kind or not self._result:
            raise FitError(self.refusal or self._failure[1])
        return self._result

    def model(self) -> "FittedModel":
        """Return the chosen model's fit; with none chosen, York's line or else y on x."""
        return self.result(self.spec(predicts=True)).model()

    def free_memory(self) -> None:
        """Drop all that can be worked out again quickly."""
        self._result = self.cache.model_sums = self.layout = None

    def findings(self) -> int:
        """Count the results of long jobs that a restart would keep."""
        return len(self.cache.solutions) + len(self.search.ranked) + bool(self._failure[1])

    def saved(self) -> "dict[str, Any]":
        """Return, as plain data, all that is not in the data set's file."""
        graph = (self.spot or (), self.prediction or (), self.window)
        return {
            "kept": [getattr(self, name) for name in _KEPT.split()],
            "graph": [[(one.num, one.den) for one in numbers] for numbers in graph],
            "undo": self._history.changes,
            "solutions": self.cache.solutions,
            "search": self.search.saved(),
            "import": self.importing.saved(),
        }

    def restore(self, saved: "dict[str, Any]") -> None:
        for name, value in zip(_KEPT.split(), saved["kept"]):
            setattr(self, name, value)
        spot, prediction, self.window = [[Number(*one) for one in part] for part in saved["graph"]]
        self.spot = (spot[0], spot[1]) if spot else None
        self.prediction = (prediction[0], prediction[1]) if prediction else None
        self._history.changes, self.cache.solutions = saved["undo"], saved["solutions"]
        self.search.restore(saved["search"])
        self.importing.restore(saved["import"])
        self.data.reserve_keys(self._history.next_key())

    def _needs_solver(self, spec: "FitSpec") -> bool:
        return spec.is_iterative and not self.cache.solutions

    def _read(self, columns: "list[int]") -> "Iterator[tuple[int, list[str]]]":
        return self.data.rows(0)

    def _forget_rows(self) -> FitCache:
        """Drop what follows from the rows, so that a failed change leaves nothing stale.

        Return the old cache, which a change that succeeds brings up to date.
        """
        cache, self.cache = self.cache, FitCache()
        self._result, self._failure, self.cursor, self.refusal = None, (-1, ""), None, ""
        self.reset_graph()
        self.revision += 1
        return cache
