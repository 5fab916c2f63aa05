"""The Fit tab: the three lines, or the chosen model. Its report can also be saved as a file."""

from pocketapp.widgets.listing import Listing
from pocketfit.exact.errors import FitError
from pocketplot.colours import ACCENT, INK
from pocketplot.text import shorten, wrapped
from pocketreport.figures import Page
from pocketreport.reports.sections import sections

if False:  # for the type checker
    from collections.abc import Callable, Iterator

    from pocketapp.state.session import Session
    from pocketapp.widgets.screen import Hints, Shell
    from pocketfit.data.steps import Steps
    from pocketfit.exact.number import Number
    from pocketreport.reports.sections import Section

_WIDEST = 100  # characters
_FILE_WIDTH = 78


class FitTab(Listing):
    """A report that was shown whole is kept as text, and then needs none of the fit's code."""

    _fraction_text: "Callable[..., str] | None" = None

    def __init__(self, app: "Shell") -> None:
        super().__init__(app, "Fit", iter(()))
        self.top = self.session.scroll
        self._revision = -1
        self._sections: "list[Section]" = []

    def work(self) -> "Steps[None]":
        if self._revision != self.session.revision and "report" not in self.session.texts:
            self._fraction_text = None
            if self.session.option("fractions", 0):
                from pocketfit.exact.fraction import fraction_text

                self._fraction_text = fraction_text
            self._sections = yield from _prepared(self.session)
            if self._sections and self.session.has_model() and not self.app.progress.bar:
                self.app.progress.show("Loading")  # on a Pico, the equation can take a second

    def draw(self) -> None:
        session = self.session
        if self._revision != session.revision:
            self.restart(iter(session.texts.get("report") or self._new_report()))
        self._revision = -1  # a failure would leave the lines half made
        super().draw()
        self._revision, session.scroll = session.revision, self.top
        if self._is_whole and not session.refusal:
            session.texts["report"] = self._lines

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

    def _new_report(self) -> "Iterator[str]":
        width = min(self.display.columns, _WIDEST)
        page = Page(width, self._spell, self.session.chosen_rounding())
        page.has_fractions = bool(self._fraction_text)
        return _report(self.session, self._sections, page)

    def _spell(self, value: "Number", width: int) -> str:
        text = self._fraction_text and self._fraction_text(value, width, *self.session.rounding())
        return text or self.session.spell(value, width)


def save_results(app: "Shell") -> "Steps[None]":
    from pocketstore.exporting import save_lines

    session, name = app.session, app.session.data.name
    found, rounding = (yield from _prepared(session)), session.chosen_rounding()
    app.progress.show("Saving")
    page = Page(_FILE_WIDTH, session.spell if rounding else shorten, rounding)
    lines = _report(session, found, page, (name,))
    saved = save_lines(app.board.file_folders(), name, "-results.txt", lines)
    app.say_of_files("Saved as " + saved)


def _prepared(session: "Session") -> "Steps[list[Section]]":
    """Fit the rows. Return the sections of the report on that kind of fit."""
    if not len(session.data) or session.refusal:
        return []
    spec = session.spec()
    yield from session.run_solver(spec)
    found = sections(spec)
    yield from session.solve(spec)
    return found


def _report(
    session: "Session", found: "list[Section]", page: Page, heading: "tuple[str, ...]" = ()
) -> "Iterator[str]":
    """Yield the heading, and then the whole report or why there is none."""
    yield from heading
    data = session.data
    if not len(data):
        yield from page.block(wrapped("No points yet. Type them in Data.", page.width))
        return
    try:
        result = session.result(session.spec())
        for section in found:
            yield from section(result, page)
        last = [("data set", data.name)]
        if session.has_model() and session.text("sigma_x"):
            last.append(("Error bars of x count only under Three lines.", ""))
        if not session.has_model() and session.text("weights") not in ("", "equal"):
            last.append(("The weights count only for a model, such as One line.", ""))
        yield from page.indented(page.figures(last))
    except FitError as error:
        yield from page.block(["No fit:"] + wrapped(str(error), page.width))
