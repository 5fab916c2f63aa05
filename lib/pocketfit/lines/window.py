"""The public Window: the three lines of the latest points."""

from pocketfit.exact.errors import FitError, NumberError
from pocketfit.exact.number import Number

from .linefit import LineFit
from .saved import DAMAGED, from_text


class Window(LineFit):
    """A LineFit of the last `size` points. Exact sums forget an old point without a trace."""

    def __init__(self, size: int) -> None:
        if not isinstance(size, int) or size < 2:
            raise NumberError("a window's size is a whole number, 2 or more")
        super().__init__()
        self.size = size
        self._points = []  # type: list[tuple[object, object]]

    def add(self, x: object, y: object) -> None:
        """Add a point. If the window is full, the oldest one leaves."""
        scale = self._sums[0]
        super().add(x, y)
        self._points.append((x, y))
        if self.n > self.size:
            super().remove(*self._points.pop(0))
        if self._sums[0] != scale:  # or it would grow for ever, with each new denominator
            self._sum_again()

    def remove(self, x: object, y: object) -> None:
        """Take back a point that is still in the window."""
        wanted = Number(x), Number(y)
        for place in range(self.n - 1, -1, -1):
            if tuple(map(Number, self._points[place])) == wanted:
                super().remove(*self._points.pop(place))
                return
        raise FitError("that point is not in the window")

    def merge(self, other: LineFit) -> None:
        """Add the points of another Window, the oldest first."""
        if not isinstance(other, Window):
            raise FitError("a Window needs points, and a LineFit keeps none")
        for x, y in other.points():
            self.add(x, y)

    def points(self) -> "list[tuple[object, object]]":
        """Return the points, the oldest first."""
        return self._points[:]

    @classmethod
    def loads(cls, text: "str | bytes") -> "Window":
        """Return the Window that `dumps` wrote. Raise FitError if the text is damaged."""
        state = from_text(text)
        if len(state) == 12:
            raise FitError("this is a saved LineFit, which has no points for a Window")
        if len(state) != 13 + 2 * state[0]:
            raise FitError(DAMAGED)
        window, scale = cls(state[12]), state[2]
        values = [Number(value, scale) if scale > 1 else value for value in state[13:]]
        for place in range(0, len(values), 2):
            window.add(values[place], values[place + 1])
        return window

    def extremes(self) -> "list[Number]":
        return self.bounds() if self.n else []

    def bounds(self) -> "list[Number]":
        if not self._is_tight:
            self._sum_again()
        return super().bounds()

    def _state(self) -> "list[int]":
        state = super()._state() + [self.size]
        for point in self._points:
            state += [one.num * self._sums[0] // one.den for one in map(Number, point)]
        return state

    def _sum_again(self) -> None:
        """Make the scale and the bounding box as small as the present points allow."""
        fit = LineFit()
        for x, y in self._points:
            fit.add(x, y)
        self._sums, self._box, self._is_tight = fit._sums, fit._box[:], True
