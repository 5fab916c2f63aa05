"""Keep the best models of a search, solving exactly only those that may belong."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.fixedpoint import BITS as LOG_BITS
from pocketfit.exact.fixedpoint import exponential
from pocketfit.exact.number import Number, magnitude

from .found import Found, figures_of

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any

    from .packedsums import PowerSums
    from .transforms import Transform

    Key = tuple[int, int, int]

BITS = 60  # of the fixed point in which bounds on 1 - r2 are offered
_NO_LIMIT = 2 << BITS
_FACTOR_BITS = 100  # below the square of y's last decimal
_LAST_BITS = 2000  # puts a power with no likelihood behind all others
_TIE_DIGITS = 17  # models whose scores agree this far are equals
_SPARE = 5  # with the usual 20 models, the queue then stays within 32 entries
_MILLION = 1000000
_VACANT = (_MILLION, 0, 0)  # the key that sorts after all others


class Podium:
    """The best models by a score, which is 1 - r2 times a factor for the power of y.

    To rank by r2 the factor is 1. To rank by likelihood it is sst / exp(2J/n).
    """

    def __init__(self, size: int, by_likelihood: bool) -> None:
        self.size = size
        self.ceilings: "list[int]" = []  # the lowest upper bounds of the models' scores
        self.factors: "list[int]" = []  # of the responses at hand
        self._by_likelihood = by_likelihood
        # Both have their full length from the start: a fragmented heap cannot grow a long list.
        self._keys: "list[Key]" = [_VACANT] * size
        self._models: "list[Any]" = [None] * size

    def close(self) -> "list[Found]":
        """Return the models, best first. No more may be entered after that."""
        while self._models and not self._models[-1]:
            self._models.pop()
        return self._models

    def start(self, sums: "PowerSums") -> None:
        self.factors = []
        responses = sums.groups[-1]
        for column, response in enumerate(responses, len(sums.transforms) + 1 - len(responses)):
            variable, factor = response.variable, 1
            if self._by_likelihood and response.jacobian is not None:
                num, den = exponential(-2 * response.jacobian, sums.n << LOG_BITS)
                sst, unit = sums.sst(column), variable.scale**2 << _FACTOR_BITS
                factor += sst.num * num * unit // (sst.den * den)
            elif self._by_likelihood:
                factor = sums.n * variable.greatest**2 << _LAST_BITS
            self.factors.append(factor)

    def limit(self, response: int) -> int:
        """Return the 1 - r2 above which a model cannot be among the best."""
        if len(self.ceilings) < self.size:
            return _NO_LIMIT
        return min(self.ceilings[-1] // self.factors[response], _NO_LIMIT)

    def note(self, response: int, ceiling: int) -> None:
        score = ceiling * self.factors[response]
        self.ceilings.insert(_place(self.ceilings, score), score)
        del self.ceilings[self.size :]

    def admits(self, key: "Key") -> bool:
        return key < self._keys[-1]

    def enter(self, key: "Key", model: Found) -> None:
        if self.admits(key):
            del self._keys[-1], self._models[-1]
            place = _place(self._keys, key)
            self._keys.insert(place, key)
            self._models.insert(place, model)


class Ranking:
    """Fills the podiums from one set of sums. A model is a tuple of columns, the response last."""

    def __init__(
        self,
        sums: "PowerSums",
        podiums: "list[Podium]",
        trusts_zero: bool,
        tick: "Callable[[], None]",
    ) -> None:
        self.unsolvable = 0
        self.reason = ""
        self._sums = sums
        self._podiums = podiums
        self._trusts_zero = trusts_zero
        self._tick = tick
        self._first_response = len(sums.transforms) + 1 - len(sums.groups[-1])
        for podium in podiums:
            podium.start(sums)
        self._ceilings_before = [podium.ceilings[:] for podium in podiums]
        self._room = sum(podium.size for podium in podiums)
        self.forget_offers()

    def forget_offers(self) -> None:
        for podium, ceilings in zip(self._podiums, self._ceilings_before):
            podium.ceilings = ceilings[:]
        self._pending: "list[tuple[int, ...]]" = []  # floor, then columns
        self._limits: "list[int]" = []

    def limits(self) -> "list[int]":
        """Return for each response the 1 - r2 above which a model is on no podium."""
        if not self._limits:
            self._limits = [
                max(podium.limit(response) for podium in self._podiums)
                for response in range(len(self._sums.groups[-1]))
            ]
        return self._limits

    def offer(self, columns: "tuple[int, ...]", floor: int, ceiling: int) -> bool:
        """Queue a model with bounds on its 1 - r2. Return whether the queue is too long."""
        self._note(columns, ceiling)
        self._pending.append((floor,) + columns)
        spare = max(_SPARE, self._room // 4)
        if len(self._pending) <= self._room + 2 * spare:
            return False
        self._pending = list(filter(self._may_belong, self._pending))
        return len(self._pending) > self._room + spare

    def settle(self) -> None:
        while self._pending:
            entry = self._pending.pop()
            if self._may_belong(entry):
                self._solve(entry[1:])

    def solve_now(self, columns: "tuple[int, ...]") -> None:
        unexplained = self._solve(columns)
        if unexplained is not None:
            self._note(columns, (unexplained.num << BITS) // unexplained.den + 1)

    def _may_belong(self, entry: "tuple[int, ...]") -> bool:
        return entry[0] <= self.limits()[entry[-1] - self._first_response]

    def _note(self, columns: "tuple[int, ...]", ceiling: int) -> None:
        for podium in self._podiums:
            podium.note(columns[-1] - self._first_response, ceiling)
        self._limits = []

    def _solve(self, columns: "tuple[int, ...]") -> "Number | None":
        self._tick()
        try:
            fit = self._sums.solve(columns)
            unexplained = fit.unexplained()
        except Undefined as error:
            self.unsolvable += 1
            self.reason = str(error)
            return None
        transforms = [self._sums.transforms[column - 1] for column in columns]
        factors = [podium.factors[columns[-1] - self._first_response] for podium in self._podiums]
        keys = [_order(unexplained.num * one, unexplained.den, transforms) for one in factors]
        if any(podium.admits(key) for podium, key in zip(self._podiums, keys)):
            figures = figures_of(fit, unexplained, self._sums.digits, self._trusts_zero)
            model = Found(tuple(transforms), figures)
            for podium, key in zip(self._podiums, keys):
                podium.enter(key, model)
        return unexplained


def _place(rising: "list[Any]", value: "Any") -> int:
    """Return the index at which to insert the value, after any equal ones."""
    low, high = 0, len(rising)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if rising[middle] > value else (middle + 1, high)
    return low


def _order(num: int, den: int, transforms: "list[Transform]") -> "Key":
    """Return a sort key: the score, then how far the powers are from 1, then the powers."""
    decade = magnitude(num, den)
    places = _TIE_DIGITS - decade
    digits = (2 * num * 10 ** max(places, 0) // (den * 10 ** max(-places, 0)) + 1) // 2
    if digits == 10 ** (_TIE_DIGITS + 1):
        decade, digits = decade + 1, digits // 10
    exponents = [transform.exponent for transform in transforms[-1:] + transforms[:-1]]
    powers = [exponent.num * _MILLION // exponent.den for exponent in exponents]
    tie = sum(abs(value - _MILLION) for value in powers)
    for value in powers:
        tie = tie * 100 * _MILLION + value
    return decade if digits else -_MILLION, digits, tie
