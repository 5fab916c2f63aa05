"""Compose the picture that a data set's settings ask for, for the screen or for a file."""

from pocketapp.state.settings import RANGE
from pocketfit.engine.criteria import CRITERIA
from pocketfit.exact.errors import FitError, Undefined
from pocketreport.graphs.picture import Picture
from pocketreport.graphs.views import View

from .solving import solve_for_graph, write_equation

if False:  # for the type checker
    from typing import Any

    from pocketapp.state.session import Session
    from pocketfit.data.rows import Cells
    from pocketfit.data.steps import Steps
    from pocketfit.exact.interval import Interval
    from pocketplot.plotarea import Point


def chosen_picture(session: "Session", wants_equation: bool) -> "Steps[tuple[Picture, str]]":
    """Return the picture, and words on why it lacks the fit or the band, or ""."""
    yield from solve_for_graph(session, wants_equation)
    sigmas = session.bars() if session.option("bars", 1) else []
    if sigmas or session.option("band", 0):
        from pocketreport.graphs.overlay import Spread
    trouble, fit = "", None
    try:
        view, fit = yield from _chosen_view(session, wants_equation)
    except FitError as error:
        trouble, view = "No fit: %s" % error, View(session.names(), *session.axes())
    view.report = lambda percent: session.progress("Drawing", percent)
    rows, left_out, count = session.rows(), None, len(session.data)
    preparation = session.preparation()
    if preparation:
        has_some = preparation.excluded.ranges or preparation.condition
        left_out = preparation.rows(rows, True) if has_some else None
        rows, count = preparation.rows(rows), count * preparation.points_per_row()
    picture = Picture(view, rows, left_out, count)
    if wants_equation and not trouble:
        picture.equation = session.texts["equation"][0]
    if not session.option("band", 0):
        fit = None
    elif isinstance(fit, FitError):
        trouble, fit = "No band: %s" % fit, None
    if view.shows_rows and (sigmas or fit):
        picture.spread = Spread(view, rows, sigmas, fit)
    picture.is_equal = bool(session.option("equal", 0))
    picture.has_points = bool(session.option("points", 1))
    picture.hidden_lines = [i for i in range(len(CRITERIA)) if not session.option("line%d" % i, 1)]
    logs = [axis for axis in "xy" if session.option("log_" + axis, axis in view.usual_logs)]
    picture.frame("".join(logs), [_range(session, axis) for axis in "xy"])
    return picture, trouble


def point_at(session: "Session", view: View, row: "Cells", replicate: int) -> "Point | None":
    """Return where a row's point is in the view, or None if it has no place."""
    preparation = session.preparation()
    try:
        return view.point(preparation.point(row, replicate) if preparation else row)
    except FitError:
        return None


def _chosen_view(session: "Session", wants_equation: bool) -> "Steps[tuple[View, Any]]":
    """Return the view, and the fit that has its band or the error that says why none has."""
    kind, drawing = session.option("view", 0), session.cache.drawing
    is_of_model = session.has_model() or kind > 0
    needs_york_model = is_of_model and "lines" in drawing  # for its residuals or fitted values
    if drawing and not (session.refusal or needs_york_model):
        view, fit = _kept_view(session, drawing, kind)
        return view, Undefined(drawing["no band"]) if "no band" in drawing else fit
    spec = session.spec(True, is_of_model or session.option("band", 0) > 0)
    if is_of_model:
        yield from session.run_solver(spec)
        from pocketreport.graphs.modelviews import model_view
    else:
        from pocketfit.engine.solvedlines import plain_lines
        from pocketreport.graphs.lineview import LinesView
    yield from session.solve(spec)
    result = session.result(spec)
    if wants_equation and "equation" not in session.texts:
        write_equation(session, result, is_of_model)
    if result.lines and not is_of_model:
        return LinesView(spec.names, *spec.pair(), data=plain_lines(result.lines)), result.fitted
    return model_view(result.model(), kind), result.fitted


def _kept_view(session: "Session", drawing: "dict[str, Any]", kind: int) -> "tuple[View, Any]":
    """Return the view of plain data, and what has its band."""
    if "lines" in drawing:
        from pocketfit.engine.solvedlines import LineBand
        from pocketreport.graphs.lineview import LinesView

        band = LineBand(drawing["band"]) if drawing["band"] else None
        return LinesView(session.names(), *session.axes(), data=drawing), band
    from pocketfit.curves.solvedcurve import SolvedCurve
    from pocketreport.graphs.modelviews import model_view

    curve: "Any" = SolvedCurve(session.names(), drawing)
    return model_view(curve, kind), curve


def _range(session: "Session", axis: str) -> "Interval | None":
    text = session.text(RANGE % (axis, session.option("view", 0)))
    if not text:
        return None
    from pocketfit.exact.interval import Interval

    try:
        return Interval(text, "")
    except FitError:
        return None
