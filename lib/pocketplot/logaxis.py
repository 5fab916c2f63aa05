"""A logarithmic axis. Its units are those of a linear axis in log10 of the value."""

from pocketfit.exact.fixedpoint import exponential, log_ratio
from pocketfit.exact.number import Number, magnitude

from .axis import Axis

if False:  # for the type checker
    from .axis import Ticks

_BITS = 96
_FAR_BELOW = -1000  # windows; there lies a value that has no logarithm
_LONGEST_PLAIN = 5
_LEAST_MINOR_GAP = 30  # pixels to a decade, from which 2 to 9 get marks


def log10(value: Number) -> Number:
    return Number(log_ratio(value.num, value.den, _BITS), log_ratio(10, 1, _BITS))


class LogAxis(Axis):
    def __init__(self, linear: Axis) -> None:
        self._linear, self._ten = linear, log_ratio(10, 1, _BITS)
        self.up, self.down, self.pixels = linear.up, linear.down, linear.pixels
        self.start, self.size = linear.start, linear.size

    def units(self, value: Number) -> int:
        if value.num <= 0:
            return _FAR_BELOW * self.size
        return self._linear.units(Number(log_ratio(value.num, value.den, _BITS), self._ten))

    def value(self, units: int) -> Number:
        power = self._linear.value(units)
        return Number(*exponential(power.num * self._ten, power.den << _BITS, _BITS))

    def ticks(self, longest: int, gap: int, char_width: int) -> "Ticks":
        """Return ticks by decade. A mark between them has no label.

        A window with fewer than two decades in it is labelled at 1, 2 and 5, or else evenly.
        """
        ends = [self.value(0), self.value(self.size)]
        first, last = [magnitude(end.num, end.den) for end in ends]
        stride = 1
        while True:
            powers = [power for power in range(first, last + 1) if not power % stride]
            ticks = self._labelled([(1, power) for power in powers])
            room = gap + char_width * max([len(label) for _, label in ticks] + [0])
            if len(ticks) < 4 or ticks[1][0] - ticks[0][0] >= room:
                break
            stride += 1
        if len(ticks) < 2:
            ticks = self._labelled([(k, power) for power in powers for k in (1, 2, 5)])
        if len(ticks) < 2:
            return self._even_ticks(ends, longest, gap, char_width)
        if last - first <= self.pixels // _LEAST_MINOR_GAP:
            minor = self._labelled([(k, power) for power in powers for k in range(2, 10)])
            ticks += [(pixel, "") for pixel, _ in minor if pixel not in dict(ticks)]
        return sorted(ticks), None

    def _labelled(self, values: "list[tuple[int, int]]") -> "list[tuple[int, str]]":
        """Return the ticks in the window, of values given as a digit and a power of ten."""
        ticks = []
        for digit, power in values:
            value = Number(digit * 10 ** max(power, 0), 10 ** max(-power, 0))
            if 0 <= self.units(value) <= self.size:
                ticks.append(
                    (self.pixel(self.units(value)), value.text(50), "%de%d" % (digit, power))
                )
        is_plain = all(len(text) <= _LONGEST_PLAIN and "e" not in text for _, text, _ in ticks)
        return [(pixel, plain if is_plain else short) for pixel, plain, short in ticks]

    def _even_ticks(
        self, ends: "list[Number]", longest: int, gap: int, char_width: int
    ) -> "Ticks":
        low, high, den = (
            ends[0].num * ends[1].den,
            ends[1].num * ends[0].den,
            ends[0].den * ends[1].den,
        )
        even = Axis(Number(low + high, 2 * den), Number(high - low, den), self.pixels)
        ticks, offset = even.ticks(longest, gap + gap // 2, char_width)
        values = [even.value(even.size * pixel // (self.pixels - 1)) for pixel, _ in ticks]
        return [(self.pixel(self.units(one)), tick[1]) for one, tick in zip(values, ticks)], offset
