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
                labels = self._labels(marks, self.start)
                if abs(self.start) > 3 * self.size and max(map(len, labels)) > longest:
                    base = self.start + marks[0]
                    labels = self._labels(marks, -marks[0])
                offset = Number(base * self.down, self.up) if base else None
                found = list(zip(map(self.pixel, marks), labels)), offset
                if spacing >= gap + char_width * max(map(len, labels)):
                    return found
            step = step * 5 // 2 if str(step)[0] == "2" else step * 2

    def _labels(self, marks: range, shift: int) -> "list[str]":
        """Return labels in one notation: plain, unless that is long and powers of ten are not."""
        plain = [Number((mark + shift) * self.down, self.up).text(50) for mark in marks]
        if max(map(len, plain)) <= _LONGEST_PLAIN and not any("e" in one for one in plain):
            return plain
        short = []
        for mark in marks:
            units = mark + shift
            power = "e%d" % magnitude(units * self.down, self.up) if units else ""
            short.append(Number(units, 10 ** magnitude(units)).text(50) + power)
        longest = max(max(map(len, short)), _LONGEST_PLAIN)
        return short if max(map(len, plain)) > longest or "e" in "".join(plain) else plain
