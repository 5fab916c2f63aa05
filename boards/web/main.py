"""The app, for worker.js to step. Requests and answers are JSON."""

import json
from time import ticks_diff, ticks_ms  # type: ignore[attr-defined]

from board import Board, Restart, text_of
from pocketapp.app import App
from pocketapp.widgets.progress import ANY_KEY
from pocketplot.colours import ALERT
from pockettouch.display import EXTRA_ROWS, TouchDisplay
from pockettouch.scene import scene, screen_name

if False:  # for the type checker
    from collections.abc import Callable, Iterator

_PATIENCE_MS = 300  # before a job is shown, and can be stopped
# An ordinary redraw has only these steps. They count as a job only with very many rows.
_REDRAW_LABELS, _REDRAW_PATIENCE_MS = ("Loading", "Reading", "Drawing", "Working"), 5000


class Program:
    """The app in a worker. `report` gets the progress of a long job."""

    def __init__(self, size: str, report: "Callable[[str], None]") -> None:
        self._report = report
        self._board = Board(json.loads(size), self._show_progress)
        self._display = TouchDisplay(self._board.canvas, self._board.key_names)
        self._app: "App | None" = None
        self._steps: "Iterator[None]" = iter(())
        self._screen = ""  # the name of the one that the page shows

    def start(self, notice: str, place: str) -> None:
        self._app, self._board.place = None, place
        self._app = App(self._board, self._display)
        if notice:
            self._app.say(notice, ALERT)
        self.press("")

    def press(self, key: str, screen: str = "") -> None:
        """Begin to act on a key. A tap names its screen, and is dropped if that has gone."""
        self._began = ticks_ms()
        self._bar: "tuple[str, int] | None" = None
        self._middle_row: "int | None" = None
        if self._app:
            self._steps = self._app.steps(key if screen in ("", self._screen) else "")

    def resize(self, size: str) -> None:
        self._board.canvas.resize(json.loads(size))
        self.press("resize")

    def scroll_to(self, row: int) -> None:
        """Have the next answer hold the rows of a table or a listing around this one."""
        self.press("")
        self._middle_row, self._display.extra_rows = row, row + EXTRA_ROWS

    def advance(self) -> str:
        """Do one step, and return the scene once there are no more.

        This MicroPython collects garbage only between calls from JavaScript.
        """
        try:
            for _ in self._steps:
                return ""
        except Restart as restart:
            return json.dumps({"restart": restart.args[0]})
        app, board = self._app, self._board
        if not app:
            raise RuntimeError("the app has not started")
        app.running = True  # there is nowhere to quit to
        if screen_name(app) != self._screen:
            self._screen, self._display.extra_rows = screen_name(app), EXTRA_ROWS
        wants_file, board.wants_file = board.wants_file, False
        shown = scene(app, self._display, self._middle_row)
        return json.dumps(dict(shown, picture=board.canvas.picture(), wantsFile=wants_file))

    def reread(self, names: str) -> None:
        """Take in another tab's changes to these files, whose names are separated by slashes."""
        if self._app and self._app.session.data.name + ".pfit" in names.split("/"):
            try:
                self._app.reread()
            except OSError:
                self.start("That data set was renamed or deleted in another tab.", "")
                self._screen = ""

    def _show_progress(self) -> None:
        """Report how far a long job is, and the place to go back to if the page stops it."""
        app = self._app
        bar = app.progress.bar if app else None
        if not (app and bar) or bar == self._bar:
            return
        is_redraw = bar[0] in _REDRAW_LABELS and not self._bar
        patience = _REDRAW_PATIENCE_MS if is_redraw else _PATIENCE_MS
        if ticks_diff(ticks_ms(), self._began) > patience:
            self._bar = label, tenths = bar
            job = {
                "label": "Searching" if label == ANY_KEY else label,
                "note": app.progress.note,
                "percent": 10 * tenths,
                "anyKeyStops": label == ANY_KEY,
                "place": text_of(lambda file: app.write_place(file, True)),
            }
            self._report(json.dumps(job))
