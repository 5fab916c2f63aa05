"""The sensor's reading and its calibrated value, again and again until a key is pressed."""

from pocketapp.widgets.screen import Screen
from pocketapp.widgets.sensor import TICK, Clock, reading
from pocketfit.exact.errors import FitError
from pocketplot.colours import ACCENT, INK
from pocketreport.prediction import calibration_figures

if False:  # for the type checker
    from pocketapp.widgets.screen import Hints
    from pocketapp.widgets.shell import Shell
    from pocketfit.regression.fitted import FittedModel
    from pocketreport.figures import Figure

_PAUSE_MS = 250


class Live(Screen):
    """The reading is y."""

    title = "Live"

    def __init__(self, app: "Shell", result: "FittedModel") -> None:
        super().__init__(app)
        self._result = result
        self._page = self.session.page(self.display.columns)
        self._lines: "list[str]" = []
        self._clock = Clock(app)
        self._clock.ask_for_a_turn()

    def draw(self) -> None:
        for row, line in enumerate(self._lines[: self.display.rows]):
            self.display.write(row, line, INK if row else ACCENT)

    def state(self) -> object:
        return self._lines

    def key(self, key: str) -> None:
        clock = self._clock
        if key != TICK or not clock.wait_until(clock.now() + _PAUSE_MS * bool(self._lines)):
            self.app.close(self)
            return
        model, page, y = self._result.model, self._page, reading(self.app)
        name = model.names[model.predictors[0]]
        try:
            found = self._result.calibrate(y)
            items: "list[Figure]" = [(name, page.spell(found.x, page.width))]
            items += calibration_figures(found, name, page)
        except FitError as reason:
            items = [(name, str(reason))]
        self._lines = list(page.figures(items + [(model.names[model.y], y)]))
        clock.ask_for_a_turn()

    def hints(self) -> "Hints":
        return (("back", "stop"),)
