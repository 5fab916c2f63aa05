"""The results of the open data set, as lines for the screen or a file."""

from pocketfit.exact.errors import FitError
from pocketplot.text import wrapped
from pocketreport.figures import layout

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from pocketapp.session.state import Session
    from pocketreport.figures import Figure, Spell


def result_lines(session: "Session", width: int, spell: "Spell") -> "Iterator[str]":
    """The whole report, or why there is none."""
    data = session.data
    if not len(data):
        yield from wrapped("No points yet. Type them in Data.", width)
        return
    try:
        if session.text("model"):
            yield from layout(_model_figures(session), width, spell)
            if session.text("sigma_x"):
                yield from wrapped("Error bars of x count only under Three lines.", width)
        else:
            yield from _straight_lines(session, width, spell)
        yield from layout([("data set", data.name)], width, spell)
    except FitError as error:
        yield "No fit:"
        yield from wrapped(str(error), width)


def _straight_lines(session: "Session", width: int, spell: "Spell") -> "Iterator[str]":
    from pocketapp.session.lines import chosen_lines
    from pocketfit.lines.extent import extremes
    from pocketreport.lines import extreme_figures, line_figures, line_table

    lines = chosen_lines(session)
    yield from line_table(lines, width, spell)
    names = [session.data.columns[column] for column in session.pair()]
    if names != ["x", "y"]:
        yield from layout(zip(("x is", "y is"), names), width, spell)
    yield from layout(line_figures(lines), width, spell)
    # Last, because once an extreme point is removed they need a pass over the rows.
    yield from layout(extreme_figures(session.line_fit(not extremes(lines.fit))), width, spell)


def _model_figures(session: "Session") -> "Iterator[Figure]":
    result = session.result() if session.has_model() else _plane(session)
    from pocketreport.models import fit_figures, plane_figures

    names, weights = session.data.columns, session.text("weights")
    if not session.has_model():
        return plane_figures(result, names, len(session.data))
    weights = names[int(weights)] if weights.isdigit() else weights
    if result.is_absolute:
        sigma = session.sigmas()[1]
        weights = names[sigma] if isinstance(sigma, int) else sigma.text()
    return fit_figures(result, weights)


def _plane(session: "Session") -> "Any":
    session.begin_model()
    from pocketfit.lines.plane import PlaneFit

    if not isinstance(session.model_fit, PlaneFit):
        fit = PlaneFit(len(session.data.columns))
        for _, row in session.scan():
            fit.add(*row)
        session.model_fit = fit
    return session.model_fit.solve()
