"""Run a search, list its models, and adopt one.

The list is kept in the session as plain text, so after a restart the search is not run again.
"""

from pocketapp.widgets.display import FIT
from pocketapp.widgets.menu import Menu
from pocketapp.widgets.progress import ANY_KEY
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

if False:  # for the type checker
    from collections.abc import Callable, Sequence

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell
    from pocketfit.data.steps import Steps
    from pocketfit.exact.number import Number
    from pocketfit.searches.compare import Candidate
    from pocketfit.searches.powers import SearchResult


def _rank_powers(app: "Shell") -> "Steps[None]":
    found = None
    if not app.session.search.ranked:
        app.progress.stop_on_any_key("Search cancelled")
        count = app.display.rows // 2 + 1  # enough to overfill the screen, at two rows each
        found = yield from _search_powers(app, ANY_KEY, count)
        _list_powers(app, found, count)
        app.say("%d tried, %d skipped" % (found.tried, found.skipped))
    app.push(_BestPowers(app, found))


def _search_powers(app: "Shell", label: str, measured: "int | None") -> "Steps[SearchResult]":
    session, setup = app.session, app.session.search
    names, columns = session.data.columns, sorted(setup.predictors) + [session.pair()[1]]
    changed: "dict[str, Sequence[object]]" = {
        names[i]: setup.powers[i] for i in columns if tuple(setup.powers[i]) != DEFAULT_POWERS
    }
    rows = session.rows().picking(columns)
    # Once the list is shown, only Back stops the work on its later models.
    rows.progress = lambda percent: app.progress("Reading" if setup.ranked else label, percent)
    return best_powers(
        rows,
        [names[i] for i in columns],
        column_powers=changed,
        top=setup.top,
        relative=setup.is_relative,
        rank=RANKINGS[setup.by_likelihood],
        measured=measured,
    )


def _list_powers(app: "Shell", found: "SearchResult", measured: int) -> None:
    app.session.search.ranked = [
        [_label(app, one.formula, one.r2(), "rms", one.rms) if i < measured else "", one.formula]
        for i, one in enumerate(found.models)
    ]


class _BestPowers(Menu):
    """The list of best powers. RMS errors are slow, so those off screen wait until needed."""

    def __init__(self, app: "Shell", found: "SearchResult | None") -> None:
        super().__init__(app, "Best models", _items(app, True))
        self._found = found

    def key(self, key: str) -> None:
        app, ranked, listed = self.app, self.session.search.ranked, len(self._current())
        if key.isdigit() and (int(key) - 1) % 10 < len(ranked):
            _adopt(app, ranked[(int(key) - 1) % 10][1], True)
            return
        nears_the_end = key == "end" or (key == "up" and not self._chosen)
        if (nears_the_end or (key == "down" and self._chosen + 2 >= listed)) and listed < len(
            ranked
        ):
            found = self._found or finish(_search_powers(app, "Reading", 1))
            found.measure()
            _list_powers(app, found, len(ranked))
            self._items = _items(app, True)
        super().key(key)


def _rank_degrees(app: "Shell") -> "Steps[None]":
    session, setup = app.session, app.session.search
    if not setup.ranked:
        app.progress.stop_on_any_key("Search cancelled")
        pair = list(session.pair())
        names, points = (
            [session.data.columns[i] for i in pair],
            session.rows(ANY_KEY).picking(pair),
        )
        degrees = best_degrees(points, names, 1, setup.highest_degree, setup.is_relative)
        best, ranked = degrees.best(), []
        for degree in degrees.degrees:
            yield
            app.progress(ANY_KEY, 100)
            label = "degree %d (best)" % degree if degree == best else "degree %d" % degree
            try:
                result = degrees.result(degree)
                label = _label(app, label, result.r2(), "aicc", result.aicc)
            except Undefined as reason:
                label += "\n%s" % reason
            ranked.append([label, str(degree)])
        setup.ranked, setup.best = ranked, best - 1
    app.push(Menu(app, "Degrees", _items(app, True), setup.best))


def _rank_curves(app: "Shell") -> "Steps[None]":
    """Compare the named models. Unlike the other searches, this heeds weights and error bars."""
    session, setup = app.session, app.session.search
    overrides = setup.is_relative or session.text("weights") == "relative"
    if not setup.ranked:
        app.progress.stop_on_any_key("Comparison cancelled")
        weighting = session.weighting(False, setup.is_relative if overrides else None)
        x, y = session.pair()
        spec = FitSpec(session.data.columns, x=x, y=y, weighting=weighting)
        found = yield from best_curves(spec, session.rows(ANY_KEY))
        setup.ranked = [[_curve_label(app, one), _setting_of(one.name)] for one in found]
    app.push(Menu(app, "Best curves", _items(app, overrides)))


def _setting_of(name: str) -> str:
    if name in POLYNOMIALS:
        return str(2 + POLYNOMIALS.index(name))
    return "=" + name if name in curve_names(True) else name


def _curve_label(app: "Shell", model: "Candidate") -> str:
    if model.why or model.aicc is None or model.residual_sd is None:
        return "%s\n%s" % (model.name, model.why or "a perfect fit")
    room = (app.display.columns - len("1 aicc  sd ")) // 2
    aicc, spread = [app.session.spell(value, room) for value in (model.aicc, model.residual_sd)]
    return "%s\naicc %s sd %s" % (model.name, aicc, spread)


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


def _items(app: "Shell", sets_weights: bool) -> "list[Item]":
    ranked = app.session.search.ranked
    return [(label, _adopt, app, model, sets_weights) for label, model in ranked if label]


def _adopt(app: "Shell", model: str, sets_weights: bool) -> None:
    session = app.session
    if sets_weights:
        session.choose("weights", "relative" if session.search.is_relative else "")
    if session.search.is_relative:
        session.choose("sigma_y", "")
    session.adopt(model)
    session.search.ranked = []
    app.open_tab(FIT)


SEARCHES = {"powers": _rank_powers, "degrees": _rank_degrees, "curves": _rank_curves}
