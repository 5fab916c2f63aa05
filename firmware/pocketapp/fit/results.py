"""The results of the open data set, as lines for the screen or a file."""

from pocketfit.exact.errors import FitError
from pocketplot.text import wrapped

if False:  # for the type checker
    from collections.abc import Iterator
    from typing import Any

    from pocketapp.session.state import Session
    from pocketreport.figures import Page


def result_lines(session: "Session", page: "Page") -> "Iterator[str]":
    """The whole report, or why there is none."""
    data = session.data
    if not len(data):
        yield from page.block(wrapped("No points yet. Type them in Data.", page.width))
        return
    try:
        yield from (_model if session.text("model") else _straight_lines)(session, page)
        last = [("n", str(len(data))), ("data set", data.name)]
        if session.has_model() and session.text("sigma_x"):
            last.append(("Error bars of x count only under Three lines.", ""))
        yield from page.indented(page.figures(last))
    except FitError as error:
        yield from page.block(["No fit:"] + wrapped(str(error), page.width))


def _straight_lines(session: "Session", page: "Page") -> "Iterator[str]":
    from pocketfit.lines.extent import extremes

    from pocketapp.session.lines import chosen_lines
    from pocketreport.linereport import extreme_figures, lines_report

    lines = chosen_lines(session)
    yield from lines_report(lines, [session.data.columns[i] for i in session.pair()], page)
    # Last, because once an extreme point is removed they need a pass over the rows.
    fit = session.line_fit(not extremes(lines.fit))
    yield from page.indented(page.figures(extreme_figures(fit)))


def _model(session: "Session", page: "Page") -> "Iterator[str]":
    result = session.result() if session.has_model() else _plane(session)
    from pocketreport.models.modelreport import model_report, plane_report

    names, weights = session.data.columns, session.text("weights")
    if not session.has_model():
        return plane_report(result, names, page)
    weights = names[int(weights)] if weights.isdigit() else weights
    if result.is_absolute:
        sigma = session.sigmas()[1]
        weights = names[sigma] if isinstance(sigma, int) else sigma.text()
    return model_report(result, weights, page)


def _plane(session: "Session") -> "Any":
    from pocketapp.session.outcome import begin_model

    begin_model(session)
    from pocketfit.lines.plane import PlaneFit

    if not isinstance(session.model_fit, PlaneFit):
        fit = PlaneFit(len(session.data.columns))
        for _, row in session.scan():
            fit.add(*row)
        session.model_fit = fit
    return session.model_fit.solve()
