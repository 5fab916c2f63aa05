"""Draw the Graph tab: the plot, and above it the legend or the cursor's readout."""

from pocketplot.colours import ALERT
from pocketplot.plot import Plot, legend
from pocketplot.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pocketapp.session.state import Session
    from pocketapp.widgets.display import Display
    from pocketfit.exact.number import Number
    from pocketplot.plot import Point
    from pocketreport.views import View


def points(session: "Session", view: "View") -> "Iterator[Point]":
    for _, row in session.scan():
        yield view.point(row)


def draw_graph(session: "Session", display: "Display", view: "View", box: "list[Number]") -> None:
    canvas = display.canvas
    labelled = session.option("labels", 1)
    top = display.top + (canvas.line_height if labelled or session.cursor else 2)
    plot = Plot(canvas, top, display.bottom, box, view.names, bool(session.option("equal", 0)))
    labels = view.labels(display.is_small)
    if len(labels) > 1:
        labels = tuple(
            session.text("label%d" % style) or text for style, text in enumerate(labels)
        )
    entries = [
        (style, label)
        for style, label in enumerate(labels)
        if session.option("line%d" % style, 1) and view.draw_line(plot, style) and label
    ]
    if session.option("points", 1):
        plot.markers(points(session, view), session.option("marker", 1 if display.is_small else 2))
    if session.cursor:
        x, y = view.point(session.cursor[2])
        plot.cursor(x, y, ALERT)
        place = "#%d " % (session.cursor[0] + 1)
        y_text = shorten(y, (display.columns - len(place) - 2) // 2)
        x_text = shorten(x, display.columns - len(place + y_text) - 2)
        display.write(0, "%s%s, %s" % (place, x_text, y_text))
    elif labelled:
        if display.is_small and len(labels) == 1:
            # There is no room for a caption below.
            display.write(
                0, ("%s vs %s" % (view.names[1], view.names[0]))[: 15 if entries else 25]
            )
        legend(canvas, display.top, entries)
