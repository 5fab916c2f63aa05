"""Views of a model: its curve, its residuals, and fitted against observed."""

from pocketfit.exact.arithmetic import add
from pocketfit.exact.number import Number
from pocketplot.tracing import curve
from pocketreport.views import View

from .labbook import equation

if False:  # for the type checker
    from pocketfit.data.rows import Cells
    from pocketfit.regression.fitted import FittedModel
    from pocketplot.plot import Plot, Point
    from pocketreport.figures import Page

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
        self._residual = result.residual_in_sigmas if result.is_absolute else result.residual

    def draw_line(self, plot: "Plot", style: int) -> bool:
        curve(plot, self._result.predict, self.report)
        return True

    def equation(self, page: "Page") -> str:
        return equation(self._result, page)

    def height(self, x: Number) -> Number:
        return self._result.predict(x) if self.shows_rows else super().height(x)

    def misfit(self, row: "Cells") -> Number:
        return self._residual(*row)


class ResidualView(CurveView):
    """Residuals against x if there is one predictor, and else against the fitted value."""

    label = ""
    shows_rows = False

    def __init__(self, result: "FittedModel") -> None:
        super().__init__(result)
        self._by_fitted = len(result.model.predictors) != 1
        upright = "residual/sigma" if result.is_absolute else "residual"
        self.names = ("fitted" if self._by_fitted else self.names[0], upright)

    def point(self, row: "Cells") -> "Point":
        if self._by_fitted:
            return self._result.fitted(*row), self._residual(*row)
        return super().point(row)[0], self._residual(*row)

    def draw_line(self, plot: "Plot", style: int) -> bool:
        plot.line((0, 1, 0), style)
        return True


class FittedView(CurveView):
    label = ""
    shows_rows = False

    def __init__(self, result: "FittedModel") -> None:
        super().__init__(result)
        self.names = ("observed", "fitted")

    def point(self, row: "Cells") -> "Point":
        fitted = self._result.fitted(*row)
        return add(fitted, self._result.residual(*row)), fitted

    def draw_line(self, plot: "Plot", style: int) -> bool:
        plot.line((1, -1, 0), style)
        return True
