"""The results of the open data set, as lines for the screen or a file."""

from pocketfit.exact.errors import FitError
from pocketfit.lines.extent import extremes
from pocketplot.text import wrapped
from pocketreport.figures import layout
from pocketreport.lines import extreme_figures, line_figures, line_table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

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
            session.begin_model()
            yield from layout(_model_figures(session), width, spell)
        else:
            fit, ratio = session.line_fit(), session.text("ratio")
            yield from line_table(fit, ratio, width, spell)
            names = [data.columns[column] for column in session.pair()]
            if names != ["x", "y"]:
                yield from layout(zip(("x is", "y is"), names), width, spell)
            yield from layout(line_figures(fit, ratio), width, spell)
            # Last, because once an extreme point is removed they need a pass over the rows.
            yield from layout(extreme_figures(session.line_fit(not extremes(fit))), width, spell)
        yield from layout([("data set", data.name)], width, spell)
    except FitError as error:
        yield "No fit:"
        yield from wrapped(str(error), width)


def _model_figures(session: "Session") -> "Iterator[Figure]":
    from pocketapp.session.fitting import model_result, plane_result
    from pocketreport.models import model_figures, plane_figures

    names = session.data.columns
    if session.text("model") == "plane":
        return plane_figures(plane_result(session), names, len(session.data))
    weights = session.text("weights")
    if weights.isdigit():
        weights = names[int(weights)]
    return model_figures(model_result(session), weights)
