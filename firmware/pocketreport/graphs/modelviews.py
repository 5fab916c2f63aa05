"""Views of a model: its curve, its residuals, and fitted against observed."""

from pocketfit.exact.arithmetic import add, divide, subtract
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number
from pocketplot.plotarea import axes_for
from pocketplot.tracing import curve, heights

from .views import View

if False:  # for the type checker
    from pocketfit.data.rows import Cells
    from pocketfit.regression.fitted import FittedModel
    from pocketplot.plotarea import Plot, Point

RESIDUALS = 1
FITTED = 2


def model_view(result: "FittedModel", kind: int) -> View:
    if kind == RESIDUALS:
        return ResidualView(result)
    if kind == FITTED or (len(result.model.predictors) != 1):
        return FittedView(result)  # several predictors have no curve
    return CurveView(result)


class CurveView(View):
    label = "fit"

    def __init__(self, result: "FittedModel") -> None:
        model = result.model
        super().__init__(model.names, (model.predictors + [model.y])[0], model.y)
        self._result = result
        self.usual_logs = "x" if getattr(result, "name", "") == "hill" else ""
        # A named model is judged in y. The left side of a formula is what its author asked for.
        self._is_in_y = bool(model.name) or isinstance(model.response, int)
        self._scale = "" if self._is_in_y else " " + model.response_label

    def draw_line(self, plot: "Plot", style: int) -> bool:
        curve(plot, self._result.predict, self.report, 0, self.landmarks)
        return True

    def widened(self, box: "list[Number]", logs: str) -> "list[Number]":
        if not self.shows_rows or box[0] == box[2]:
            return box
        ends = heights(axes_for(box, 99, 99, 0, False, logs), self._result.predict, self.landmarks)
        return [box[0], min([box[1]] + ends), box[2], max([box[3]] + ends)]

    def height(self, x: Number) -> Number:
        return self._result.predict(x) if self.shows_rows else super().height(x)

    def misfit(self, row: "Cells") -> Number:
        """Return how far the row is from the drawn curve, in its error bars if it has some."""
        try:
            return self._residual(row, self._is_in_y or self.shows_rows)
        except FitError:
            return self._residual(row, False)  # the curve has no y there

    def _residual(self, row: "Cells", is_in_y: bool) -> Number:
        result = self._result
        if not is_in_y or isinstance(result.model.response, int):
            return result.residual_in_sigmas(*row) if result.is_absolute else result.residual(*row)
        miss = result.residual_y(*row)
        if not result.is_absolute:
            return miss
        sigma = result.weighting.bars[1]
        return divide(miss, Number(row[sigma]) if isinstance(sigma, int) else sigma)

    def _observed_and_fitted(self, row: "Cells") -> "Point":
        result = self._result
        if self._is_in_y:
            y = Number(row[self._y])
            return y, subtract(y, result.residual_y(*row))
        fitted = result.fitted(*row)
        return add(fitted, result.residual(*row)), fitted


class ResidualView(CurveView):
    """Residuals against x if there is one predictor, and else against the fitted value."""

    label = ""
    shows_rows = False
    may_be_log = "x"

    def __init__(self, result: "FittedModel") -> None:
        super().__init__(result)
        self._by_fitted = len(result.model.predictors) != 1
        upright = "residual/sigma" if result.is_absolute else "residual"
        across = "fitted" + self._scale if self._by_fitted else self.names[0]
        self.names = (across, upright + self._scale)

    def point(self, row: "Cells") -> "Point":
        x = self._observed_and_fitted(row)[1] if self._by_fitted else super().point(row)[0]
        return x, self._residual(row, self._is_in_y)

    def draw_line(self, plot: "Plot", style: int) -> bool:
        self._draw_straight(plot, (0, 1, 0), style)
        return True


class FittedView(CurveView):
    label = ""
    shows_rows = False

    def __init__(self, result: "FittedModel") -> None:
        super().__init__(result)
        self.usual_logs = ""
        self.names = ("observed" + self._scale, "fitted" + self._scale)

    def point(self, row: "Cells") -> "Point":
        return self._observed_and_fitted(row)

    def draw_line(self, plot: "Plot", style: int) -> bool:
        self._draw_straight(plot, (1, -1, 0), style)
        return True
