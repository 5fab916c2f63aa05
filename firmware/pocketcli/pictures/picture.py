"""--plot: what a picture shows, whatever its format."""

from pocketcli.console.messages import reason
from pocketfit.exact.errors import FitError
from pocketplot.plot import bounds

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketplot.plot import Point
    from pocketreport.spread import Rows, Spread
    from pocketreport.views import View


class Picture:
    """`titles` are those of x and y, with their units."""

    titles: "tuple[str, str]"
    equation = ""
    is_equal = False

    def __init__(self, view: "View", rows: "Rows", spread: "Spread | None") -> None:
        self.view, self._rows, self.spread = view, rows, spread
        box = view.box or bounds(self.points())
        self.box = spread.widened(box) if spread else box

    def points(self) -> "Iterator[Point]":
        return map(self.view.point, self._rows())


def save(picture: Picture, path: str, size: "tuple[int, int]") -> None:
    try:
        with open(path, "wb") as file:
            if path.lower().endswith(".svg"):
                from .svg import svg

                svg(picture, file.write)
                return
            from .png import png

            for piece in png(picture, *size):
                file.write(piece)
    except OSError as error:
        raise FitError("cannot write %s: %s" % (path, reason(error)))
