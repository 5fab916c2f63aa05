"""The search for the best power transforms."""

from pocketfit.exact.arithmetic import to_number
from pocketfit.exact.errors import FitError, NumberError, Undefined
from pocketfit.exact.fixedpoint import MAX_POWER
from pocketfit.exact.number import Number
from pocketfit.formula.columns import find_column

from .passes import Passes
from .ranking import Podium
from .transforms import DIGITS

if False:  # for the type checker
    from collections.abc import Callable, Iterable, Sequence


DEFAULT_POWERS = ("-3", "-2", "-1", "-0.5", "0", "0.5", "1", "2", "3")
RANKINGS = ("r2", "likelihood")
MAX_PREDICTORS = 3
_MAX_LIST = 20
_MOST_DIGITS = 8 * DIGITS


class SearchResult:
    """`tried` models were fitted and `skipped` could not be; `models` are the best.

    `rival` is the best by the other ranking, if that was asked for.
    """

    def __init__(self, passes: Passes, podiums: "list[Podium]", tried: int, asked: int) -> None:
        self.tried = tried
        self.n = passes.n
        self.skipped = asked - self.tried
        self.models = podiums[0].best
        self.rival = podiums[-1].best[0]
        self._passes = passes

    def measure(self, count: "int | None" = None) -> None:
        """Give the first models, or all, their RMS errors."""
        self._passes.measure(self.models, min(count or len(self.models), len(self.models)))


def search(
    rows: "Iterable[Sequence[object]]",
    columns: "Sequence[str]" = ("x", "y"),
    *,
    powers: "Sequence[object]" = DEFAULT_POWERS,
    column_powers: "dict[str, Sequence[object]] | None" = None,
    top: int = 20,
    relative: bool = False,
    progress: "Callable[[int], None] | None" = None,
    rank: str = "r2",
    measured: "int | None" = None,
    with_rival: bool = False,
) -> SearchResult:
    """Rank every choice of one power for each column. The last column is y.

    `rows` must be iterable again and again, like a list. `progress` is called often, with a
    percentage, and may raise to cancel. With `measured`, only so many models get their RMS error
    now, and the others from the result's `measure`.
    """
    names = list(columns)
    if not 2 <= len(names) <= MAX_PREDICTORS + 1:
        raise FitError("a search takes 1 to 3 predictors, not %d" % (len(names) - 1))
    if top < 1:
        raise FitError("top must be at least 1")
    if rank not in RANKINGS:
        raise FitError("rank must be r2 or likelihood")
    lists = [checked_powers(powers)] * len(names)
    for name, own in (column_powers or {}).items():
        lists[find_column(names, name)] = checked_powers(own)
    passes = Passes(rows, names, relative, progress)
    asked = 1
    for powers in lists:
        asked *= len(powers)
    digits, result, is_sure = DIGITS, None, False
    while not result or not (is_sure or digits > _MOST_DIGITS):
        podiums = [Podium(top, rank != "r2")] + [Podium(1, rank == "r2")] * with_rival
        try:
            tried, is_sure = passes.fill(podiums, lists, digits)
            finer = SearchResult(passes, podiums, tried, asked)
            finer.measure(measured)
            result, is_sure = finer, is_sure and all(model.is_sure() for model in finer.models)
        except (MemoryError, Undefined) as error:
            if result:
                break  # its figures print only the digits that are right
            if isinstance(error, MemoryError) or passes.trusts_zero(digits):
                raise
        digits *= 2
    return result


def checked_powers(powers: "Sequence[object]") -> "list[Number]":
    exponents = {}
    for value in powers:
        try:
            exponent = to_number(value)
        except NumberError as error:
            raise NumberError("power %s: %s" % (value, error))
        if abs(exponent.num) > MAX_POWER * exponent.den or exponent.num * 10**6 % exponent.den:
            raise NumberError("a power must be from -20 to 20, with at most 6 decimals")
        exponents[exponent.text()] = exponent
    if not 0 < len(exponents) <= _MAX_LIST:
        raise FitError("a list must have 1 to 20 powers")
    return list(exponents.values())
