"""Run a search for the best model, and keep its result in the session as plain text.

So a restart can come between a search and its list, and does not run the search again.
"""

from pocketapp.widgets.progress import ANY_KEY
from pocketfit.data.names import is_compound, symbol
from pocketfit.engine.selection import (
    DEFAULT_POWERS,
    MAX_PREDICTORS,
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

    from pocketapp.state.settings import Settings
    from pocketapp.widgets.screen import Shell
    from pocketfit.data.steps import Steps
    from pocketfit.exact.number import Number
    from pocketfit.searches.compare import Candidate
    from pocketfit.searches.found import Found
    from pocketfit.searches.powers import SearchResult

USUAL_TOP, USUAL_DEGREE = 20, 5


def powers_of(settings: "Settings", column: int) -> "list[str]":
    text = settings.text("powers%d" % column)
    return text.split() if text else list(DEFAULT_POWERS)


def predictors(settings: "Settings") -> "list[int]":
    """Return the columns that the search of powers tries. Unless told, it takes the first few."""
    others = [i for i in range(len(settings.data.columns)) if i != settings.pair()[1]]
    taken = settings.sigma_columns() + [settings.option("weights", -1)]
    taken += [column for column in others if str(column) in settings.text("replicates")]
    usual = [column for column in others if column not in taken][:MAX_PREDICTORS]
    return [column for column in others if settings.option("use%d" % column, column in usual)]


def _rank_powers(app: "Shell") -> "Steps[None]":
    app.progress.stop_on_any_key("Search cancelled")
    shown = 4 if app.display.columns < 30 else 10  # enough to fill the first screen
    shown += app.display.extra_rows
    found = yield from search_powers(app, ANY_KEY, shown)
    list_powers(app, found, shown)
    app.session.found = found
    app.say("%d tried, %d skipped" % (found.tried, found.skipped))


def search_powers(app: "Shell", label: str, measured: "int | None") -> "Steps[SearchResult]":
    session = app.session
    names, sources = session.names(), predictors(session) + [session.pair()[1]]
    columns = [dict(zip(session.pair(), session.axes())).get(i, i) for i in sources]
    changed: "dict[str, Sequence[object]]" = {
        names[column]: powers_of(session, i)
        for i, column in zip(sources, columns)
        if tuple(powers_of(session, i)) != DEFAULT_POWERS
    }
    rows = session.counted_rows(label).picking(columns)
    # Once the list is shown, only Back stops the work on its later models.
    rows.progress = lambda percent: app.progress("Reading" if session.ranked else label, percent)
    return best_powers(
        rows,
        [names[i] for i in columns],
        column_powers=changed,
        top=session.option("top", USUAL_TOP),
        relative=_is_relative(app),
        rank=RANKINGS[not session.option("by_r2", 0)],
        measured=measured,
    )


def list_powers(app: "Shell", found: "SearchResult", measured: int) -> None:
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
    names = app.session.names()
    text = model.equation(lambda value: app.session.spell(value, app.display.columns))
    for name in names:
        text = text.replace(
            "`%s`" % name, "(%s)" % symbol(name) if is_compound(symbol(name)) else symbol(name)
        )
    return text


def _rank_degrees(app: "Shell") -> "Steps[None]":
    session = app.session
    app.progress.stop_on_any_key("Search cancelled")
    pair, highest = list(session.axes()), session.option("degree", USUAL_DEGREE)
    names, points = (
        [session.names()[i] for i in pair],
        session.counted_rows(ANY_KEY).picking(pair),
    )
    degrees = best_degrees(points, names, 1, highest, _is_relative(app))
    best, ranked = degrees.best(), []
    for degree in degrees.degrees:
        yield
        app.progress(ANY_KEY, 100)
        label = _polynomial(degree) + (" (best)" if degree == best else "")
        try:
            result = degrees.result(degree)
            label = _label(app, label, result.r2_weighted(), "aicc", result.aicc)
        except Undefined as reason:
            label += "\n%s" % reason
        ranked.append([label, str(degree)])
    session.ranked, session.best = ranked, best - 1


def _rank_curves(app: "Shell") -> "Steps[None]":
    """Compare the named models. Unlike the other searches, this heeds weights and error bars."""
    session = app.session
    app.progress.stop_on_any_key("Comparison cancelled")
    x, y = session.axes()
    spec = FitSpec(session.names(), x=x, y=y, weighting=session.weighting(False))
    found = yield from best_curves(
        spec,
        session.counted_rows(ANY_KEY),
        lambda best: app.progress.tell("Best so far: " + best.name),
        session.cache,
    )
    # base is exp, written another way.
    session.ranked = [_curve_entry(app, one) for one in found if one.name != "base"]
    session.best, session.cache.compared = 0, {}


def _is_relative(app: "Shell") -> bool:
    return app.session.text("weights") == "relative"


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


def rank(app: "Shell", what: str) -> "Steps[None]":
    """Run the search for the best "powers", "degrees" or "curves", and have its list shown."""
    if not app.session.ranked:
        searches = {"powers": _rank_powers, "degrees": _rank_degrees, "curves": _rank_curves}
        yield from searches[what](app)
    app.start("best_models", what)
