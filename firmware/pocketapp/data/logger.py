"""Log (seconds, reading) into a new data set, until a key is pressed."""

from pocketapp.widgets.display import DATA
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.sensor import TICK, Clock, reading
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number, parse

from .tab import DataTab

if False:  # for the type checker
    from pocketapp.widgets.screen import Hints
    from pocketapp.widgets.shell import Shell

_LEAST_MS, _MOST_MS = 200, 86400000


def ask_interval(app: "Shell") -> None:
    def take(text: str) -> None:
        num, den = parse(text or "1")
        if not _LEAST_MS * den <= 1000 * num <= _MOST_MS * den:
            raise FitError("give 0.2 to 86400")
        shelf = app.shelf()
        name = shelf.create(shelf.free_name("log"), ["t (s)", "reading"], app.session.habits(), ())
        data = shelf.open(name)
        app.session.data.close()
        app.use(data)
        app.push(Logger(app, 1000 * num // den))

    app.push(Prompt(app, "Log", "Seconds between readings; none for 1", take))


class Logger(DataTab):
    """A row has the time at which it was really taken. A turn that was missed is left out."""

    title = "Logging"

    def __init__(self, app: "Shell", interval_ms: int) -> None:
        super().__init__(app)
        self._interval, self._due = interval_ms, 0
        self._clock = Clock(app)
        self._start = -1
        self._clock.ask_for_a_turn()

    def key(self, key: str) -> None:
        session, clock = self.session, self._clock
        if key != TICK or not clock.wait_until(self._due):
            self.app.open_tab(DATA)
            self.app.say("Logging stopped")
            return
        now = clock.now()
        self._start = now if self._start < 0 else self._start
        row = [Number(now - self._start, 1000).text(), reading(self.app)]
        try:
            session.change(len(session.data), session.data.next_key(), [], row)
        except (FitError, OSError):
            self.app.open_tab(DATA)
            raise
        session.position = len(session.data)
        self._due = now + self._interval - (now - self._start) % self._interval
        clock.ask_for_a_turn()

    def hints(self) -> "Hints":
        return (("back", "stop"),)
