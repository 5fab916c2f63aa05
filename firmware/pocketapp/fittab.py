"""The Fit tab: the three lines, or the chosen model."""

from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import Number
from pocketplot.text import wrapped
from pocketreport.figures import layout
from pocketreport.lines import extreme_figures, line_figures, line_table

from .listing import Listing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pocketfit.lines.linefit import LineFit
    from pocketreport.figures import Figure, Spell

    from .app import App
    from .screen import Hints
    from .session import Session


class FitTab(Listing):
    def __init__(self, app: "App") -> None:
        super().__init__(app, "Fit", iter(()))
        self.top = self.session.scroll
        self._revision = -1

    def draw(self) -> None:
        if self._revision != self.session.revision:
            self.restart(result_lines(self.session, self.display.columns, self._spell))
        self._revision = -1  # an interrupt would leave the lines half made
        super().draw()
        self._revision = self.session.revision
        self.session.scroll = self.top

    def key(self, key: str) -> None:
        if key in (".", "/", "f"):
            self.session.choose("fractions", 1 - self.session.option("fractions", 0))
        else:
            super().key(key)

    def hints(self) -> "Hints":
        return self.app.tab_hints()

    def soft_keys(self) -> "tuple[str, ...]":
        return ("up", "down", "tab", "menu")

    def _spell(self, value: Number, width: int) -> str:
        text = ""
        if self.session.option("fractions", 0):
            from pocketfit.exact.fraction import fraction_text

            text = fraction_text(value, width, *self.session.rounding())
        return text or self.session.spell(value, width)


def result_lines(session: "Session", width: int, spell: "Spell") -> "Iterator[str]":
    """The whole report, or why there is none."""
    data = session.data
    if not len(data):
        yield from wrapped("No points yet. Type them in Data.", width)
        return
    try:
        if session.text("model"):
            session.check_room()
            yield from layout(_model_figures(session), width, spell)
        else:
            fit, ratio = session.line_fit(), session.text("ratio")
            yield from line_table(fit, ratio, width, spell)
            names = [data.columns[column] for column in session.pair()]
            if names != ["x", "y"]:
                yield from layout(zip(("x is", "y is"), names), width, spell)
            yield from layout(line_figures(fit, ratio), width, spell)
            # Last, because once an extreme point is removed they need a pass over the rows.
            yield from layout(extreme_figures(_tight_fit(session)), width, spell)
        yield from layout([("data set", data.name)], width, spell)
    except FitError as error:
        yield "No fit:"
        yield from wrapped(str(error), width)


def _tight_fit(session: "Session") -> "LineFit":
    try:
        session.line_fit().statistics().minimum()
    except Undefined:
        return session.line_fit(True)
    return session.line_fit()


def _model_figures(session: "Session") -> "Iterator[Figure]":
    from pocketreport.models import model_figures, plane_figures

    from .modelling import gather, model_result

    names = session.data.columns
    if session.text("model") == "plane":
        from pocketfit.lines.plane import PlaneFit

        if not isinstance(session.model_fit, PlaneFit):
            gather(session, PlaneFit(len(names)))
        return plane_figures(session.model_fit.solve(), names, len(session.data))
    weights = session.text("weights")
    if weights.isdigit():
        weights = names[int(weights)]
    return model_figures(model_result(session), weights)
