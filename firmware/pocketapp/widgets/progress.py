"""Show how far a long job is, and let the person stop it."""

from time import ticks_diff, ticks_ms  # type: ignore[attr-defined]

if False:  # for the type checker
    from .board import Board
    from .display import Display

ANY_KEY = "Any key stops"
_PATIENCE_MS = 250  # before the bar first shows, and between looks at the keys
_MANY_CALLS = 64  # a job that has got so far is long, whatever the clock says
_MOST_WAITING = 16
_BACK = ("back", "soft2")
_LEAVING = ("soft2", "soft3", "tab", "backtab", "menu", "m", "quit")


class Stopped(Exception):
    """The person stopped a job. It is no FitError, so it is not taken for a fault of the data."""


class Progress:
    """The callback of long jobs. Keys that do not stop the job wait in `typed_ahead`."""

    def __init__(self, board: "Board", display: "Display") -> None:
        self.typed_ahead: "list[str]" = []
        self._board = board
        self._display = display
        self.reset()

    def reset(self) -> None:
        self.bar: "tuple[str, int] | None" = None  # what is on screen
        self.note = ""  # what the job has found so far
        self.is_drawing = False  # such a job changes nothing, so leaving its screen stops it too
        self.stopped_drawing = False
        self._any_key_says = ""
        self._calls = 0
        self._looked_at = ticks_ms()

    def __call__(self, label: str, percent: int, can_stop: bool = True) -> None:
        self._calls += 1
        if self._calls % _MANY_CALLS and ticks_diff(ticks_ms(), self._looked_at) < _PATIENCE_MS:
            return
        if self.bar != (label, percent // 10):
            self.bar = (label, percent // 10)
            self._display.progress(label, percent, can_stop and label != ANY_KEY)
        self._looked_at = ticks_ms()
        if can_stop and len(self.typed_ahead) < _MOST_WAITING:
            self._take(self._board.read_key(False))

    def show(self, label: str) -> None:
        """Show the bar at once, for a job that is known to be long."""
        self.bar = (label, 0)
        self._display.progress(label, 0, label != ANY_KEY)
        self._looked_at = ticks_ms()

    def loading(self) -> None:
        """Show a bar if loading code takes a while, unless the job has its own."""
        if not self.bar and ticks_diff(ticks_ms(), self._looked_at) >= _PATIENCE_MS:
            self.bar = ("Loading", 0)
            self._display.progress("Loading", 0, False)

    def tell(self, note: str) -> None:
        """Show what the job has found so far, in place of the screen's body."""
        self.note = note
        self._display.clear()
        self._display.status(note)
        self._display.show()

    def stop_on_any_key(self, message: str) -> None:
        """Begin a long job whose label is ANY_KEY."""
        self._any_key_says = message
        self.show(ANY_KEY)
        self._take(self._board.read_key(False))

    def _take(self, key: str) -> None:
        if not key:
            return
        if self._any_key_says:
            raise Stopped(self._any_key_says)
        if self.is_drawing and key in _LEAVING:
            self.typed_ahead.append(key)
        elif key in _BACK:
            self.typed_ahead.clear()
        else:
            self.typed_ahead.append(key)
            return
        self.stopped_drawing = self.is_drawing
        raise Stopped("Stopped")
