"""Prediction both ways: type x for y, or y for x."""

from pocketapp.widgets.display import GRAPH
from pocketapp.widgets.screen import TICK, Screen, TypingScreen, whole_number
from pocketapp.widgets.sensor import Clock, reading
from pocketfit.exact.errors import FitError, NumberError, Undefined
from pocketfit.exact.number import Number, parse
from pocketfit.printing.labbook import equation
from pocketplot.colours import ACCENT, INK, MUTED, PAPER
from pocketreport.figures import Page, equation_lines
from pocketreport.prediction import (
    OUTSIDE,
    calibration_figures,
    error_of,
    is_slow,
    limit_figures,
    other_lines_figures,
    rough_error,
)

if False:  # for the type checker
    from collections.abc import Iterable, Sequence
    from typing import Any

    from pocketapp.widgets.screen import Hints, Shell
    from pocketfit.regression.fitted import FittedModel
    from pocketreport.figures import Figure


_MOST_READINGS = 9999
_HEADING, _NOTE = -2, -1  # lines that are no field
_LIVE = "Live, from the sensor"
_USUAL = "usual"
_PAUSE_MS = 250


class Predict(TypingScreen):
    """Fields for the predictors and y, then for the new point's weight, sigma or readings."""

    title = "Predict"
    kept = "entry _typed _field _is_backwards"

    def __init__(self, app: "Shell") -> None:
        super().__init__(app)
        session = self.session
        self._result = result = session.model()
        self._lines = session.result(session.spec(predicts=True)).lines
        self._page = Page(self.display.columns, session.spell, session.chosen_rounding())
        model = result.model
        self._names = [model.names[column] for column in model.predictors + [model.y]]
        self._typed = ["?"] * len(self._names)
        self._found: "Number | None" = None  # the answer
        self._error: "Number | None" = None  # its size, which sets the digits
        self._is_answered = False
        self._y = len(self._names) - 1
        self._options: "list[str]" = []  # as the result's methods name them
        if result.is_absolute:
            self._offer("sigma", "new point's sigma", _USUAL)
        elif result.weighting.rule is not None:
            self._offer("weight", "new point's weight", _USUAL)
        if self._y == 1:
            self._offer("readings", "readings in y", "1")
        if self._y == 1 and app.board.read_analog:
            self._offer("", _LIVE, "")
        self._answer: "list[Figure]" = []
        self._others: "list[Figure]" = []  # what the other lines give
        self._show_if_slow()
        heading = equation_lines(equation(result, self._page), self._page.width)
        self._heading = heading + self._page.gap if len(heading) < 4 else []
        self._is_backwards = False
        self._field = 0

    def draw(self) -> None:
        display, page = self.display, self._page
        lines = [(_HEADING, line) for line in self._heading]
        for index, (label, value) in enumerate(zip(self._names, self._values())):
            text = value if isinstance(value, str) else page.beside(value, self._error)
            lines += [(index, line) for line in page.figures([(label, text)])]
            notes = self._answer if index == self._answered() else []
            notes = notes + self._others if index == self._y else notes
            lines += [(_NOTE, line) for line in page.figures(notes)]
        chosen = [index for index, _ in lines].index(self._field)
        names = display.key_names
        move = "tap a line to move" if "tap" in names else names["down"] + ": next"
        status = "Type a value; " + move if "?" in self._values() else ""
        rows = display.rows + display.extra_rows - bool(status or self.entry is not None)
        # If the screen is too short, the equation is scrolled away first.
        top = max(len(self._heading) if len(lines) > rows else 0, chosen + 1 - rows)
        for row, (index, line) in enumerate(lines[top : top + rows]):
            colour = {_HEADING: ACCENT, _NOTE: MUTED}.get(index, INK)
            colours = (PAPER, ACCENT) if index == self._field else (colour, PAPER)
            display.write(
                row, page.margin + line, *colours, key="pick %d" % index if index >= 0 else ""
            )
        display.scroll_bar(top, rows, max(len(lines), top + rows))
        if self.entry is not None:
            self.draw_entry((self._names[: self._y + 1] + self._options)[self._field])
        elif status and not self.app.notice:
            display.status(status)

    def _answered(self) -> int:
        return 0 if self._is_backwards else self._y

    def state(self) -> object:
        return self.entry, self._field, self._values()

    def key(self, key: str) -> None:
        was_typing = self.entry is not None
        is_on_live = self._names[self._field] == _LIVE
        if (
            not was_typing
            and _LIVE in self._names
            and (key == "r" or key == "enter" and is_on_live)
        ):
            self.app.push(Live(self.app, self._result))
            return
        if not is_on_live and self.typing_key(key):
            return
        if key in ("up", "down"):
            self._field = (self._field + (1 if key == "down" else -1)) % len(self._names)
        elif key.startswith("pick "):
            self._field = int(key[5:])
        elif was_typing and key == "enter":
            if "?" in self._typed[: self._y] and self._field < self._y:
                self._field = self._typed.index("?")
        elif key == "enter" and self._is_marked():
            self.app.open_tab(GRAPH)
        else:
            self.work()  # so that a key which leaves the screen still marks the answer in Graph
            super().key(key)

    def accept(self, text: str) -> None:
        if not text:
            return
        if parse(text)[0] <= 0 and self._field > self._y:
            raise FitError("it must be above 0")
        y = self._y
        if self._field > y and self._options[self._field - y - 1] == "readings":
            whole_number(text, 1, _MOST_READINGS)
        self._typed[self._field] = text
        if self._field <= y:
            self._is_backwards = self._field == y
        self._typed[self._answered()] = "?"
        self._found, self._is_answered = None, False
        self._answer, self._others = [], []
        self._field = min(self._field, y)  # up to the answer, which may be off the screen

    def work(self) -> "Iterable[None]":
        if not self._is_answered:
            self._is_answered = True  # even if there is no answer, which is said once
            (self._calibrate if self._is_backwards else self._predict)()
        return ()

    def _values(self) -> "list[Number | str]":
        """Return what stands in each field: what was typed, or the answer."""
        values: "list[Number | str]" = list(self._typed)
        if self._found is not None:
            values[self._answered()] = self._found
        return values

    def _predict(self) -> None:
        result, page, x = self._result, self._page, self._typed[: self._y]
        if "?" not in x:
            options = self._given()
            options.pop("readings", None)
            self._show_if_slow()
            self._found = result.predict(*x)
            self._mark()
            try:
                ends = result.prediction_interval(*x, **options)
                self._error, text = rough_error(*ends), page.interval(*ends)
            except Undefined as reason:
                self._error, text = None, str(reason)
            self._answer.append((page.interval_label, text))
            self._answer += [] if result.is_inside(*x) else [(OUTSIDE, "")]
            self._answer += self._assumed(x, self._found)

    def _calibrate(self) -> None:
        y, options = self._typed[self._y], self._given()
        readings = int(options.pop("readings", 1))
        self._show_if_slow()
        found = self._result.calibrate(y, readings, **options)
        self._found, self._error = found.x, error_of(found)
        self._mark()
        self._answer += calibration_figures(found, self._names[0], self._page)
        self._answer += self._assumed([found.x], Number(y))
        if self._lines:
            self._others += other_lines_figures(self._lines, y, readings, self._page)
        self._others += limit_figures(self._result, self._page)

    def _show_if_slow(self) -> None:
        if is_slow(self._result):
            self.app.progress.show("Working")

    def _assumed(self, x: "Sequence[object]", y: Number) -> "list[Figure]":
        """Return the weight or sigma that the new point has been given, unless it was typed."""
        result, name = self._result, "".join(self._options[:1])
        if not result.weighted_rows or name in self._given():
            return []
        try:
            value = result.sigma_at(y, *x) if result.is_absolute else result.weight_at(*x, y=y)
        except Undefined:
            return []  # the interval says why
        return [("usual " + name, self._page.brief(value, 3))]

    def _mark(self) -> None:
        """Mark the answer in the graph."""
        session = self.session
        if self._y == 1 and not session.option("view", 0):
            session.reset_graph()
            try:
                x, y = [Number(str(value)) for value in self._values()[:2]]
            except NumberError:
                return  # it is past the limits of a number
            session.cursor, session.spot = None, (x, y)
            session.prediction = session.spot

    def _is_marked(self) -> bool:
        return bool(self.session.prediction) and "?" not in self._values()

    def _given(self) -> "dict[str, Any]":
        options = zip(self._options, self._typed[self._y + 1 :])
        return {name: value for name, value in options if name and value != _USUAL}

    def _offer(self, option: str, label: str, value: str) -> None:
        self._options.append(option)
        self._names.append(label)
        self._typed.append(value)

    def hints(self) -> "Hints":
        if self.entry is not None:
            return self.typing_hints()
        if self._names[self._field] == _LIVE:
            return (("back", "back"), ("enter", "start"))
        return (("back", "back"), ("enter", "Graph")) if self._is_marked() else super().hints()

    def soft_keys(self) -> "tuple[str, ...]":
        return ("up", "down", "back" if self.entry is None else "erase", "enter")


class Live(Screen):
    """Shows x for each new reading of the sensor, which is taken as y."""

    title = "Live"
    takes_ticks = True

    def __init__(self, app: "Shell", result: "FittedModel") -> None:
        super().__init__(app)
        self._result = result
        self._page = Page(self.display.columns, self.session.spell, self.session.chosen_rounding())
        self._lines: "list[str]" = []
        self._clock = Clock(app)

    def draw(self) -> None:
        for row, line in enumerate(self._lines[: self.display.rows]):
            self.display.write(row, line, INK if row else ACCENT)

    def state(self) -> object:
        return self._lines

    def key(self, key: str) -> None:
        clock = self._clock
        if key != TICK or not clock.wait_until(clock.now() + (_PAUSE_MS if self._lines else 0)):
            self.app.close(self)
            return
        model, page, y = self._result.model, self._page, reading(self.app)
        name = model.names[model.predictors[0]]
        try:
            found = self._result.calibrate(y)
            items: "list[Figure]" = [(name, page.beside(found.x, error_of(found)))]
            items += calibration_figures(found, name, page)
        except FitError as reason:
            items = [(name, str(reason))]
        self._lines = list(page.figures(items + [(model.names[model.y], y)]))

    def hints(self) -> "Hints":
        return (("back", "stop"),)
