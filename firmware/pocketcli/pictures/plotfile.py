"""--plot: draw a result into a PNG or an SVG file."""

from pocketcli.console.messages import UsageError, reason, tell
from pocketfit.engine.solvedlines import plain_lines
from pocketfit.exact.errors import FitError
from pocketfit.exact.interval import Interval
from pocketfit.printing.labbook import equation
from pocketreport.graphs.lineview import LinesView
from pocketreport.graphs.modelviews import model_view
from pocketreport.graphs.overlay import Spread
from pocketreport.graphs.picture import Picture
from pocketreport.graphs.svg import svg
from pocketreport.reports.linereport import labelled_equation
from pockettable.columns import title_of

if False:  # for the type checker
    from pocketcli.console.arguments import Call
    from pocketcli.console.source import Source
    from pocketfit.engine.result import Result
    from pocketreport.figures import Page
    from pocketreport.graphs.views import View

_VIEWS = ("curve", "residuals", "fitted")


def save_plot(call: "Call", source: "Source", result: "Result", page: "Page") -> None:
    picture, path = _picture(call, source, result, page), call.text("plot") or ""
    if picture.unshown:
        tell("in the plot: " + picture.notice())
    try:
        with open(path, "wb") as file:
            if path.lower().endswith(".svg"):
                svg(picture, file.write)
                return
            from pocketcli.pictures.png import png  # it needs MicroPython's framebuf

            for piece in png(picture, *call.size("320x222")):
                file.write(piece)
    except OSError as error:
        raise FitError("cannot write %s: %s" % (path, reason(error)))


def _picture(call: "Call", source: "Source", result: "Result", page: "Page") -> Picture:
    table, preparation = source.table, source.preparation
    if result.lines and not call.has("view"):
        x, y = result.spec.pair()
        view: "View" = LinesView(source.names, x, y, plain_lines(result.lines))
        text = labelled_equation(result.lines, view.names, page)
    else:
        view = model_view(result.model(), _VIEWS.index(call.choice("view", _VIEWS) or "curve"))
        text = equation(result.model(), page)
    spread = None
    if view.shows_rows and call.has("sigma-y band"):
        band = result.model() if call.has("band") else None
        spread = Spread(view, result.rows, result.spec.sigmas(), band)
    else:
        call.forbid("band", "needs a view of y against one x")
    left_out = preparation.rows(result.source, True) if preparation.left_out_count else None
    picture = Picture(view, result.rows, left_out, result.n)
    picture.spread = spread
    texts = [call.text(axis + "-range") for axis in "xy"]
    ranges = [Interval(text, "a range") if text is not None else None for text in texts]
    picture.frame("" if call.text("log") == "none" else call.text("log"), ranges)
    for axis, ends in zip("xy", ranges):
        if (
            axis in picture.logs
            and ends
            and any(one is not None and one.num <= 0 for one in (ends.low, ends.high))
        ):
            raise UsageError("--%s-range must be above 0 on a log axis" % axis)
    titles = {name: title_of(table.layout, i) for i, name in enumerate(table.names)}
    x_name, y_name = view.names
    picture.titles = titles.get(x_name, x_name), titles.get(y_name, y_name)
    picture.equation, picture.is_equal = text, call.has("equal")
    return picture
