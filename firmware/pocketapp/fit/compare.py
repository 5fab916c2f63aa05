"""Which curve is it? Fit them all, list them, and adopt one."""

from pocketapp.session.weighting import chosen_weighting
from pocketapp.widgets.display import FIT
from pocketapp.widgets.progress import ANY_KEY
from pocketfit.formula.catalogue import CURVES, DIRECT, POLYNOMIALS
from pocketfit.searches.compare import best_curve

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.shell import Shell
    from pocketfit.searches.compare import Candidate


class _Rows:
    def __init__(self, app: "Shell") -> None:
        self._data = app.session.data

    def __iter__(self) -> "Iterator[list[str]]":
        return (row for _, row in self._data.rows(0))


def compare_curves(app: "Shell") -> None:
    session = app.session
    x, y = session.pair()
    app.progress.stop_on_any_key("Comparison cancelled")
    ranked = best_curve(
        _Rows(app),
        session.data.columns,
        x=x,
        y=y,
        weights=chosen_weighting(session),
        progress=lambda percent: app.progress(ANY_KEY, percent),
    )
    from pocketapp.widgets.menu import Menu  # only now, since the solver needs the room

    items: "list[Item]" = [(_label(app, model), _adopt, app, model.name) for model in ranked]
    app.push(Menu(app, "Best curves", items))


def _label(app: "Shell", model: "Candidate") -> str:
    if model.why or model.aicc is None or model.residual_sd is None:
        return "%s\n%s" % (model.name, model.why or "a perfect fit")
    room = (app.display.columns - len("1 aicc  sd ")) // 2
    aicc, spread = [app.session.spell(value, room) for value in (model.aicc, model.residual_sd)]
    return "%s\naicc %s sd %s" % (model.name, aicc, spread)


def _adopt(app: "Shell", name: str) -> None:
    if name in POLYNOMIALS:
        app.session.adopt(2 + POLYNOMIALS.index(name))
    else:
        app.session.adopt("=" * any(row[0] == name for row in CURVES + DIRECT) + name)
    app.open_tab(FIT)
