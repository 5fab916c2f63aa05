"""Linear least squares, from a model's sums to a result whose printed digits are right."""

from pocketfit.exact.arithmetic import PRECISION
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.expression import parts_of

from .fitted import FittedModel
from .leastsquares import digits_for_zero
from .modelsums import ModelSums
from .passes import add_rows

if False:  # for the type checker
    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps

_MOST_DIGITS = 8 * PRECISION


def solved(sums: ModelSums, rows: "Rows") -> "Steps[tuple[ModelSums, FittedModel]]":
    """Solve the sums. If too many digits cancel, sum the rows again at a higher precision."""
    nodes = sums.model.terms + [sums.model.response]
    constants = [part for node in nodes for part in parts_of(node) if isinstance(part, Number)]
    widest = max([sums.widest] + [max(abs(part.num), part.den) for part in constants])
    while True:
        digits = sums.calculator.digits
        trusts_zero = digits >= min(digits_for_zero(widest, len(nodes)), _MOST_DIGITS)
        try:
            result = FittedModel(sums, len(sums.model.terms))
            if digits >= _MOST_DIGITS or result.is_sure(trusts_zero):
                return sums, result
        except Undefined:
            # Rounding can make a term seem to depend on the others.
            is_exact = not any(error.num for error in sums.errors[1:])
            if trusts_zero or sums.n < len(nodes) or is_exact:
                raise
        sums = ModelSums(sums.model, sums.weighting, 2 * digits)
        add_rows(sums, rows)
        yield
