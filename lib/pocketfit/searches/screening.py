"""Estimate 1 - r2 of every model, with an error bound, so that few need an exact solution.

The correlation matrix is eliminated one predictor at a time, in fixed point. All models that
begin with the same predictors share those steps, and no step depends on the number of rows.
No float is involved, so the bound holds on every board.
"""

from array import array

from pocketfit.exact.number import integer_root

from .ranking import BITS, Ranking

if False:  # for the type checker
    from collections.abc import Callable, Iterator, Sequence
    from typing import Any

    from pocketfit.data.steps import Steps

    from .packedsums import PowerSums

    # A column's own entry, and its entries with the columns of all later variables.
    Line = tuple[int, Sequence[int]]
    Jobs = Iterator[tuple[Any, ...]]  # a function and its arguments

_COARSE_BITS = 30  # of a first pass: even products then need no heap, on a 64-bit machine
# Rounding moves each entry by under 16 units. That moves a residual by under
# 16 * 4 * (1 + |beta|^2) units, and |beta|^2 < 3 / determinant for up to three predictors.
_SLACK = 256
# Below these the bound is void or the solver may find a dependence, so the solver decides.
_LEAST_DETERMINANT = 1 << 14
_LEAST_VARIATION_BITS = 56
# With these, products need no heap even on a 32-bit board. Most models fail at a rough look.
_ROUGH_BITS = 14
_ROUGH_ERROR = 5
_ROUGH_VOLUME = 256


class TooClose(Exception):
    """The coarse pass cannot tell the best models apart."""


class Screening:
    def __init__(self, sums: "PowerSums", ranking: "Ranking", tick: "Callable[[], None]") -> None:
        self._sums = sums
        self._ranking = ranking
        self._tick = tick
        self._starts = [1]  # each variable's first column, then the end
        for group in sums.groups:
            self._starts.append(self._starts[-1] + len(group))

    def run(self) -> "Steps[None]":
        """Screen the models at low precision, and again at full if that is too coarse."""
        first = range(*self._starts[:2])
        for bits in (_COARSE_BITS, BITS):
            self._bits = bits
            try:
                # The jobs are called from here, and not deep in the recursion, to spare the stack.
                for job, *arguments in self._descend(self._correlations(), (), 1 << bits, first):
                    job(*arguments)
                    yield
                return
            except TooClose:
                self._ranking.forget_offers()

    def _norm(self, column: int, total: int) -> int:
        """Return the column's spread in fixed point, or 0 if it is too small for screening."""
        sums = self._sums
        is_response = column >= self._starts[-2]
        uncentred = sums.product(column, column) * sums.product(0, 0)
        square = sums.variation(column) if is_response else uncentred - total * total
        if (
            square << _LEAST_VARIATION_BITS < uncentred
            and not sums.transforms[column - 1].is_exact()
        ):
            return 0
        return integer_root(square << 2 * BITS) + 0  # adding 0 copies it without spare memory

    def _correlations(self) -> "Callable[[int], Line]":
        end = self._starts[-1]
        totals, norms = [0] * end, [0] * end  # a list that grows would ask for twice the room
        for column in range(end):
            totals[column] = self._sums.product(column, 0)
            norms[column] = column and self._norm(column, totals[column])
        self._too_flat = [column for column in range(1, end) if not norms[column]]
        # The arrays are allocated before the work, so that they do not fragment the heap.
        kind = "q" if self._bits > _COARSE_BITS else "i"
        owns, lines = array(kind, range(end)), [()] * end  # type: tuple[array[int], list[Any]]
        for start, later in zip(self._starts, self._starts[1:]):
            for column in range(start, later):
                lines[column] = array(kind, range(later, end))
        for column in range(1, end):
            entries = lines[column]
            for place, other in enumerate([column] + list(entries), -1):
                centred = (
                    totals[0] * self._sums.product(other, column) - totals[other] * totals[column]
                )
                norm = norms[column] * norms[other]
                entry = norm and (centred << 2 * BITS + self._bits) // norm
                if place < 0:
                    owns[column] = entry
                else:
                    entries[place] = entry
        return lambda column: (owns[column], lines[column])

    def _descend(
        self,
        line_of: "Callable[[int], Line]",
        chosen: "tuple[int, ...]",
        determinant: int,
        columns: "Sequence[int]",
    ) -> "Jobs":
        """Yield the work for these transforms of the next predictor, after those `chosen`."""
        later = self._starts[len(chosen) + 1]
        lines = [line_of(column) for column in range(later, self._starts[-1])]
        is_last_but_one = len(chosen) + 3 == len(self._sums.groups)
        rough = [_rough(line, self._bits) for line in lines] if is_last_but_one else []
        for column in columns:
            if not chosen:
                yield (self._tick,)
            pivot, entries = line_of(column)
            volume = determinant * pivot >> self._bits
            if volume < _LEAST_DETERMINANT:
                yield from self._solving(chosen + (column,))
            elif later == self._starts[-2]:
                yield from self._finish(
                    chosen + (column,), pivot, entries, lines, (_SLACK << self._bits) // volume
                )
            else:
                following: "Sequence[int]" = range(later, self._starts[len(chosen) + 2])
                if rough:
                    following = self._hopeful(following, pivot, entries, rough, volume)
                if following:
                    reduced = _eliminated(pivot, entries, lines, later, self._bits)
                    yield from self._descend(reduced, chosen + (column,), volume, following)

    def _hopeful(
        self,
        columns: "Sequence[int]",
        pivot: int,
        entries: "Sequence[int]",
        rough: "list[Sequence[int]]",
        determinant: int,
    ) -> "list[int]":
        """Return the last predictor's columns that a rough estimate does not rule out.

        It does the last two eliminations with _ROUGH_BITS, so each value is off by under
        _ROUGH_ERROR.
        """
        root = integer_root(pivot << self._bits)
        shares = array("i", [(entry << _ROUGH_BITS) // root for entry in entries])
        left = [
            line[0] - (share * share >> _ROUGH_BITS) - _ROUGH_ERROR
            for line, share in zip(rough, shares)
        ]
        limits = [limit >> BITS - _ROUGH_BITS for limit in self._ranking.limits()]
        # What a column must explain of each response, and the least pivot that can be trusted.
        wanted = array("i", [a - b - _ROUGH_ERROR for a, b in zip(left[len(columns) :], limits)])
        least = (_ROUGH_VOLUME << self._bits) // determinant
        found = []
        for column, line, share, own in zip(columns, rough, shares, left):
            for place, need in enumerate(wanted):
                entry = line[place + 1] - (share * shares[len(columns) + place] >> _ROUGH_BITS)
                size = abs(entry) + _ROUGH_ERROR
                if own < least or size * size >= need * own:
                    found.append(column)
                    break
        return found

    def _finish(
        self,
        chosen: "tuple[int, ...]",
        pivot: int,
        entries: "Sequence[int]",
        lines: "list[Line]",
        slack: int,
    ) -> "Jobs":
        ranking = self._ranking
        shift = BITS - self._bits
        response = self._starts[-2]
        for entry, line, limit in zip(entries, lines, ranking.limits()):
            residual = line[0] - entry * entry // pivot
            if residual <= (limit >> shift) + slack + 1:
                model = chosen + (response,)
                if response in self._too_flat:
                    yield from self._solving(model)
                elif ranking.offer(model, residual - slack << shift, residual + slack << shift):
                    self._require_fine()
                    yield (ranking.settle,)
            response += 1

    def _require_fine(self) -> None:
        if self._bits < BITS:
            raise TooClose

    def _solving(self, chosen: "tuple[int, ...]") -> "Jobs":
        """Yield the work of solving exactly each model that begins with these columns."""
        self._require_fine()
        if len(chosen) == len(self._sums.groups):
            yield self._ranking.solve_now, chosen
            return
        for column in range(*self._starts[len(chosen) : len(chosen) + 2]):
            yield from self._solving(chosen + (column,))


def _rough(line: "Line", bits: int) -> "Sequence[int]":
    return array("i", [value >> bits - _ROUGH_BITS for value in [line[0]] + list(line[1])])


def _eliminated(
    pivot: int, entries: "Sequence[int]", lines: "list[Line]", first: int, bits: int
) -> "Callable[[int], Line]":
    """Return a function that gives reduced lines on demand. Most are used only once."""

    def line_of(column: int) -> "Line":
        own, rest = lines[column - first]
        entry = entries[column - first]
        factor = (entry << bits) // pivot
        matching = entries[len(entries) - len(rest) :]
        reduced = [value - (factor * other >> bits) for value, other in zip(rest, matching)]
        return own - (factor * entry >> bits), reduced

    return line_of
