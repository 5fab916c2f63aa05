"""Log (seconds, reading) into a new data set, until a key is pressed."""

from pocketapp.widgets.display import DATA
from pocketapp.widgets.screen import TICK
from pocketapp.widgets.sensor import Clock, reading
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number
from pocketstore.files import is_full

from .datatab import DataTab
from .undoing import open_set

if False:  # for the type checker
    from pocketapp.widgets.screen import Hints, Shell
    from pocketfit.data.steps import Steps


def start_logging(app: "Shell", interval_ms: int) -> "Steps[None]":
    yield  # if the heap is low, the restart comes here, and none while logging
    shelf = app.shelf()
    name = shelf.create(shelf.free_name("log"), ["t (s)", "reading"], app.session.habits(), ())
    open_set(app, name, "")
    app.push(Logger(app, interval_ms))


class Logger(DataTab):
    """The Data tab while it logs. Each row has its true time, and a missed reading is skipped."""

    title = "Logging"
    takes_ticks = True
    may_restart = False

    def __init__(self, app: "Shell", interval_ms: int) -> None:
        super().__init__(app)
        self._interval, self._due = interval_ms, 0
        self._clock = Clock(app)
        self._start = -1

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
            words = "Row %d logged" % (len(session.data) + 1)
            session.change(words, session.next_key(), [], row)
        except (FitError, OSError) as error:
            if not (is_full(error) and self.app.shelf().deleted()):  # which then makes room
                self.app.open_tab(DATA)
            raise
        session.rest_at(len(session.data))
        self._due = now + self._interval - (now - self._start) % self._interval

    def hints(self) -> "Hints":
        return (("back", "stop"),)
