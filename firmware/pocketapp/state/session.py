"""The open data set, with its cursors and its latest fit."""

from pocketfit.data.rows import Rows
from pocketfit.data.steps import finish
from pocketfit.engine.cache import FitCache
from pocketfit.engine.criteria import line_options
from pocketfit.engine.solve import solve
from pocketfit.engine.spec import LINEAR
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number

from .history import HALF_ROW, HALF_ROW_TYPED, ROW, SETTING
from .importsetup import ImportSetup
from .settings import STEPS, Settings

if False:  # for the type checker
    from collections.abc import Iterable, Iterator
    from typing import Any

    from pocketfit.data.rows import Cells
    from pocketfit.data.steps import Steps
    from pocketfit.engine.result import Result
    from pocketfit.engine.spec import FitSpec
    from pocketfit.regression.fitted import FittedModel
    from pocketfit.searches.powers import SearchResult
    from pocketplot.plotarea import Point
    from pocketstore.dataset import DataSet, Progress
    from pockettable.layout import Layout

    from .history import History

    Cursor = tuple[int, int, list[str], int]  # position, key, row, and which replicate

_OF_THE_MODEL = (
    "model",
    "weights",
    "x",
    "y",
    "start",
    "fix",
    "bounds",
    "rule",
    "sigma_x",
    "sigma_y",
)
_OF_THE_RESULT = ("ratio", "line", "derive")
# Settings whose names begin so change neither the equation nor the code.
_BESIDE_THE_FIT = ("log_", "range_", "band", "bars", "points", "equal", "marker", "unknown")
_OF_THE_WINDOW = ("view", "log_x", "log_y", "x_as", "y_as", "replicates")
_LEAST_TO_SEARCH = 3  # points
# The attributes that a restart keeps as they are.
_KEPT = (
    "position column is_aimed row_key top_row half_row scroll cursor texts ranked best"
    " unsaved is_saving_due refusal _failure"
)


class Session(Settings):
    def __init__(self, data: "DataSet", progress: "Progress", history: "History") -> None:
        super().__init__(data)
        self.progress = progress
        self.history = history
        self.half_row = [""] * len(data.columns)  # the cells of the next row so far
        self.rest_at(len(data))
        self.row_key = 0  # of the row at Data's cursor when it was last drawn; 0 for the next row
        self.top_row = 0
        self.scroll = 0  # of the Fit tab
        self.cursor: "Cursor | None" = None  # Graph's, on a point
        # The graph's "equation", the "report" and the "code", which a restart need not redo.
        self.texts: "dict[str, list[str]]" = {}
        self.reset_graph()
        # The latest search's result: for each model its label, or "" if that still lacks its
        # error, and its setting. The best has the index `best`.
        self.ranked: "list[list[str]]" = []
        self.best = 0
        self.found: "SearchResult | None" = None  # of a search of powers
        self.importing = ImportSetup()
        self.layout: "Layout | None" = None  # of the file that is being imported
        self.revision = 0  # counts changes, so that screens know when their caches are old
        self.is_saving_due = False
        self.refusal = ""  # why no fit is tried until the next change
        self.cache = FitCache()
        self._result: "Result | None" = None
        self._failure = (-1, "")  # the kind of fit that has failed, and why

    def rest_at(self, position: int, column: int = 0) -> None:
        """Put Data's cursor on a row. In the half-typed row it takes the first empty cell."""
        self.position = position
        self.column = column if position < len(self.data) else self.half_row.index("")
        self.is_aimed = False  # only a cell that the person has just moved to is typed over

    def reset_graph(self) -> None:
        self.spot: "Point | None" = None  # the cursor, on the curve
        self.prediction: "Point | None" = None
        self.window: "list[Number]" = []  # once it has been zoomed or moved

    def type_half_row(self, cells: "list[str]") -> None:
        if cells != self.half_row:
            parts = [[HALF_ROW, 0, self.half_row, cells]]
            words = HALF_ROW_TYPED if any(cells) else "Half row cleared"
            self.history.commit(self.history.extended(words, parts))
            self.half_row = cells

    def change(self, words: str, key: int, old: "list[str]", new: "list[str]") -> None:
        """Add, edit or delete a row, so that it can be undone. An empty row stands for none."""
        done = self.history.extended(words, [[ROW, key, old, new]], not old)
        size, cells = self.data.size(), self.half_row if old else [""] * len(new)
        try:
            self.put(key, old, new)
        except MemoryError:
            if self.data.size() == size:  # else the row is stored, and the rest can wait
                raise
        self.history.commit(done)
        self.half_row = cells

    def put(self, key: int, old: "list[str]", new: "list[str]") -> None:
        """Store a row. The sums follow."""
        cache = self.forget_rows()
        self.data.put(key, new)
        if not any(map(self.text, STEPS)):  # else the sums are not of these cells
            cache.change(old, new)
            self.cache = cache

    def next_key(self) -> int:
        """Return a new row's key. A deleted row that was left out keeps its own, for Undo."""
        preparation = self.preparation()
        return max(self.data.next_key(), preparation.excluded.last() + 1 if preparation else 0)

    def is_left_out(self, key: int, row: "Cells") -> bool:
        preparation = self.preparation()
        try:
            return preparation is not None and preparation.leaves_out(key, 0, row)
        except FitError:
            return False  # the fit says what is wrong with it

    def forget_rows(self) -> FitCache:
        """Drop what follows from the rows, so that a failed change leaves nothing stale.

        Return the old cache, which a change that succeeds brings up to date.
        """
        cache, self.cache, self.texts, self._prepared = self.cache, FitCache(), {}, None
        self._result, self._failure, self.cursor, self.refusal = None, (-1, ""), None, ""
        self.reset_graph()
        self.revision += 1
        return cache

    def reread(self) -> None:
        """Read the file again after a change elsewhere. Each cursor stays with its row."""
        data, cursor = self.data, self.cursor
        self.forget_rows()
        data.close()
        position, row = data.find(self.row_key)
        if row:
            self.position = position
        elif self.row_key:
            self.rest_at(len(data))
        else:
            self.position = len(data)
        if cursor:
            position, row = data.find(cursor[1])
            self.cursor = (position, cursor[1], row, cursor[3]) if row else None

    def choose(self, words: str, settings: "dict[str, Any]") -> None:
        """Change settings as one step, which can be undone."""
        parts = [[SETTING, name, self.text(name), str(value)] for name, value in settings.items()]
        parts = [part for part in parts if part[2] != part[3]]
        self.is_saving_due = True  # also for any that storage has refused
        if parts:
            done = self.history.extended(words, parts)
            self.set({str(part[1]): str(part[3]) for part in parts})
            self.history.commit(done)

    def set(self, settings: "dict[str, str]") -> None:
        """Change settings. They hold at once, and `save_settings` stores them."""
        self.revision += 1
        self.refusal, self.is_saving_due = "", True
        for name in settings:
            if not any(map(name.startswith, _BESIDE_THE_FIT)):
                self.texts = {}
            if name in STEPS:
                self.cache = FitCache()
            if name in _OF_THE_MODEL + STEPS:
                self.cache.forget_model()
                self._prepared = None
            if name in _OF_THE_MODEL + STEPS + _OF_THE_RESULT or name in line_options():
                self._result, self._failure, self.cache.drawing = None, (-1, ""), {}
            if name in _OF_THE_MODEL + _OF_THE_WINDOW or name.startswith("range"):
                self.reset_graph()
            if name == "replicates":
                self.cursor = None
        self.unsaved = dict(self.unsaved, **settings)  # all or none, if memory runs out

    def save_settings(self) -> None:
        for name in sorted(self.unsaved):
            self.data.remember(name, self.unsaved[name])
            del self.unsaved[name]
        self.is_saving_due = False

    def rows(self, label: str = "Reading") -> Rows:
        """Return the rows, with a progress bar of this label for when they take long."""
        return Rows(self._read, lambda percent: self.progress(label, percent), len(self.data))

    def counted_rows(self, label: str) -> Rows:
        """Return the points that count, for a search. Raise FitError if a step fails at a row."""
        preparation, rows = self.preparation(), self.rows(label)
        return preparation.checked(rows, [], _LEAST_TO_SEARCH, False) if preparation else rows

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

    def run_solver(self, spec: "FitSpec") -> "Iterable[None]":
        """Return an iterative solver's job, if it is due, to do before a screen's code loads."""
        return self.solve(spec) if len(self.data) and self._needs_solver(spec) else ()

    def result(self, spec: "FitSpec") -> "Result":
        """Return the fit, or raise FitError with the reason why there is none."""
        finish(self.solve(spec))
        if self.refusal or self._failure[0] == spec.kind or not self._result:
            raise FitError(self.refusal or self._failure[1])
        return self._result

    def model(self) -> "FittedModel":
        """Return the chosen model's fit; with none chosen, York's line or else y on x."""
        return self.result(self.spec(predicts=True)).model()

    def has_undrawn_fit(self) -> bool:
        """Return whether an iterative fit is in memory, and is not yet plain data for Graph."""
        return bool(self._result and self._result.spec.is_iterative and not self.cache.drawing)

    def free_memory(self, is_in_graph: bool) -> None:
        """Drop all that can be worked out again quickly, and the data that only Graph needs."""
        self._result = self.cache.model_sums = self.layout = self.found = None
        self.cache.line_models = {}
        if not is_in_graph:
            self.cache.drawing = {}

    def findings(self) -> int:
        """Count the results of long jobs that a restart would keep."""
        kept = self.cache.solutions, self.cache.compared, self.ranked, self.texts
        drawn = len(self.cache.drawing) + bool(self.cache.drawing.get("band"))
        return sum(len(one) for one in kept) + drawn + bool(self._failure[1])

    def saved(self) -> "dict[str, Any]":
        """Return, as plain data, all that is not in the data set's file."""
        graph = (self.spot or (), self.prediction or (), self.window)
        return {
            "kept": [getattr(self, name) for name in _KEPT.split()],
            "graph": [[(one.num, one.den) for one in numbers] for numbers in graph],
            "history": [self.history.done, self.history.undone],
            "solutions": [self.cache.solutions, self.cache.drawing, self.cache.compared],
            "import": self.importing.__dict__,
        }

    def restore(self, saved: "dict[str, Any]") -> None:
        for name, value in zip(_KEPT.split(), saved["kept"]):
            setattr(self, name, value)
        spot, prediction, self.window = [[Number(*one) for one in part] for part in saved["graph"]]
        self.spot = (spot[0], spot[1]) if spot else None
        self.prediction = (prediction[0], prediction[1]) if prediction else None
        self.history.done, self.history.undone = saved["history"]
        self.cache.solutions, self.cache.drawing, self.cache.compared = saved["solutions"]
        for name, value in saved["import"].items():
            setattr(self.importing, name, value)

    def _needs_solver(self, spec: "FitSpec") -> bool:
        return spec.is_iterative and list(self.cache.solutions) in ([], ["starts"])

    def _read(self, columns: "list[int]") -> "Iterator[tuple[int, list[str]]]":
        return self.data.rows(0)
