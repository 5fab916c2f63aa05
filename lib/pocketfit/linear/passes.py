"""Solve a model to digits that are sure, by reading its rows again where too many cancel."""

from pocketfit.exact.decimals import PRECISION
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.expression import parts_of

from .leastsquares import digits_for_zero
from .modelsums import ModelSums, one_pass

if False:  # for the type checker
    from .fitted import FittedModel
    from .modelsums import Reader

_MOST_DIGITS = 8 * PRECISION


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
        fit = one_pass(fit, fit.model, 2 * digits, read)[0]
