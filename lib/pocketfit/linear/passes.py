"""Fit a model to rows that can be read again.

That lets it go by the sign that most rows have, count those that it cannot take, and work with
more digits where too many have cancelled.
"""

import gc

from pocketfit.exact.decimals import PRECISION
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.errors import DomainError
from pocketfit.formula.expression import parts_of
from pocketfit.formula.refusals import Refusals

from .leastsquares import digits_for_zero
from .modelsums import ModelSums

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from pocketfit.formula.model import Model

    from .fitted import FittedModel

    Reader = Callable[[], Iterable[tuple[int, Sequence[object]]]]  # gives (place, row)

_MOST_DIGITS = 8 * PRECISION
_FEW_TERMS = 2


def gather(blank: ModelSums, read: "Reader") -> "tuple[ModelSums, Refusals]":
    """The sums of the rows that the model can take, weighted as in `blank`."""
    best = None
    for model in blank.given.variants():
        fit, refusals = _one_pass(blank, model, PRECISION, read)
        if not best or refusals.count < best[1].count:
            best = fit, refusals
        if refusals.count <= fit.n:
            break
    return best or (fit, refusals)


def solve_surely(fit: ModelSums, read: "Reader") -> "tuple[ModelSums, FittedModel]":
    """Solve gathered sums, or new ones with more digits if these leave too few."""
    nodes = fit.model.terms + [fit.model.response]
    constants = [part for node in nodes for part in parts_of(node) if isinstance(part, Number)]
    widest = max([fit.widest] + [max(abs(part.num), part.den) for part in constants])
    while True:
        digits = fit.calculator.digits
        trusts_zero = digits >= min(digits_for_zero(widest, len(nodes)), _MOST_DIGITS)
        try:
            result = fit.solve()
            if digits >= _MOST_DIGITS or result.is_sure(trusts_zero):
                return fit, result
        except Undefined:
            # A term may only seem to depend on the others.
            if trusts_zero or fit.n < len(nodes) or not any(error.num for error in fit.errors[1:]):
                raise
        fit = _one_pass(fit, fit.model, 2 * digits, read)[0]


def _one_pass(
    like: ModelSums, model: "Model", digits: int, read: "Reader"
) -> "tuple[ModelSums, Refusals]":
    fit, refusals = ModelSums(model, like.weights, like.relative, digits), Refusals()
    for place, row in read():
        try:
            fit.add(*row)
        except DomainError as error:
            refusals.note(place, str(error))
    if len(model.terms) > _FEW_TERMS:
        # The sums lie strewn among garbage, where they would leave no room for long numbers.
        gc.collect()
        fit.sums = fit.sums.copy()
    return fit, refusals
