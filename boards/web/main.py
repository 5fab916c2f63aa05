"""The app, for worker.js to step. Each answer is JSON, with its pixels in the file /frame."""

import json
from time import ticks_diff, ticks_ms  # type: ignore[attr-defined]

from board import Board, Restart, text_of
from pocketapp.app import App
from pocketapp.widgets.progress import ANY_KEY
from pocketplot.colours import ALERT, COUNT, rgb

if False:  # for the type checker
    from collections.abc import Callable, Iterator

_PATIENCE_MS = 300


class Program:
    """The app in a worker. `report` gets the progress bar of a long job."""

    def __init__(self, height: int, report: "Callable[[str], None]") -> None:
        self._report = report
        self._board = Board(height, self._show_progress)
        self._app: "App | None" = None
        self._steps: "Iterator[None]" = iter(())
        self._bar: "tuple[str, int] | None" = None

    def start(self, notice: str, place: str) -> None:
        self._app, self._board.place = None, place
        self._app = App(self._board)
        if notice:
            self._app.say(notice, ALERT)
        self.press("")

    def press(self, key: str) -> None:
        """Begin to act on a key. `advance` does the work."""
        self._began, self._bar = ticks_ms(), None
        self._steps = self._app.steps(key) if self._app else iter(())

    def advance(self) -> str:
        """Do one step, and return the screen once there are no more.

        This MicroPython collects garbage only between calls from JavaScript.
        """
        try:
            for _ in self._steps:
                return ""
        except Restart as restart:
            return json.dumps({"restart": restart.args[0]})
        if self._app:
            self._app.running = True  # there is nowhere to quit to
        canvas = self._board.canvas
        return self._view(canvas.height, {"words": canvas.words()})

    def reread(self, names: str) -> None:
        """Take in another tab's changes to these files, whose names are separated by slashes."""
        if self._app and self._app.session.data.name + ".pfit" in names.split("/"):
            try:
                self._app.reread()
            except OSError:
                self.start("That data set was renamed or deleted in another tab.", "")

    def _show_progress(self) -> None:
        """Report the header alone, and the place to go back to if the page stops the job."""
        app = self._app
        if (
            app
            and app.progress.bar != self._bar
            and ticks_diff(ticks_ms(), self._began) > _PATIENCE_MS
        ):
            self._bar = bar = app.progress.bar
            place = text_of(lambda file: app.write_place(file, True))
            job = {"anyKeyStops": bar and bar[0] == ANY_KEY, "place": place}
            self._report(self._view(app.display.top, dict(job)))

    def _view(self, rows: int, view: "dict[str, object]") -> str:
        palette = [rgb(colour) for colour in range(COUNT)]
        self._board.canvas.write("/frame", rows)
        return json.dumps(dict(view, palette=palette))
