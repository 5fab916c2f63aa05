"""A set of row numbers, written as ranges: 1,7-9."""

from pocketfit.exact.errors import FormulaError

from .names import printable

_MOST_DIGITS = 9


class RowSet:
    """`ranges` has the first and last number of each run, in rising order."""

    def __init__(self, text: str = "") -> None:
        self.ranges: "list[tuple[int, int]]" = []
        for part in text.replace("–", "-").split(",") if text else ():
            ends = [end.strip() for end in part.split("-")]
            are_whole = all(0 < len(e) <= _MOST_DIGITS and not e.strip("0123456789") for e in ends)
            if not (are_whole and len(ends) <= 2 and int(ends[0]) <= int(ends[-1])):
                raise FormulaError("rows %s: give numbers, as in 1,7-9" % printable(part.strip()))
            self.add(int(ends[0]), int(ends[-1]))

    def __contains__(self, number: object) -> bool:
        return isinstance(number, int) and any(a <= number <= b for a, b in self.ranges)

    def __str__(self) -> str:
        return ",".join(str(a) if a == b else "%d-%d" % (a, b) for a, b in self.ranges)

    def last(self) -> int:
        """Return the greatest number, or 0 if there is none."""
        return self.ranges[-1][1] if self.ranges else 0

    def add(self, first: int, last: int) -> None:
        apart = []
        for start, end in self.ranges:
            if end < first - 1 or start > last + 1:
                apart.append((start, end))
            else:
                first, last = min(first, start), max(last, end)
        self.ranges = sorted(apart + [(first, last)])

    def remove(self, number: int) -> None:
        pieces = []
        for first, last in self.ranges:
            pieces += [(first, min(last, number - 1)), (max(first, number + 1), last)]
        self.ranges = [(first, last) for first, last in pieces if first <= last]
