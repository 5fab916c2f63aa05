"""Fit v = height * shape(rate * (u - centre)) + level to a Sample, for starting values.

This arithmetic is in floats. No digit of a result depends on it.
"""

from array import array
from math import log, pi, sin

from .profiles import bell, growth, hyperbola, is_farthest, moved, nearest_z, sigmoid
from .sample import LOG_OF_ZERO
from .waves import NO_FIT, Waves

if False:  # for the type checker
    from collections.abc import Callable, Iterator

    from pocketfit.data.steps import Steps

    from .profiles import Shape
    from .sample import Sample
    from .waves import Place

    Floats = array[float]  # in a list each float would be an object

_NUDGE = 0.003
_STEPS = 25
_TALLEST = 30  # times the data; the descent stops there, as a taller curve loses a float's digits
_TRIED = 3
_FEW = 12  # so few points can give many local minima
_FALSE_ALARM = 0.01  # the chance that a wave above the Nyquist frequency fits by luck


def is_level(a: "Place", b: "Place") -> bool:
    """Return whether two minima have the same sse, and so are probably the same."""
    return abs(a[0] - b[0]) <= 1e-3 * a[0]


class Finder:
    def __init__(
        self, sample: "Sample", shape: "Shape", has_level: bool, tick: "Callable[[], None]"
    ) -> None:
        self._sample = sample
        self._shape = shape
        self._has_level = has_level
        self._tick = tick
        self._us = array("f", (u for u in sample.us if u > LOG_OF_ZERO))
        self._gap = min(b - a if b - a > 1e-6 else 1 for a, b in zip(self._us, self._us[1:]))
        self._mean = sum(w * v for w, v in zip(sample.ws, sample.vs)) if has_level else 0
        self._spread = sum(w * (v - self._mean) ** 2 for w, v in zip(sample.ws, sample.vs))

    def places(self) -> "Steps[list[Place]]":
        """Return the most promising local minima, the lowest first."""
        if self._shape is sin:
            return (yield from self._waves())
        rough, is_few = [], len(self._us) <= _FEW
        for rate, centres in self._grid():
            self._tick()
            yield
            # Only the best centres of each rate are kept. The others lead to the same minimum.
            places = sorted([(self.line(rate, centre)[0], rate, centre) for centre in centres])
            rough += places[: 1 + is_few]
        tried = 2 if self._shape in (growth, hyperbola) else _TRIED * (3 if is_few else 1)
        return (yield from self._bottoms(sorted(rough)[:tried], NO_FIT))

    def line(self, rate: float, centre: float) -> "tuple[float, float, float, Floats]":
        """Return the sse, the best height and level, and the shape's value at each point."""
        shape, sample = self._shape, self._sample
        values = sample.us[:]
        base = (
            shape(rate * (values[0] - centre)) if self._has_level else 0
        )  # for less cancellation
        total = square = cross = 0.0
        for i in range(len(values)):
            values[i] = value = shape(rate * (values[i] - centre))
            value -= base
            w = sample.ws[i] * value
            total += w
            square += w * value
            cross += w * sample.vs[i]
        if self._has_level:
            square, cross = square - total * total, cross - total * self._mean
        if not 1e-30 < square < NO_FIT:
            return NO_FIT, 0, 0, values
        height = cross / square
        level = self._mean - height * (total + base) if self._has_level else 0
        return self._spread - height * cross, height, level, values

    def _bottoms(self, places: "list[Place]", most: float) -> "Steps[list[Place]]":
        bottoms = []
        for place in places:
            if place[0] < most:
                self._tick()
                yield
                bottoms.append(self._descended(place))
                is_plain = self._shape is sigmoid and len(self._us) > _FEW
                if is_plain and len(bottoms) == 2 and is_level(*bottoms):
                    break  # two starts agree, and a sigmoid seldom has another minimum
        return sorted(bottoms)

    def _grid(self) -> "Iterator[tuple[float, list[float]]]":
        shape, us = self._shape, self._us
        if shape is hyperbola:
            for power in range(-5, 12):
                for rate in (3.0**power, -(3.0**power)):
                    if (1 + rate * us[0]) * (1 + rate * us[-1]) > 0:  # no pole among the points
                        yield rate, [0]
            return
        if shape is bell:
            yield 0.5, [-4, 5]  # all points are on one tail
        rate = 0.6 if shape is growth else 2.0
        while rate < 30 or rate * self._gap < (8 if shape is growth else 2):
            if shape is growth:
                yield rate, [1]
                if len(us) == len(self._sample.us):  # 0 has no negative power
                    yield -rate, [0]
            else:
                centres = self._centres(rate)
                yield rate, centres
                if shape is sigmoid and not self._has_level:
                    yield -rate, centres
            rate *= 2.5 if rate < 100 else 5

    def _centres(self, rate: float) -> "list[float]":
        """Return centres to try: a peak is near an extreme, and a step near the middle of v."""
        us, vs = self._sample.us, self._sample.vs
        if self._shape is bell:
            extremes = (min(vs), max(vs))
            found = [u for u, v in zip(us, vs) if v in extremes][:4]
        else:
            middle = (min(vs) + max(vs)) / 2
            found = [
                (us[i] + us[i - 1]) / 2
                for i in range(1, len(us))
                if (vs[i] > middle) != (vs[i - 1] > middle)
            ]
            found = [max(u, 0) for u in found[:: len(found) // 3 + 1]]
        count = 4 if rate < 8 else 8 if rate < 20 else 0
        return found + [place / count for place in range(count + 1) if count] or [0.5]

    def _residuals(self, rate: float, centre: float) -> "tuple[float, Floats, float]":
        """Return the sse, the residuals and the height."""
        sse, height, level, rest = self.line(rate, centre)
        if sse < NO_FIT:
            sse, vs, ws = 0.0, self._sample.vs, self._sample.ws
            for i in range(len(rest)):
                rest[i] = residual = vs[i] - level - height * rest[i]
                sse += ws[i] * residual * residual
        return sse, rest, height

    def _normal_equations(
        self, rest: "Floats", by_first: "Floats", by_second: "Floats"
    ) -> "list[float]":
        """Return a step's sums of products, from the residuals after a nudge in each part."""
        aa = ab = bb = a = b = 0.0
        for i in range(len(rest)):
            w, residual = self._sample.ws[i], rest[i]
            first, second = residual - by_first[i], residual - by_second[i]
            weighted = w * first
            aa += weighted * first
            ab += weighted * second
            a += weighted * residual
            weighted = w * second
            bb += weighted * second
            b += weighted * residual
        return [total / _NUDGE for total in (aa / _NUDGE, ab / _NUDGE, bb / _NUDGE, a, b)]

    def _descended(self, place: "Place") -> "Place":
        """Return the minimum that Levenberg-Marquardt steps in rate and centre lead to."""
        _, rate, centre = place
        shape, damping = self._shape, 1e-3
        has_centre = shape not in (growth, hyperbola)
        sse, rest, height = self._residuals(rate, centre)
        for _ in range(_STEPS):
            if shape is sigmoid and self._has_level and nearest_z(rate, centre) > 1:
                rate = -rate  # the same curve, on the tail where floats are fine
            top = height if shape is sin else height * shape(nearest_z(rate, centre))
            if has_centre and abs(top) > _TALLEST:
                break
            by_first, by_second = self._residuals(*moved(shape, rate, centre, _NUDGE, 0))[1], rest
            if has_centre:
                by_second = self._residuals(*moved(shape, rate, centre, 0, _NUDGE))[1]
            aa, ab, bb, a, b = self._normal_equations(rest, by_first, by_second)
            if not has_centre or b * aa < a * ab and is_farthest(shape, rate, centre):
                ab, bb, b = 0, 1, 0  # so that the step has no second part
            before = sse
            while sse == before:
                area = aa * bb * (1 + damping) ** 2 - ab * ab
                if damping > 1e3 or not area > 0:
                    return sse, rate, centre
                first, second = (
                    (a * bb * (1 + damping) - b * ab) / area,
                    (b * aa * (1 + damping) - a * ab) / area,
                )
                if first * a + second * b < 1e-5 * sse:
                    return sse, rate, centre
                reach = max(abs(first), abs(second), 1)
                there = moved(shape, rate, centre, first / reach, second / reach)
                trial = self._residuals(*there)
                if trial[0] < sse:
                    (sse, rest, height), (rate, centre) = trial, there
                damping *= 10 if sse == before else 0.1
        return sse, rate, centre

    def _waves(self) -> "Steps[list[Place]]":
        """Scan the frequencies. Under two points to a period, a wave must fit much better."""
        slow = (self._sample.n - 1) / 2
        power = 2 / max(len(self._us) - 4, 0.5)

        def handicapped(place: "Place") -> float:
            periods = abs(place[1]) / 2 / pi
            odds = periods / _FALSE_ALARM if periods > slow else 1
            return log(max(place[0], 0) + 1e-9 * self._spread) + power * log(odds)

        sample, found = self._sample, []
        waves = Waves(sample.us, sample.vs, sample.ws, self._has_level)
        for first, last in ((0.125, slow), (slow, waves.most_periods(self._gap) - 0.1)):
            dips = yield from waves.dips(first, last, _TRIED * (1 + (first == slow)), self._tick)
            if dips:
                found += yield from self._bottoms(dips, min(NO_FIT, dips[0][0] + self._spread / 4))
        return sorted(found, key=handicapped)
