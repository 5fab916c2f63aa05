"""The best polynomial degree by AICc. One set of sums serves every degree."""

from pocketfit.exact.arithmetic import less
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.formula.model import MAX_COEFFICIENTS, polynomial
from pocketfit.regression.fitted import FittedModel
from pocketfit.regression.modelsums import ModelSums
from pocketfit.uncertainty.weighting import Weighting

if False:  # for the type checker
    from pocketfit.data.rows import Rows


class Degrees:
    """Polynomials of the `degrees` asked for. Each is solved on demand, to save memory."""

    def __init__(self, fit: ModelSums, degrees: "list[int]") -> None:
        self.n = fit.n
        self.degrees = degrees
        self._fit = fit

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, "degrees best n")

    def result(self, degree: int) -> FittedModel:
        """Return the fit. Raise Undefined if the data do not determine this degree."""
        if degree not in self.degrees:
            raise FitError("degree %d was not asked for" % degree)
        return FittedModel(self._fit, degree)

    def best(self) -> int:
        """Return the degree of lowest AICc, or the first perfect fit with a point to spare."""
        best, lowest, reason = 0, None, None
        for degree in self.degrees:
            try:
                result = self.result(degree)
                if not result.residual_variance().num:
                    return degree
                aicc = result.aicc()
            except Undefined as error:
                reason = reason or error
                continue
            if lowest is None or less(aicc, lowest):
                best, lowest = degree, aicc
        if not best:
            raise Undefined("no degree can be ranked: %s" % reason)
        return best


def sum_degrees(
    points: "Rows", names: "list[str]", lowest: int, highest: int, relative: bool
) -> Degrees:
    """Sum the (x, y) points, in one pass, for polynomials of each of these degrees."""
    if not 1 <= lowest <= highest < MAX_COEFFICIENTS:
        raise FitError("degrees must rise, within 1 to 11")
    fit = ModelSums(polynomial(names, 0, 1, highest), Weighting(None, relative))
    for point in points:
        fit.add(*point)
    return Degrees(fit, list(range(lowest, highest + 1)))
