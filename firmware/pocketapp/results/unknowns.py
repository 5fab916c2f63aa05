"""Key in the readings of unknown samples one after another, and save the list with its errors."""

from pocketapp.widgets.menu import Confirm
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.screen import TypingScreen, whole_number
from pocketapp.widgets.tablemenu import table_menu
from pocketfit.data.names import symbol
from pocketfit.exact.errors import FitError, NumberError, Undefined
from pocketfit.exact.number import parse
from pocketfit.uncertainty.unknowns import Unknown
from pocketplot.colours import ACCENT, BAND, INK, MUTED
from pocketplot.text import flush_right, shorten, wrapped
from pocketreport.figures import Page
from pocketreport.prediction import error_of, is_slow, limit_figures
from pocketstore.exporting import Export, csv_text

if False:  # for the type checker
    from pocketapp.state.session import Session
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Hints, Shell
    from pocketfit.data.steps import Steps
    from pocketfit.regression.fitted import FittedModel

_SETTING = "unknown%d"  # its readings, with spaces between them
_MOST = 99
_MOST_READINGS = 12  # of one unknown


class Unknowns(TypingScreen):
    """Enter ends an unknown. Down ends only a reading, so that the next is a replicate."""

    title = "Unknowns"
    kept = "entry _is_open _back"

    def __init__(self, app: "Shell") -> None:
        super().__init__(app)
        session = self.session
        self._fit = session.model()
        if len(self._fit.model.predictors) != 1:
            raise FitError("Unknowns need a model in one x")
        self._x, self._y = _symbols(self._fit)
        self._page = Page(self.display.columns, session.spell, session.chosen_rounding())
        self._is_open = False  # whether the last unknown takes the next reading
        self._back = 0  # how many unknowns the list is scrolled back from its end
        self._lines: "dict[str, list[str]]" = {}  # of those on screen, since x takes a while
        self._limits: "list[str]" = []  # the detection limits, kept since they are slow to find

    def draw(self) -> None:
        display, numbers = self.display, _numbers(self.session)
        rows, half = display.rows + display.extra_rows - 2, display.columns // 2
        lines: "list[str]" = []
        shown = {}
        heading = "  " + self._y[: half - 2]
        display.write(
            0,
            heading + flush_right(self._x[: half - 1], display.columns - len(heading)),
            ACCENT,
            BAND,
        )
        for number in reversed(numbers[: len(numbers) - self._back]):
            key = "%d %s" % (number, self.session.text(_SETTING % number))
            shown[key] = self._lines.get(key) or self._lines_of(number)
            if lines and len(lines + shown[key]) > rows:
                break
            lines = shown[key] + lines
        self._lines = shown
        for row, line in enumerate((lines or self._advice())[:rows], 1):
            display.write(row, line, INK if lines else MUTED)
        number = self._next_number(numbers)
        label = "%d%s: %s" % (number, ", again" if self._is_open else "", self._y[:half])
        if self.entry is not None:
            self.draw_entry(label)
        elif not self.app.notice:
            display.status(label + " = ?")

    def state(self) -> object:
        return self.entry, self._is_open, self._back

    def key(self, key: str) -> None:
        was_typing = bool(self.entry)
        if self.typing_key(key):
            return
        if was_typing and key in ("enter", "down", "up"):
            self._is_open, self._back = key == "down", 0
        elif key in ("up", "down"):
            last = max(len(_numbers(self.session)) - 1, 0)
            self._back = max(0, min(self._back + (1 if key == "up" else -1), last))
        elif key == "enter" and self._is_open:
            self._is_open = False
        elif key == "menu" or (key == "enter" and not self.app.board.has_letters):
            self.app.push(table_menu(self.app, "Unknowns", self._items()))
        elif key in ("undo", "redo"):
            self._is_open, self._back = False, 0
            self.app.start("undo", key == "undo")
        else:
            super().key(key)

    def accept(self, text: str) -> None:
        if not text:
            return
        parse(text)
        number = self._next_number(_numbers(self.session))
        readings = _readings(self.session, number) + [text]
        if number > _MOST or len(readings) > _MOST_READINGS:
            raise FitError("At most %d unknowns, of %d readings each" % (_MOST, _MOST_READINGS))
        self.session.choose(
            "Unknown %d: %s" % (number, text), {_SETTING % number: " ".join(readings)}
        )

    def hints(self) -> "Hints":
        if self.entry is not None:
            return self.typing_hints() + (("down", "replicate"),)
        return (("back", "back"), ("menu", "menu"))

    def soft_keys(self) -> "tuple[str, ...]":
        return ("up", "down", "back" if self.entry is None else "erase", "enter")

    def _advice(self) -> "list[str]":
        names = self.display.key_names
        keys = names["enter"], names.get("replicate", names["down"])
        text = "Type each reading, then %s. End it with %s if a replicate follows." % keys
        if not self._limits:
            self._limits = list(self._page.figures(limit_figures(self._fit, self._page)))
        return wrapped(text, self.display.columns) + self._limits

    def _next_number(self, numbers: "list[int]") -> int:
        return max(numbers + [0]) + (not (self._is_open and numbers))

    def _lines_of(self, number: int) -> "list[str]":
        page = self._page
        unknown = Unknown(str(number), _readings(self.session, number), self._fit.calibrate)
        label = "%d %s" % (number, shorten(unknown.y, page.width // 3, 6))
        label += " (%d)" % unknown.readings if unknown.readings > 1 else ""
        if is_slow(self._fit):
            self.app.progress.show("Working")
        try:
            found = unknown.calibration()
        except Undefined as reason:
            return list(page.figures([(label, str(reason))]))
        items = [(label, page.with_error(found.x, error_of(found)))]
        return list(
            page.figures(items + ([] if found.is_inside else [("  outside the standards", "")]))
        )

    def _items(self) -> "list[Item]":
        app, cleared = self.app, {_SETTING % number: "" for number in _numbers(self.session)}
        if not cleared:
            raise FitError("Type a reading first")
        question = "All %d unknowns." % len(cleared)
        return [
            ("Save as CSV", app.start, "save_unknowns"),
            ("Remove one", Prompt, app, "Remove", "The unknown's number.", self._remove),
            (
                "Remove all",
                Confirm,
                app,
                "Remove",
                question,
                self._change,
                "Unknowns removed",
                cleared,
            ),
        ]

    def _remove(self, text: str) -> None:
        number = whole_number(text, 1, max(_numbers(self.session)))
        self._change("Unknown %d removed" % number, {_SETTING % number: ""})

    def _change(self, words: str, settings: "dict[str, str]") -> None:
        self._is_open, self._back = False, 0
        self.app.choose(words, settings)


def save_unknowns(app: "Shell") -> "Steps[None]":
    """Save the list as CSV. It is a job, since a Pico has too little stack left inside a menu."""
    session = app.session
    fit, numbers = session.model(), _numbers(session)
    x, y = _symbols(fit)
    names = ["unknown", y, "readings", x, "error", "low 95%", "high 95%", "note"]
    app.progress.show("Saving")
    with Export(app.board.file_folders(), session.data.name, "-unknowns.csv") as file:
        file.write_line(",".join(map(csv_text, names)))
        for done, number in enumerate(numbers):
            app.progress("Saving", 100 * done // len(numbers))
            unknown = Unknown(str(number), _readings(session, number), fit.calibrate)
            cells: "list[object]" = [number, unknown.y, unknown.readings]
            try:
                found = unknown.calibration()
                cells.append(found.x)
                cells.append(found.error())
                cells += found.interval()
                note = "" if found.is_inside else "outside the standards"
            except Undefined as reason:
                note = str(reason)
            cells += [""] * (len(names) - 1 - len(cells)) + [csv_text(note)]
            file.write_line(",".join(map(str, cells)))
            yield
    app.say_of_files("Saved as " + file.name)


def _symbols(fit: "FittedModel") -> "list[str]":
    return [symbol(fit.model.names[column]) for column in fit.model.predictors + [fit.model.y]]


def _numbers(session: "Session") -> "list[int]":
    return [number for number in range(1, _MOST + 1) if _readings(session, number)]


def _readings(session: "Session", number: int) -> "list[str]":
    readings = session.text(_SETTING % number).split()
    try:
        for text in readings:
            parse(text)
    except NumberError:
        return []
    return readings
