"""--plot: draw a result into a PNG or an SVG file."""

from pocketcli.console.messages import reason
from pocketfit.exact.errors import FitError
from pocketreport.lineview import LinesView
from pocketreport.models.modelviews import model_view
from pocketreport.overlay import Spread
from pockettable.columns import title_of

from .picture import Picture
from .svg import svg

if False:  # for the type checker
    from pocketcli.console.arguments import Call
    from pocketfit.engine.result import Result
    from pocketreport.figures import Page
    from pocketreport.views import View
    from pockettable.table import Table

_VIEWS = ("curve", "residuals", "fitted")


def save_plot(call: "Call", table: "Table", result: "Result", page: "Page") -> None:
    picture, path = _picture(call, table, result, page), call.text("plot") or ""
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


def _picture(call: "Call", table: "Table", result: "Result", page: "Page") -> Picture:
    if result.lines and not call.has("view"):
        x, y = result.spec.pair()
        view: "View" = LinesView(table.names, x, y, result.lines)
    else:
        view = model_view(result.model(), _VIEWS.index(call.choice("view", _VIEWS) or "curve"))
    spread = None
    if view.shows_rows and call.has("sigma-y band"):
        band = result.model() if call.has("band") else None
        spread = Spread(view, result.rows, result.spec.sigmas(), band)
    else:
        call.forbid("band", "needs a view of y against one x")
    picture = Picture(view, result.rows, spread)
    titles = {name: title_of(table.layout, i) for i, name in enumerate(table.names)}
    x_name, y_name = view.names
    picture.titles = titles.get(x_name, x_name), titles.get(y_name, y_name)
    picture.equation, picture.is_equal = view.equation(page), call.has("equal")
    return picture
