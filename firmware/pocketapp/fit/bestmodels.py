"""Run a search, list its models, and adopt one.

The list is kept in the session as plain text, so after a restart the search is not run again.
"""

from pocketapp.widgets.menu import PAGE, Menu
from pocketapp.widgets.progress import ANY_KEY
from pocketfit.data.names import symbol
from pocketfit.data.steps import finish
from pocketfit.engine.selection import (
    DEFAULT_POWERS,
    RANKINGS,
    best_curves,
    best_degrees,
    best_powers,
)
from pocketfit.engine.spec import FitSpec, curve_names
from pocketfit.exact.errors import Undefined
from pocketfit.formula.catalogue import POLYNOMIALS

from .adopting import adopt
from .searchmenu import USUAL_DEGREE, USUAL_TOP, powers_of, predictors

if False:  # for the type checker
    from collections.abc import Callable, Sequence

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Hints, Shell
    from pocketfit.data.steps import Steps
    from pocketfit.exact.number import Number
    from pocketfit.searches.compare import Candidate
    from pocketfit.searches.found import Found
    from pocketfit.searches.powers import SearchResult

_AICC = "Lower aicc fits better"


class _Ranked(Menu):
    """The models that a search has found, below a note on what their figures mean."""

    must_be_read = True

    def __init__(self, app: "Shell", title: str, note: str) -> None:
        super().__init__(app, title, self._choices, app.session.best, note)

    def key(self, key: str) -> None:
        if key in (".", "s"):
            self._save()
        else:
            super().key(key)

    def hints(self) -> "Hints":
        return (("back", "back"), ("save", "save"), ("enter", "OK"))

    def _choices(self) -> "list[Item]":
        return [(label, self._adopt, model) for label, model in self.session.ranked]

    def _adopt(self, model: str) -> None:
        if "~" in model:
            from pocketapp.fit.ownmodel import adopt_own

            adopt_own(self.app, model)
        else:
            adopt(self.app, model, "degree " + model if model.isdigit() else model.lstrip("="))
        self.session.ranked = []

    def _save(self) -> None:
        from pocketstore.exporting import save_lines

        name, labels = self.session.data.name, [label for label, _ in self.session.ranked]
        lines = [name + ": " + self.title, self._note]
        lines += ["%d  %s" % (i, label.replace("\n", "   ")) for i, label in enumerate(labels, 1)]
        saved = save_lines(self.app.board.file_folders(), name, "-ranked.txt", lines)
        self.app.say_of_files("Saved as " + saved)


class _BestPowers(_Ranked):
    """RMS errors are slow, so those of the later pages wait until they are needed."""

    def __init__(self, app: "Shell", found: "SearchResult | None") -> None:
        first = "Highest r2" if app.session.option("by_r2", 0) else "Likeliest"
        note = first + " first; rms is the typical miss in y."
        super().__init__(app, "Best powers", note + _weights_remark(app))
        self._found = found

    def key(self, key: str) -> None:
        before = self.chosen
        super().key(key)
        if self.chosen >= PAGE:
            chosen, self.chosen = self.chosen, before  # in case the person stops what follows
            self._measure_all()
            self.chosen = chosen

    def _save(self) -> None:
        self._measure_all()
        super()._save()

    def _measure_all(self) -> None:
        ranked = self.session.ranked
        if not all(label for label, _ in ranked):
            found = self._found or finish(_search_powers(self.app, "Reading", 1))
            found.measure()
            _list_powers(self.app, found, len(ranked))


def _rank_powers(app: "Shell") -> "Steps[None]":
    found = None
    if not app.session.ranked:
        app.progress.stop_on_any_key("Search cancelled")
        found = yield from _search_powers(app, ANY_KEY, PAGE + 1)
        _list_powers(app, found, PAGE + 1)
        app.say("%d tried, %d skipped" % (found.tried, found.skipped))
    app.push(_BestPowers(app, found))


def _search_powers(app: "Shell", label: str, measured: "int | None") -> "Steps[SearchResult]":
    session = app.session
    names, columns = session.data.columns, predictors(session) + [session.pair()[1]]
    changed: "dict[str, Sequence[object]]" = {
        names[i]: powers_of(session, i)
        for i in columns
        if tuple(powers_of(session, i)) != DEFAULT_POWERS
    }
    rows = session.rows().picking(columns)
    # Once the list is shown, only Back stops the work on its later models.
    rows.progress = lambda percent: app.progress("Reading" if session.ranked else label, percent)
    return best_powers(
        rows,
        [names[i] for i in columns],
        column_powers=changed,
        top=session.option("top", USUAL_TOP),
        relative=_is_relative(app),
        rank=_ranking(app),
        measured=measured,
    )


def _list_powers(app: "Shell", found: "SearchResult", measured: int) -> None:
    session = app.session
    session.best, session.ranked = (
        0,
        [
            [
                _label(app, _equation(app, one), one.r2(), "rms", one.rms) if i < measured else "",
                one.formula,
            ]
            for i, one in enumerate(found.models)
        ],
    )


def _equation(app: "Shell", model: "Found") -> str:
    names = app.session.data.columns
    text = model.equation(lambda value: app.session.spell(value, app.display.columns))
    for name in names:
        text = text.replace("`%s`" % name, symbol(name))
    return text


def _rank_degrees(app: "Shell") -> "Steps[None]":
    session = app.session
    if not session.ranked:
        app.progress.stop_on_any_key("Search cancelled")
        pair, highest = list(session.pair()), session.option("degree", USUAL_DEGREE)
        names, points = (
            [session.data.columns[i] for i in pair],
            session.rows(ANY_KEY).picking(pair),
        )
        degrees = best_degrees(points, names, 1, highest, _is_relative(app))
        best, ranked = degrees.best(), []
        for degree in degrees.degrees:
            yield
            app.progress(ANY_KEY, 100)
            label = _polynomial(degree) + (" (best)" if degree == best else "")
            try:
                result = degrees.result(degree)
                label = _label(app, label, result.r2(), "aicc", result.aicc)
            except Undefined as reason:
                label += "\n%s" % reason
            ranked.append([label, str(degree)])
        session.ranked, session.best = ranked, best - 1
    note = _AICC + "; r2: the share explained."
    app.push(_Ranked(app, "Degrees", note + _weights_remark(app)))


def _rank_curves(app: "Shell") -> "Steps[None]":
    """Compare the named models. Unlike the other searches, this heeds weights and error bars."""
    session = app.session
    if not session.ranked:
        app.progress.stop_on_any_key("Comparison cancelled")
        x, y = session.pair()
        spec = FitSpec(session.data.columns, x=x, y=y, weighting=session.weighting(False))
        found = yield from best_curves(spec, session.rows(ANY_KEY))
        # base is exp, written another way.
        session.ranked = [_curve_entry(app, one) for one in found if one.name != "base"]
        session.best = 0
    app.push(_Ranked(app, "Best curves", _AICC + "; sd is the scatter left."))


def _is_relative(app: "Shell") -> bool:
    return app.session.text("weights") == "relative"


def _ranking(app: "Shell") -> str:
    return RANKINGS[not app.session.option("by_r2", 0)]


def _weights_remark(app: "Shell") -> str:
    is_unheeded = app.session.weighting(False) and not _is_relative(app)
    return " Ranked without the weights." if is_unheeded else ""


def _polynomial(degree: int) -> str:
    if degree < 3:
        return ("a+b*x", "a+b*x+c*x^2")[degree - 1]
    return "a+b*x+...+%s*x^%d" % (chr(ord("a") + degree), degree)


def _curve_entry(app: "Shell", model: "Candidate") -> "list[str]":
    name, equation = model.name, model.equation
    setting = "=" + name if name in curve_names(True) else name
    if name in POLYNOMIALS:
        degree = 2 + POLYNOMIALS.index(name)
        setting, equation = str(degree), _polynomial(degree)
    figures = model.why or "a perfect fit"
    if not (model.why or model.aicc is None or model.residual_sd is None):
        room = (app.display.columns - len("1 aicc  sd ")) // 2
        aicc, spread = [app.session.spell(one, room) for one in (model.aicc, model.residual_sd)]
        figures = "aicc %s sd %s" % (aicc, spread)
    return ["%s %s\n%s" % (name, equation, figures), setting]


def _label(
    app: "Shell", title: str, r2: "Number", name: str, compute: "Callable[[], Number]"
) -> str:
    room = app.display.columns - 2 - len("r2  " + name + " ")
    r2_text = app.session.spell(r2, room // 2 + 1)
    try:
        other = app.session.spell(compute(), room - len(r2_text))
    except Undefined:
        other = "none"
    return "%s\nr2 %s %s %s" % (title, r2_text, name, other)


SEARCHES = {"powers": _rank_powers, "degrees": _rank_degrees, "curves": _rank_curves}
