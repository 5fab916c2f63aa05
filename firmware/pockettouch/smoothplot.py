"""A plot whose lines and markers lie between pixels, for a canvas that draws shapes smoothly."""

from pocketplot.colours import INK, MUTED, SHADE
from pocketplot.plotarea import Plot
from pocketplot.strokes import look_of

if False:  # for the type checker
    from collections.abc import Iterable
    from typing import Any

    from pocketplot.plotarea import Point

    from .shapecanvas import ShapeCanvas

_FAR = 100  # frames; the edge of a band that lies further off is brought in
_DISC_SCALE = 18  # tenths of a pixel for each step of a marker's radius


class SmoothPlot(Plot):
    canvas: "ShapeCanvas"
    least_left = 43  # five characters, so that the frame seldom shifts while the graph is dragged

    def __init__(self, *arguments: "Any") -> None:
        super().__init__(*arguments)
        self.canvas.set_frame(self.left, self.top, self.x.pixels, self.y.pixels)

    def markers(self, points: "Iterable[Point]", radius: int, is_hollow: bool = False) -> None:
        centres: "list[int]" = []
        for point in points:
            x, y = self.x.units(point[0]), self.y.units(point[1])
            if 0 <= x <= self.x.size and 0 <= y <= self.y.size:
                centres += self._tenths(x, y)
        colour = MUTED if self.is_crowded else INK
        self.canvas.discs(centres, max(10, _DISC_SCALE * radius), colour, is_hollow)

    def cursor(self, point: "Point | None", colour: int) -> None:
        centre: "list[int]" = []
        if point and self.shows(point):
            centre = self._tenths(self.x.units(point[0]), self.y.units(point[1]))
        self.canvas.set_cursor(centre, colour)

    def segment(self, x0: int, y0: int, x1: int, y1: int, style: int) -> None:
        ends = [self._tenths(*end) for end in self.clipped(x0, y0, x1, y1)]
        if ends:
            self.canvas.line(ends[0], ends[1], *look_of(style))

    def fill_band(self, start: int, before: "list[int]", end: int, now: "list[int]") -> None:
        corners: "list[int]" = []
        for column, y in ((start, before[0]), (start, before[1]), (end, now[1]), (end, now[0])):
            y = max(-_FAR * self.y.size, min(y, _FAR * self.y.size))
            corners += [10 * (self.left + column), self._tenths(0, y)[1]]
        self.canvas.polygon(corners, SHADE)

    def _tenths(self, x: int, y: int) -> "list[int]":
        return [10 * self.left + self.x.pixel(10 * x), 10 * self.bottom - self.y.pixel(10 * y)]
