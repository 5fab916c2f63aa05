"""The app, for worker.js to step. Each answer is JSON, with its pixels in the file /frame."""

import json
from time import ticks_diff, ticks_ms  # type: ignore[attr-defined]

from board import Board
from pocketapp.app import App
from pocketapp.widgets.display import DATA, FIT
from pocketapp.widgets.progress import ANY_KEY
from pocketplot.colours import ALERT, COUNT, rgb

if False:  # for the type checker
    from collections.abc import Callable

_PATIENCE_MS = 300


class Program:
    """`report` gets the progress bar of a long job."""

    def __init__(self, height: int, report: "Callable[[str], None]") -> None:
        self._report = report
        self._board = Board(height, self._show_progress)
        self._app: "App | None" = None
        self._bar: "tuple[str, int] | None" = None

    def start(self, notice: str, in_fit: bool) -> str:
        self._app = None
        self._app = app = App(self._board)
        app.open_tab(FIT if in_fit else DATA)
        if notice:
            app.say(notice, ALERT)
        return self.press("")

    def press(self, key: str) -> str:
        self._began, self._bar = ticks_ms(), None
        if self._app:
            self._app.step(key)
            self._app.running = True  # there is nowhere to quit to
        canvas = self._board.canvas
        return self._view(canvas.height, {"words": canvas.words()})

    def reread(self, names: str) -> None:
        """Another tab has changed these files, whose names are parted by slashes."""
        if self._app and self._app.session.data.name + ".pfit" in names.split("/"):
            try:
                self._app.session.reread()
            except OSError:
                self.start("That data set was renamed or deleted in another tab.", False)

    def _show_progress(self) -> None:
        """Only the header, since the rest may show what is not kept yet."""
        app = self._app
        if (
            app
            and app.progress.bar != self._bar
            and ticks_diff(ticks_ms(), self._began) > _PATIENCE_MS
        ):
            self._bar = bar = app.progress.bar
            self._report(self._view(app.display.top, {"anyKeyStops": bar and bar[0] == ANY_KEY}))

    def _view(self, rows: int, view: "dict[str, object]") -> str:
        palette = [rgb(colour) for colour in range(COUNT)]
        self._board.canvas.write("/frame", rows)
        return json.dumps(dict(view, palette=palette))
