"""A framed plot: axes, markers and clipped lines. Geometry is in integers throughout."""

from pocketfit.exact.number import Number, magnitude

from .axis import Axis
from .colours import GRID, INK, MUTED, PAPER
from .strokes import stroke, weight_on
from .text import shorten

if False:  # for the type checker
    from collections.abc import Callable, Iterable

    from .canvas import Canvas

    Point = tuple[Number, Number]

_CROWDS = (60, 250)  # past each of these counts of points, the markers shrink


def bounds(points: "Iterable[Point]") -> "list[Number]":
    """Return [least x, least y, greatest x, greatest y], or nothing for no points."""
    box: "list[Number]" = []
    for point in points:
        box = box or list(point + point)
        for i, value in enumerate(point):
            if value.num * box[i].den < box[i].num * value.den:
                box[i] = value
            elif value.num * box[i + 2].den > box[i + 2].num * value.den:
                box[i + 2] = value
    return box


class Plot:
    """A plot from the canvas's row `top` to `bottom`. The constructor draws frame and labels."""

    is_crowded = False  # with points, which are then drawn paler
    least_left = 0  # pixels, for the labels of y
    # A subclass that can fill a polygon has a method here, with the arguments of errorbars._strip.
    fill_band: "Callable[..., None] | None" = None

    def __init__(
        self,
        canvas: "Canvas",
        top: int,
        bottom: int,
        box: "list[Number]",
        names: "tuple[str, str]",
        equal: bool,
        titled: bool = False,
        logs: str = "",
    ) -> None:
        """If `titled`, each axis has its title, y's in the top row. Else one caption has both.

        `logs` has the letters of the axes that are logarithmic.
        """
        self.canvas, self.logs = canvas, logs
        self._under_cursor: "tuple[object, int, int] | None" = None
        self.weight = weight_on(canvas)
        width, height = canvas.char_width, canvas.line_height
        roomy = bottom - top > 8 * height
        longest = 8 if roomy else 6
        # The labels set the margins, and the margins the labels; two rounds nearly always agree.
        self.left, captioned = self.least_left, roomy or titled
        top += height if titled else 0
        while True:
            self.top = top + 1
            across = canvas.width - self.left - 2 * self.weight
            down = bottom - self.top - height * (1 + captioned) - 2
            self.x, self.y = axes_for(
                box, across, down, 5 * self.weight if roomy else 4, equal, logs
            )
            x_ticks, x_offset = self.x.ticks(longest, width * (1 + roomy), width)
            y_ticks, y_offset = self.y.ticks(longest, height * (1 + roomy) + 1, 0)
            left = max(len(label) for _, label in y_ticks) * width + 3
            if left <= self.left and (captioned or not (x_offset or y_offset)):
                break
            self.left = max(left, self.left)
            captioned = bool(captioned or x_offset or y_offset)
        self.bottom = self.top + down - 1
        self._draw_frame(x_ticks, y_ticks)
        if captioned:
            columns = canvas.width // width
            text = _caption(names, (x_offset, y_offset), columns)
            if titled:
                canvas.text(
                    title(names[1], y_offset, columns - 10), width, top - height, MUTED, PAPER
                )
                text = title(names[0], x_offset, columns)
            canvas.text(
                text, (canvas.width - len(text) * width) // 2, bottom - height, MUTED, PAPER
            )

    def pixel(self, x: int, y: int) -> "tuple[int, int]":
        """Return the canvas position of a point given in the axes' units."""
        return self.left + self.x.pixel(x), self.bottom - self.y.pixel(y)

    def shows(self, point: "Point") -> bool:
        """Return whether the point is far enough inside the frame for the cursor."""
        return all(
            3 * self.weight <= axis.pixel(axis.units(value)) < axis.pixels - 3 * self.weight
            for axis, value in zip((self.x, self.y), point)
        )

    def scatter(self, points: "Iterable[Point]", count: int, radius: "int | None" = None) -> None:
        """Draw so many points. Unless a radius is given, they shrink as their number grows."""
        crowding = sum(count > most for most in _CROWDS)
        self.is_crowded = count > _CROWDS[0]
        usual = max(self.weight - crowding, self.weight // 2)
        self.markers(points, usual if radius is None else radius)

    def markers(self, points: "Iterable[Point]", radius: int, is_hollow: bool = False) -> None:
        """Draw a disc at each point inside the window, or with `is_hollow` a ring."""
        boxes = _disc(radius, MUTED if self.is_crowded else INK)
        boxes += _disc(radius - 1, PAPER) if is_hollow else []
        fill, across, up = self.canvas.fill_rect, self.x, self.y
        left, bottom = self.left, self.bottom
        for x, y in points:
            column, row = across.pixel(across.units(x)), up.pixel(up.units(y))
            if radius <= column < across.pixels - radius and radius <= row < up.pixels - radius:
                for dx, dy, width, height, colour in boxes:
                    fill(left + column - dx, bottom - row - dy, width, height, colour)

    def cursor(self, point: "Point | None", colour: int) -> None:
        """Move the square that marks a point, or take it away."""
        if self._under_cursor:
            self.canvas.paste(*self._under_cursor)
            self._under_cursor = None
        if point and self.shows(point):
            column, row = self.pixel(self.x.units(point[0]), self.y.units(point[1]))
            reach = 3 * self.weight
            x, y, size = column - reach, row - reach, 2 * reach + 1
            self._under_cursor = (self.canvas.copy(x, y, size), x, y)
            self._outline(x, y, size, size, colour)

    def guides(self, point: "Point", colour: int) -> None:
        """Draw dotted lines from a point to both axes."""
        if self.shows(point):
            column, row = self.pixel(self.x.units(point[0]), self.y.units(point[1]))
            for x in range(column, self.left, -3):
                self.canvas.fill_rect(x, row, 1, 1, colour)
            for y in range(row, self.bottom, 3):
                self.canvas.fill_rect(column, y, 1, 1, colour)

    def line(self, equation: "tuple[int, int, int]", style: int) -> None:
        """Draw the part of a*x + b*y = c that is inside the frame. The axes must be linear."""
        a, b, c = equation
        if b:
            ends = [self.x.value(0), self.x.value(self.x.size)]
            y0, y1 = [self.y.units(Number(c * x.den - a * x.num, b * x.den)) for x in ends]
            self.segment(0, y0, self.x.size, y1, style)
        elif 0 <= self.x.units(Number(c, a)) <= self.x.size:
            x = self.x.units(Number(c, a))
            self.segment(x, 0, x, self.y.size, style)

    def segment(self, x0: int, y0: int, x1: int, y1: int, style: int) -> None:
        """Join two places whose x is in the window: clip first, and only then round to pixels."""
        # A thick line grows right or down, and must not cover the frame.
        right, low = self.left + self.x.pixels - self.weight, self.bottom + 1 - self.weight
        ends = []
        for place in self.clipped(x0, y0, x1, y1):
            x, y = self.pixel(*place)
            ends.append((min(x, right), min(y, low)))
        if ends:
            stroke(self.canvas, ends[0], ends[1], style, self.has_halos())
            if self.has_halos():  # which may have reached the frame
                self._outline_frame()

    def has_halos(self) -> bool:
        """Return whether lines clear their way through the points, as one colour needs."""
        return self.is_crowded and self.weight == 1

    def clipped(self, x0: int, y0: int, x1: int, y1: int) -> "list[tuple[int, int]]":
        """Return the ends of the part of a segment that is in the window, or nothing."""
        size, ends = self.y.size, []
        if max(y0, y1) >= 0 and min(y0, y1) <= size:
            for x, y in ((x0, y0), (x1, y1)):
                inside = min(max(y, 0), size)
                if inside != y:
                    x = x0 + (x1 - x0) * (inside - y0) // (y1 - y0)
                ends.append((x, inside))
        return ends

    def _draw_frame(
        self, x_ticks: "list[tuple[int, str]]", y_ticks: "list[tuple[int, str]]"
    ) -> None:
        canvas = self.canvas
        width, height = canvas.char_width, canvas.line_height
        free = 0  # the first column, then row, that no label has taken
        for pixel, label in x_ticks:
            x = self.left + pixel
            canvas.fill_rect(x, self.bottom + 2, 1, 1, MUTED)
            if not label:
                continue
            canvas.fill_rect(x, self.top, 1, self.y.pixels, GRID)
            x = min(x - len(label) * width // 2, canvas.width - len(label) * width)
            if x >= free:
                canvas.text(label, x, self.bottom + 3, MUTED, PAPER)
                free = x + (len(label) + 1) * width
        free = self.top - 1
        for pixel, label in reversed(y_ticks):
            y = self.bottom - pixel
            canvas.fill_rect(self.left - 2, y, 1, 1, MUTED)
            if not label:
                continue
            canvas.fill_rect(self.left, y, self.x.pixels, 1, GRID)
            y = max(self.top - 1, min(y - height // 2, self.bottom + 3 - height))
            if y >= free:
                canvas.text(label, self.left - 3 - len(label) * width, y, MUTED, PAPER)
                free = y + height
        self._outline_frame()
        self._mark_zeros()

    def _outline_frame(self) -> None:
        self._outline(self.left - 1, self.top - 1, self.x.pixels + 2, self.y.pixels + 2, MUTED)

    def _mark_zeros(self) -> None:
        """Draw dotted lines where x and y are 0."""
        column, row = self.pixel(self.x.units(Number(0)), self.y.units(Number(0)))
        step = 2 if self.weight > 1 else 5  # with one colour, sparser than any line's dashes
        for y in (
            range(self.bottom, self.top, -step) if 0 <= column - self.left < self.x.pixels else ()
        ):
            self.canvas.fill_rect(column, y, 1, 1, MUTED)
        for x in range(0, self.x.pixels, step) if self.top <= row <= self.bottom else ():
            self.canvas.fill_rect(self.left + x, row, 1, 1, MUTED)

    def _outline(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        fill = self.canvas.fill_rect
        fill(x, y, width, 1, colour)
        fill(x, y + height - 1, width, 1, colour)
        fill(x, y, 1, height, colour)
        fill(x + width - 1, y, 1, height, colour)


def _disc(radius: int, colour: int) -> "list[tuple[int, int, int, int, int]]":
    """Return the rectangles of a disc: the offsets of a corner, width, height and colour."""
    halves = {}  # for each half width, the greatest half height
    for dy in range(radius + 1):
        limit = radius * (radius + 1) - dy * dy
        halves[max(dx for dx in range(radius + 1) if dx * dx <= limit)] = dy
    return [(dx, dy, 2 * dx + 1, 2 * dy + 1, colour) for dx, dy in halves.items()]


def axes_for(
    box: "list[Number]", across: int, down: int, margin: int, equal: bool, logs: str = ""
) -> "list[Axis]":
    """Return two axes whose windows hold the box, with a margin of so many pixels."""
    equal = equal and len(logs) != 1  # a decade and a unit have no common scale
    if logs:
        from pocketplot.logaxis import LogAxis, log10

        box = [log10(edge) if "xy"[i % 2] in logs else edge for i, edge in enumerate(box)]
    den = box[0].den * box[1].den * box[2].den * box[3].den
    left, low, right, high = [edge.num * (den // edge.den) for edge in box]
    # The size of a pixel on each axis, times den * inner_x * inner_y.
    inner_x, inner_y = max(across - 1 - 2 * margin, 1), max(down - 1 - 2 * margin, 1)
    steps = [(right - left) * inner_y, (high - low) * inner_x]
    if equal:
        steps = [max(steps)] * 2
    axes = []
    for total, step, pixels in zip((left + right, low + high), steps, (across, down)):
        span = Number(step * (pixels - 1), den * inner_x * inner_y)
        if not step:
            decade = 0 if equal else magnitude(total, 2 * den)
            span = Number(3 * (pixels - 1) * 10 ** max(decade, 0), down * 10 ** max(-decade, 0))
        axes.append(Axis(Number(total, 2 * den), span, pixels))
    return [LogAxis(axis) if name in logs else axis for name, axis in zip("xy", axes)]


def title(name: str, offset: "Number | None", columns: int) -> str:
    """Return an axis's name, followed by the offset that its labels count from."""
    less = _less(offset, columns - 2)
    return name[: columns - len(less)] + less


def _less(offset: "Number | None", width: int) -> str:
    return ("-" + shorten(offset, width, 50)).replace("--", "+") if offset else ""


def _caption(
    names: "tuple[str, str]", offsets: "tuple[Number | None, Number | None]", columns: int
) -> str:
    """Return a caption for both axes with their offsets, such as "temp vs time-1766200000"."""
    for shown, width in ((names, 50), ("xy", 50), ("xy", (columns - 8) // 2)):
        x, y = [name + _less(offset, width) for name, offset in zip(shown, offsets)]
        if len(x + y) + 4 <= columns:
            break
    return y + " vs " + x
