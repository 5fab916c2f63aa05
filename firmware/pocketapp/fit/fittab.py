"""The Fit tab: the three lines, or the chosen model. Its report can also be saved as a file."""

from pocketapp.widgets.listing import Listing
from pocketfit.engine.spec import LINES
from pocketfit.exact.errors import FitError
from pocketplot.colours import ACCENT, INK
from pocketplot.text import shorten, wrapped
from pocketreport.figures import Page

if False:  # for the type checker
    from collections.abc import Callable, Iterator

    from pocketapp.state.session import Session
    from pocketapp.widgets.screen import Hints, Shell
    from pocketfit.data.steps import Steps
    from pocketfit.engine.result import Result
    from pocketfit.exact.number import Number

    Reporter = Callable[[Result, Page], Iterator[str]]

_WIDEST = 100  # characters
_FILE_WIDTH = 78


class FitTab(Listing):
    _fraction_text: "Callable[..., str] | None" = None

    def __init__(self, app: "Shell") -> None:
        super().__init__(app, "Fit", iter(()))
        self.top = self.session.scroll
        self._revision = -1
        self._reporter: "Reporter | None" = None

    def work(self) -> "Steps[None]":
        if self._revision != self.session.revision:
            self._fraction_text = None
            if self.session.option("fractions", 0):
                from pocketfit.exact.fraction import fraction_text

                self._fraction_text = fraction_text
            self._reporter = yield from _prepared(self.session)

    def draw(self) -> None:
        if self._revision != self.session.revision:
            page = Page(
                min(self.display.columns, _WIDEST), self._spell, self.session.chosen_rounding()
            )
            self.restart(_report(self.session, self._reporter, page))
        self._revision = -1  # a failure would leave the lines half made
        super().draw()
        self._revision = self.session.revision
        self.session.scroll = self.top

    def colour_of(self, index: int) -> int:
        """Return the accent colour for the lines of the equation."""
        while index and self._lines[index].lstrip()[:2] in ("+ ", "- "):
            index -= 1
        return ACCENT if " = " in self._lines[index] else INK

    def key(self, key: str) -> None:
        if key in (".", "/", "f"):
            is_on = self.session.option("fractions", 0)
            self.app.choose(
                "Fractions: off" if is_on else "Fractions: on", {"fractions": 1 - is_on}
            )
        else:
            super().key(key)

    def hints(self) -> "Hints":
        hints = self.tab_hints()
        return hints[:2] + self.more_hint() + hints[2:]

    def soft_keys(self) -> "tuple[str, ...]":
        return ("up", "down", "tab", "menu")

    def _spell(self, value: "Number", width: int) -> str:
        text = self._fraction_text and self._fraction_text(value, width, *self.session.rounding())
        return text or self.session.spell(value, width)


def save_results(app: "Shell") -> "Steps[None]":
    from pocketstore.exporting import save_lines

    session, name = app.session, app.session.data.name
    reporter = yield from _prepared(session)

    def lines() -> "Iterator[str]":
        yield name
        yield from _report(session, reporter, Page(_FILE_WIDTH, shorten, None))

    saved = save_lines(app.board.file_folders(), name, "-results.txt", lines())
    app.say_of_files("Saved as " + saved)


def _prepared(session: "Session") -> "Steps[Reporter | None]":
    """Fit the rows. Return the function that reports on that kind of fit."""
    if not len(session.data) or session.refusal:
        return None
    spec = session.spec()
    yield from session.run_solver(spec)
    if spec.kind == LINES:
        from pocketreport.linereport import lines_report as reporter
    else:
        from pocketreport.models.modelreport import model_report as reporter
    yield from session.solve(spec)
    return reporter


def _report(session: "Session", reporter: "Reporter | None", page: Page) -> "Iterator[str]":
    """Yield the whole report, or why there is none."""
    data = session.data
    if not len(data):
        yield from page.block(wrapped("No points yet. Type them in Data.", page.width))
        return
    try:
        result = session.result(session.spec())
        yield from reporter(result, page) if reporter else ()
        last = [("n", str(len(data))), ("data set", data.name)]
        if session.has_model() and session.text("sigma_x"):
            last.append(("Error bars of x count only under Three lines.", ""))
        if not session.has_model() and session.text("weights") not in ("", "equal"):
            last.append(("The weights count only for a model, such as One line.", ""))
        yield from page.indented(page.figures(last))
    except FitError as error:
        yield from page.block(["No fit:"] + wrapped(str(error), page.width))
