"""Work out what the graph needs of a curve's fit, and keep that as plain data.

So a board with no room for the code of both can restart between the fit and its graph.
"""

from pocketfit.engine.spec import CURVE
from pocketfit.exact.errors import FitError, Undefined

if False:  # for the type checker
    from pocketapp.state.session import Session
    from pocketapp.widgets.screen import Shell
    from pocketfit.data.steps import Steps

WIDTH = 78  # characters, for which the equation's numbers are written


def solve_for_graph(session: "Session", wants_equation: bool) -> "Steps[None]":
    """Put the curve into the session's cache, and its equation among the session's texts.

    Another kind of fit is left to the graph, and so is saying why a fit has failed.
    """
    spec = session.spec(True)
    if spec.kind != CURVE or not len(session.data):
        yield from session.run_solver(spec)
        return
    data, has_band = session.cache.drawing, bool(session.option("band", 0))
    lacks_data = not data or (has_band and data["band"] is None and not data.get("no band"))
    lacks_equation = wants_equation and "equation" not in session.texts
    if not (lacks_data or lacks_equation):
        return
    yield from session.solve(spec)
    try:
        fit = session.model()
    except FitError:
        return
    session.progress.show("Drawing")  # on a Pico, the rest takes over a second
    if lacks_data and isinstance(fit.model.response, int):
        from pocketfit.curves.solvedcurve import plain_data

        try:
            session.cache.drawing = plain_data(fit, has_band)  # type: ignore[arg-type]
        except Undefined as reason:
            session.cache.drawing = dict(plain_data(fit, False), **{"no band": str(reason)})  # type: ignore[arg-type]
    if lacks_equation:
        from pocketfit.printing.labbook import equation
        from pocketreport.figures import Page

        page = Page(WIDTH, session.spell, session.chosen_rounding())
        session.texts["equation"] = [equation(fit, page)]


def solve_and_save(app: "Shell") -> "Steps[None]":
    yield from solve_for_graph(app.session, True)
    app.start("write_svg")
