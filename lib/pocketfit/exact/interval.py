"""A range of numbers as a person gives it, for a parameter's bound or a graph's axis."""

from .errors import FormulaError, NumberError
from .number import Number


class Interval:
    """It is made from LOW:HIGH or from a pair. An end that is left out is None."""

    def __init__(self, ends: object, subject: str) -> None:
        pair = ends.split(":") if isinstance(ends, str) else ends
        if not isinstance(pair, (list, tuple)) or len(pair) != 2:
            raise FormulaError(subject + " is LOW:HIGH, and one end may be left out")
        try:
            self.low, self.high = [None if end in ("", None) else Number(end) for end in pair]
        except NumberError as error:
            raise FormulaError("%s: %s" % (subject, error))
        if self.low is None and self.high is None:
            raise FormulaError(subject + " needs at least one end")
        if self.low is not None and self.high is not None and not self.low < self.high:
            raise FormulaError(
                "%s is upside down or empty: %s is not below %s" % (subject, self.low, self.high)
            )

    def __str__(self) -> str:
        return ":".join("" if end is None else end.text() for end in (self.low, self.high))

    def clipped(self, value: Number) -> Number:
        """Return the value itself if it is inside, and else the nearer end."""
        if self.low is not None and value < self.low:
            return self.low
        return self.high if self.high is not None and value > self.high else value

    def side(self, value: Number) -> int:
        """Return -1 at the low end or below, 1 at the high end or above, and else 0."""
        if self.low is not None and value <= self.low:
            return -1
        return int(self.high is not None and value >= self.high)
