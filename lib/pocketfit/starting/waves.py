"""A periodogram for points at any spacing: the frequencies at which a sine fits them best."""

from math import atan2, cos, pi, sin

if False:  # for the type checker
    from collections.abc import Callable, Sequence

    from pocketfit.data.steps import Steps

    Place = tuple[float, float, float]  # sum of squares, rate, centre

NO_FIT = 1e30
_STEP = 0.2  # periods
_MOST_WORK = 30000  # periods times points


class Waves:
    """Fits sin(rate * (u - centre)) to points. The us span 0 to 1, and the weights sum to 1."""

    def __init__(
        self, us: "Sequence[float]", vs: "Sequence[float]", ws: "Sequence[float]", has_level: bool
    ) -> None:
        self._us, self._vs, self._ws, self._has_level = us, vs, ws, has_level
        self._mean = sum(w * v for w, v in zip(ws, vs)) if has_level else 0
        self._spread = sum(w * (v - self._mean) ** 2 for w, v in zip(ws, vs))

    def most_periods(self, gap: float) -> float:
        """Return how many periods points so far apart can show, within what is worth scanning."""
        return min(0.5 / gap, _MOST_WORK / len(self._us))

    def dips(
        self, periods: float, last: float, count: int, tick: "Callable[[], None]"
    ) -> "Steps[list[Place]]":
        """Scan from so many periods to `last`, and return the deepest minima."""
        found: "list[Place]" = []
        earlier, before = NO_FIT, (NO_FIT, 0.0, 0.0)
        while periods < last + _STEP:
            if int(periods / _STEP) % 8 == 0:
                tick()
                yield
            place = self._wave(2 * pi * periods) if periods < last else (NO_FIT, 0.0, 0.0)
            if earlier >= before[0] < place[0]:
                depth = before[0]
                if max(earlier, place[0]) < NO_FIT:  # the vertex of a parabola through the three
                    depth -= (place[0] - earlier) ** 2 / 8 / (earlier - 2 * depth + place[0])
                found = sorted(found + [(depth, before[1], before[2])])[:count]
            earlier, before = before[0], place
            periods += _STEP
        return found

    def _wave(self, rate: float) -> "Place":
        s = c = ss = sc = sv = cv = 0.0
        for u, v, w in zip(self._us, self._vs, self._ws):
            u = rate * (u - 0.5)
            sine, cosine = sin(u), cos(u)
            weighted = w * sine
            s += weighted
            ss += weighted * sine
            sc += weighted * cosine
            sv += weighted * v
            w *= cosine
            c += w
            cv += w * v
        cc = 1 - ss
        if self._has_level:
            ss, sc, cc = ss - s * s, sc - s * c, cc - c * c
            sv, cv = sv - s * self._mean, cv - c * self._mean
        area = ss * cc - sc * sc
        if area < 1e-7:
            return NO_FIT, rate, 0
        a, b = (sv * cc - cv * sc) / area, (cv * ss - sv * sc) / area
        return self._spread - a * sv - b * cv, rate, 0.5 - atan2(b, a) / rate
