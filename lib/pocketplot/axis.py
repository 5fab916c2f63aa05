"""One axis of a plot: its window, and its round-number ticks.

Values become integer units counted from the window's edge, some million to the window. The
edge is subtracted exactly, so Unix times plot as well as small numbers do.
"""

from pocketfit.exact.number import Number, magnitude

if False:  # for the type checker
    Ticks = tuple[list[tuple[int, str]], Number | None]

_LONGEST_PLAIN = 6


class Axis:
    def __init__(self, centre: Number, span: Number, pixels: int) -> None:
        decade = magnitude(span.num, span.den) - 6
        self.up, self.down = 10 ** max(-decade, 0), 10 ** max(decade, 0)  # units = value*up/down
        self.pixels = pixels
        self.start = 0
        self.size = self.units(span)
        self.start = self.units(centre) - self.size // 2

    def units(self, value: Number) -> int:
        return value.num * self.up // (value.den * self.down) - self.start

    def value(self, units: int) -> Number:
        return Number((units + self.start) * self.down, self.up)

    def pixel(self, units: int) -> int:
        return (2 * units * (self.pixels - 1) + self.size) // (2 * self.size)

    def ticks(self, longest: int, gap: int, char_width: int) -> "Ticks":
        """Return ([(pixel, label)], offset), as many as have `gap` pixels between labels.

        Labels that would be over `longest` characters count from the offset instead.
        """
        step, found = 100000, ([], None)  # type: tuple[int, Ticks]
        while True:
            marks = range(-self.start % step, self.size + 1, step)
            if len(marks) < 2:
                return found  # one number does not show a scale
            spacing = step * self.pixels // self.size
            if spacing >= gap or len(marks) < 6:
                base = 0
                labels = [self._label(self.start + mark) for mark in marks]
                if abs(self.start) > 3 * self.size and max(map(len, labels)) > longest:
                    base = self.start + marks[0]
                    labels = [self._label(mark - marks[0]) for mark in marks]
                offset = Number(base * self.down, self.up) if base else None
                found = list(zip(map(self.pixel, marks), labels)), offset
                if spacing >= gap + char_width * max(map(len, labels)):
                    return found
            step = step * 5 // 2 if str(step)[0] == "2" else step * 2

    def _label(self, units: int) -> str:
        value = Number(units * self.down, self.up)
        plain = value.text(50)
        if len(plain) <= _LONGEST_PLAIN:
            return plain
        return min(plain, value.text(len(str(units).strip("-0"))), key=len)
