"""Keep the best models of a search, solving exactly only those that may belong."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number, magnitude
from pocketfit.linear.leastsquares import LeastSquares

from .found import Found

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .powersums import PowerSums
    from .transforms import Transform

BITS = 60  # of the fixed point in which bounds are offered
_TIE_DIGITS = 17  # models whose 1 - r2 agree this far are equals
_SPARE = 5  # with the usual 20 models, the list that waits then stays within 32 places
_MILLION = 1000000


class Ranking:
    """A model whose 1 - r2, in fixed point, is surely above `cut` cannot be among the best."""

    def __init__(self, size: int, tick: "Callable[[], None]") -> None:
        self.cut = 2 << BITS
        self.unsolvable = 0
        self.reason = ""
        self._size = size
        self._tick = tick
        self._ceilings = []  # type: list[int]
        self._pending = []  # type: list[tuple[int, ...]]  # floor, then columns
        self._best = []  # type: list[Found]
        self._keys = []  # type: list[tuple[int, int, int]]

    def start(self, sums: "PowerSums") -> None:
        self._sums = sums

    def finish(self) -> "list[Found]":
        """Solve what is pending, let go of the sums, and return the best so far."""
        self.settle()
        del self._sums
        return self._best

    def snapshot(self) -> "tuple[int, list[int]]":
        return self.cut, self._ceilings[:]

    def restore(self, snapshot: "tuple[int, list[int]]") -> None:
        """Forget the offers since the snapshot."""
        self.cut, self._ceilings = snapshot
        self._pending = []

    def offer(self, columns: "tuple[int, ...]", floor: int, ceiling: int) -> bool:
        """Take a model with bounds on its 1 - r2. Say if too many now wait to be settled."""
        self._note_ceiling(ceiling)
        self._pending.append((floor,) + columns)
        if len(self._pending) <= self._size + 2 * _SPARE:
            return False
        self._pending = [entry for entry in self._pending if entry[0] <= self.cut]
        return len(self._pending) > self._size + _SPARE

    def settle(self) -> None:
        while self._pending:
            entry = self._pending.pop()
            if entry[0] <= self.cut:
                self._solve(entry[1:])

    def solve_now(self, columns: "tuple[int, ...]") -> None:
        unexplained = self._solve(columns)
        if unexplained is not None:
            self._note_ceiling((unexplained.num << BITS) // unexplained.den + 1)

    def _note_ceiling(self, ceiling: int) -> None:
        ceilings = self._ceilings
        place = len(ceilings)
        while place and ceilings[place - 1] > ceiling:
            place -= 1
        ceilings.insert(place, ceiling)
        if len(ceilings) >= self._size:
            del ceilings[self._size :]
            self.cut = ceilings[-1]

    def _solve(self, columns: "tuple[int, ...]") -> "Number | None":
        self._tick()
        sums, total = self._sums.of_model(columns)
        try:
            fit = LeastSquares(
                sums, list(range(len(columns) + 1)), ["a term"] * len(columns), total
            )
            unexplained = fit.unexplained()
        except Undefined as error:
            self.unsolvable += 1
            self.reason = str(error)
            return None
        transforms = [self._sums.transforms[column - 1] for column in columns]
        key = _order(unexplained, transforms)
        place = len(self._keys)
        while place and self._keys[place - 1] > key:
            place -= 1
        if place < self._size:
            del self._keys[self._size - 1 :], self._best[self._size - 1 :]
            self._keys.insert(place, key)
            self._best.insert(place, Found(transforms, fit, unexplained))
        return unexplained


def _order(unexplained: Number, transforms: "list[Transform]") -> "tuple[int, int, int]":
    """Best r2 first. Of equals, the powers nearest to 1; then rising powers, y's first."""
    decade = magnitude(unexplained.num, unexplained.den)
    digits = (2 * unexplained.num * 10 ** (_TIE_DIGITS - decade) // unexplained.den + 1) // 2
    if digits == 10 ** (_TIE_DIGITS + 1):
        decade, digits = decade + 1, digits // 10
    exponents = [transform.exponent for transform in transforms[-1:] + transforms[:-1]]
    powers = [exponent.num * _MILLION // exponent.den for exponent in exponents]
    tie = sum(abs(value - _MILLION) for value in powers)
    for value in powers:
        tie = tie * 100 * _MILLION + value
    return decade if digits else -_MILLION, digits, tie
