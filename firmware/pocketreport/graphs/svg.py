"""A picture for a report, as SVG. Places are in tenths of a pixel."""

from pocketfit.data.names import printable
from pocketfit.exact.number import Number
from pocketplot.colours import GRID, INK, MUTED, SHADE, rgb
from pocketplot.errorbars import band
from pocketplot.plotarea import Plot, axes_for, title
from pocketplot.strokes import look_of
from pocketreport.figures import equation_lines

if False:  # for the type checker
    from collections.abc import Callable, Iterable

    from pocketplot.plotarea import Point

    from .picture import Picture

_ACROSS, _DOWN = 540, 340  # the frame, in pixels
_LINE, _LETTER = 20, 8
_LONGEST_TITLE = 64
_FAR = 1000  # frames; the end of a band or a bar that lies further off is brought in


def svg(picture: "Picture", write: "Callable[[bytes], object]") -> None:
    _Sheet(picture, write).draw()


class _Sheet(Plot):
    """A Plot that writes SVG, so that views draw on it as on any other."""

    def __init__(self, picture: "Picture", write: "Callable[[bytes], object]") -> None:
        self._picture, self._write = picture, write
        self.logs, self.weight = picture.logs, 3
        self.x, self.y = axes_for(picture.box, _ACROSS, _DOWN, 16, picture.is_equal, self.logs)
        self._x_ticks, x_offset = self.x.ticks(9, 5 * _LETTER, _LETTER)
        self._y_ticks, y_offset = self.y.ticks(9, 2 * _LINE, 0)
        pairs = zip(picture.titles, (x_offset, y_offset))
        self._titles = [title(name, offset, _LONGEST_TITLE) for name, offset in pairs]
        self._heading = equation_lines(picture.equation, 66) if picture.equation else []
        self._heading += [picture.notice()] if picture.unshown else []
        self.left = max(len(label) for _, label in self._y_ticks) * _LETTER + 2 * _LINE
        self.top = (len(self._heading) + 2) * _LINE
        self.bottom = self.top + _DOWN - 1
        self._pen = ""  # where the open path ends

    def draw(self) -> None:
        picture = self._picture
        width, height = self.left + _ACROSS + 30, self.bottom + 3 * _LINE
        self._put('<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d"', width, height)
        self._put(' viewBox="0 0 %d %d" font-family="sans-serif"', 10 * width, 10 * height)
        self._put(' font-size="130" fill="%s" stroke-width="10">\n', _colour(INK))
        self._put("<title>%s against %s</title>\n", *map(_escaped, reversed(picture.titles)))
        self._put('<rect width="100%%" height="100%%" fill="white"/>\n')
        frame = self._frame()
        self._put('<clipPath id="frame"><rect %s/></clipPath>\n', frame)
        self._draw_axes()
        self._put('<g clip-path="url(#frame)">\n')
        self._draw_spread()
        picture.draw_points(self, picture.points(), None)
        labels = picture.view.labels(_ACROSS // 7)
        entries = [(style, label) for style, label in labels if self._draw_line(style)]
        self._put('</g>\n<rect %s fill="none" stroke="%s"/>\n', frame, _colour(INK))
        for row, line in enumerate(self._heading, 1):
            self._text(line, self.left, row * _LINE, 'font-size="150"')
        self._draw_legend([entry for entry in entries if entry[1]])
        self._put("</svg>\n")

    def markers(self, points: "Iterable[Point]", radius: int, is_hollow: bool = False) -> None:
        looks = ' fill="white" stroke="%s"' % _colour(INK) if is_hollow else ""
        for point in points:
            if self._picture.can_show(point):
                self._put(
                    '<circle cx="%d" cy="%d" r="%d"%s/>\n', *self._at(point) + (10 * radius, looks)
                )

    def segment(self, x0: int, y0: int, x1: int, y1: int, style: int) -> None:
        ends = ["%d %d" % self._place(*end) for end in self.clipped(x0, y0, x1, y1)]
        if ends:
            self._put("%sL%s", "" if ends[0] == self._pen else "M" + ends[0], ends[1])
            self._pen = ends[1]

    def _draw_line(self, style: int) -> bool:
        self._pen = ""
        self._put('<path %s d="', _stroke(style))
        is_there = self._picture.draw_line(self, style)
        self._put('"/>\n')
        return is_there

    def _draw_axes(self) -> None:
        left, top, bottom = self.left, self.top, self.bottom
        self._put('<path stroke="%s" d="', _colour(GRID))
        for pixel in [pixel for pixel, label in self._x_ticks if label]:
            self._put("M%d %dV%d", 10 * (left + pixel), 10 * top, 10 * bottom)
        for pixel in [pixel for pixel, label in self._y_ticks if label]:
            self._put("M%d %dh%d", 10 * left, 10 * (bottom - pixel), 10 * _ACROSS - 10)
        self._put('"/>\n<path stroke="%s" stroke-width="7" d="', _colour(MUTED))
        for pixel, _ in self._x_ticks:
            self._put("M%d %dv40", 10 * (left + pixel), 10 * bottom)
        for pixel, _ in self._y_ticks:
            self._put("M%d %dh-40", 10 * left, 10 * (bottom - pixel))
        x, y = self._at((Number(0), Number(0)))
        if 0 <= x - 10 * left < 10 * _ACROSS:
            self._put("M%d %dV%d", x, 10 * top, 10 * bottom)
        if 10 * top <= y <= 10 * bottom:
            self._put("M%d %dh%d", 10 * left, y, 10 * _ACROSS - 10)
        self._put('"/>\n')
        centred = 'text-anchor="middle"'
        for pixel, label in self._x_ticks:
            self._text(label, left + pixel, bottom + _LINE, centred)
        for pixel, label in self._y_ticks:
            self._text(label, left - _LETTER, bottom - pixel + 5, 'text-anchor="end"')
        self._text(self._titles[0], left + _ACROSS // 2, bottom + 2 * _LINE + 5, centred)
        self._text(self._titles[1], -top - _DOWN // 2, _LINE, centred + ' transform="rotate(-90)"')

    def _draw_spread(self) -> None:
        spread = self._picture.spread
        if not spread:
            return
        self._put('<path fill="%s" d="', _colour(SHADE))
        if spread.fit:
            band(self, spread.fit.confidence_interval, None)
        self._put('"/>\n<path stroke="%s" fill="none" d="', _colour(MUTED))
        for start, end in spread.bars():
            ends = self._at(start), self._at(end)
            cap = "m-30 0h60" if ends[0][0] == ends[1][0] else "m0-30v60"
            self._put("M%d %dL%d %d%sM%d %d%s\n", *ends[0] + ends[1] + (cap,) + ends[0] + (cap,))
        self._put('"/>\n')

    def fill_band(self, start: int, before: "list[int]", end: int, now: "list[int]") -> None:
        corners = (start, before[0]), (start, before[1]), (end, now[1]), (end, now[0])
        places = ["%d %d" % (10 * (self.left + x), self._place(0, y)[1]) for x, y in corners]
        self._put("M%sZ", "L".join(places))

    def _draw_legend(self, entries: "list[tuple[int, str]]") -> None:
        """Draw the legend in a row of its own above the frame."""
        x, y = self.left, self.top - _LINE // 2
        for style, label in entries:
            self._put('<path %s d="M%d %dh280"/>\n', _stroke(style), 10 * x, 10 * y - 45)
            self._text(label, x + 34, y, "")
            x += 50 + 7 * len(label)
        if self._picture.band_entry():
            shade = _colour(SHADE), 10 * x, 10 * y - 100
            self._put('<path fill="%s" d="M%d %dh200v110h-200Z"/>\n', *shade)
            self._text("95%", x + 26, y, "")
            x += 66
        if self._picture.left_out:
            self._put('<ellipse cx="%d" cy="%d" rx="40" ry="40"', 10 * x + 40, 10 * y - 45)
            self._put(' fill="none" stroke="%s"/>\n', _colour(INK))
            self._text("left out", x + 14, y, "")

    def _frame(self) -> str:
        sizes = self.left, self.top, _ACROSS - 1, _DOWN - 1
        return 'x="%d" y="%d" width="%d" height="%d"' % tuple(10 * size for size in sizes)

    def _at(self, point: "Point") -> "tuple[int, int]":
        return self._place(self.x.units(point[0]), self.y.units(point[1]))

    def _place(self, x: int, y: int) -> "tuple[int, int]":
        across, up = [
            axis.pixel(10 * max(-_FAR * axis.size, min(units, _FAR * axis.size)))
            for axis, units in ((self.x, x), (self.y, y))
        ]
        return 10 * self.left + across, 10 * self.bottom - up

    def _text(self, text: str, x: int, y: int, looks: str) -> None:
        if text:
            self._put('<text x="%d" y="%d" %s>%s</text>\n', 10 * x, 10 * y, looks, _escaped(text))

    def _put(self, pattern: str, *values: object) -> None:
        self._write((pattern % values).encode())


def _colour(colour: int) -> str:
    return "#%02x%02x%02x" % rgb(colour)


def _stroke(style: int) -> str:
    colour, pattern = look_of(style)
    runs = pattern.replace(b"#.", b"# .").replace(b".#", b". #").split()
    dashes = " ".join(str(20 * len(run)) for run in runs) if runs[1:] else "none"
    looks = 'fill="none" stroke="%s" stroke-width="18" stroke-dasharray="%s"'
    return looks % (_colour(colour), dashes)


def _escaped(text: str) -> str:
    """Return the text escaped for XML, without the characters that XML forbids."""
    text = "".join(char for char in printable(text) if not _is_no_character(ord(char)))
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _is_no_character(code: int) -> bool:
    return 0xD800 <= code < 0xE000 or code in (0xFFFE, 0xFFFF)
