"""Model selection: the searches over powers, over degrees, and over the named curves.

Like `solve`, each is a long job, and imports its method when it is first used.
"""

from pocketfit.data.names import find_column
from pocketfit.exact.arithmetic import to_number
from pocketfit.exact.errors import FitError, NumberError
from pocketfit.exact.fixedpoint import MAX_POWER

if False:  # for the type checker
    from collections.abc import Callable, Sequence

    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps
    from pocketfit.exact.number import Number
    from pocketfit.searches.compare import Candidate
    from pocketfit.searches.degrees import Degrees
    from pocketfit.searches.powers import SearchResult

    from .cache import FitCache
    from .spec import FitSpec

DEFAULT_POWERS = ("-3", "-2", "-1", "-0.5", "0", "0.5", "1", "2", "3")
RANKINGS = ("r2", "likelihood")
MAX_PREDICTORS = 3
_MAX_LIST = 20


def best_powers(
    rows: "Rows",
    names: "list[str]",
    *,
    powers: "Sequence[object]" = DEFAULT_POWERS,
    column_powers: "dict[str, Sequence[object]] | None" = None,
    top: int = 20,
    relative: bool = False,
    rank: str = "r2",
    measured: "int | None" = None,
    with_rival: bool = False,
) -> "Steps[SearchResult]":
    """Rank every choice of one power for each column. The last column is y.

    With `measured`, only so many models get their RMS error now. With `with_rival`, the result
    also has the best model by the other ranking.
    """
    from pocketfit.searches.powers import search_powers

    if not 2 <= len(names) <= MAX_PREDICTORS + 1:
        raise FitError("a search takes 1 to 3 predictors, not %d" % (len(names) - 1))
    if top < 1:
        raise FitError("top must be at least 1")
    if rank not in RANKINGS:
        raise FitError("rank must be r2 or likelihood")
    lists = [checked_powers(powers)] * len(names)
    for name, own in (column_powers or {}).items():
        lists[find_column(names, name)] = checked_powers(own)
    rankings = [(top, rank != "r2")] + ([(1, rank == "r2")] if with_rival else [])
    return search_powers(rows, names, lists, relative, rankings, measured)


def best_degrees(
    points: "Rows", names: "list[str]", lowest: int, highest: int, relative: bool
) -> "Degrees":
    """Fit a polynomial of each degree to the (x, y) points. It takes one pass, so no steps."""
    from pocketfit.searches.degrees import sum_degrees

    return sum_degrees(points, names, lowest, highest, relative)


def best_curves(
    spec: "FitSpec",
    rows: "Rows",
    on_lead: "Callable[[Candidate], None] | None" = None,
    cache: "FitCache | None" = None,
) -> "Steps[list[Candidate]]":
    """Fit every named model with the spec's x, y and weighting, and rank them by AICc.

    `on_lead` gets each model that is the best so far. With the `cache` of a comparison that was
    cut short, it goes on from there.
    """
    from pocketfit.searches.compare import rank_curves

    x, y = spec.pair()
    outcomes = cache.compared if cache else {}
    return rank_curves(rows, spec.names, x, y, spec.weighting(), on_lead, outcomes)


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
