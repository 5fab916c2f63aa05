"""--plot: what a picture shows, whatever its format."""

from pocketplot.plot import bounds

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketfit.data.rows import Rows
    from pocketplot.plot import Point
    from pocketreport.overlay import Spread
    from pocketreport.views import View


class Picture:
    """A view with its rows. `titles` are those of x and y, with their units."""

    titles: "tuple[str, str]"
    equation = ""
    is_equal = False

    def __init__(self, view: "View", rows: "Rows", spread: "Spread | None") -> None:
        self.view, self._rows, self.spread = view, rows, spread
        box = view.box or bounds(self.points())
        self.box = spread.widened(box) if spread else box

    def points(self) -> "Iterator[Point]":
        return map(self.view.point, self._rows)
