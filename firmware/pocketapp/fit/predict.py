"""Prediction both ways: type x for y, or y for x."""

from pocketapp.widgets.entry import TypingScreen
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse
from pocketplot.colours import ACCENT, INK, PAPER
from pocketreport.figures import figures, layout

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketapp.widgets.screen import Hints
    from pocketapp.widgets.shell import Shell
    from pocketfit.exact.number import Number
    from pocketfit.linear.fitted import FittedModel
    from pocketreport.figures import Figure


class Predict(TypingScreen):
    title = "Predict"

    def __init__(self, app: "Shell", result: "FittedModel") -> None:
        super().__init__(app)
        self._result = result
        model = self._result.model
        self._names = [model.names[column] for column in model.predictors + [model.y]]
        self._values: "list[Number | str]" = ["?"] * len(self._names)
        self._y = len(self._names) - 1
        if self.session.text("weights").isdigit():
            self._names.append("new point's weight")
            self._values.append("1")
        self._interval: "list[Figure]" = []
        self._field = 0

    def draw(self) -> None:
        display, spell = self.display, self.session.spell
        lines = []
        for index, figure in enumerate(list(zip(self._names, self._values)) + self._interval):
            lines += [(index, line) for line in layout([figure], display.columns, spell)]
        chosen = [index for index, _ in lines].index(self._field)
        top = max(0, min(chosen, len(lines) - display.rows))
        for row, (index, line) in enumerate(lines[top : top + display.rows]):
            display.write(row, line, *((PAPER, ACCENT) if index == self._field else (INK, PAPER)))
        if self.entry is not None:
            self.draw_entry(self._names[self._field])
        elif "?" in self._values:
            display.status("Type a value; %s: next" % display.key_names["down"])

    def state(self) -> object:
        return self.entry, self._field, self._values

    def key(self, key: str) -> None:
        was_typing = self.entry is not None
        if self.typing_key(key):
            return
        if key in ("up", "down"):
            self._field = (self._field + (1 if key == "down" else -1)) % len(self._names)
        elif was_typing and key == "enter":
            if "?" in self._values[: self._y] and self._field < self._y:
                self._field = self._values.index("?")
        else:
            super().key(key)

    def accept(self, text: str) -> None:
        if not text:
            return
        if parse(text)[0] <= 0 and self._field > self._y:
            raise FitError("a weight must be above 0")
        values, y, result = self._values[:], self._y, self._result
        values[self._field] = text
        interval: "list[Figure]" = []
        if self._field == y:
            values[0], *others = result.every_x_for(text)
            interval = [("or " + self._names[0], other) for other in others]
        elif "?" not in values[:y]:
            values[y] = result.predict(*values[:y])
            weight = (values[y + 1 :] or ["1"])[0]
            interval += figures(
                "95% from,to", lambda: result.prediction_interval(*values[:y], weight=weight)
            )
        self._values, self._interval = values, interval

    def hints(self) -> "Hints":
        return (("back", "back"),) if self.entry is None else self.typing_hints()

    def soft_keys(self) -> "tuple[str, ...]":
        return ("up", "down", "back" if self.entry is None else "erase", "enter")
