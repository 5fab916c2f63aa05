"""The result of a fit. Showing it, drawing it and predicting from it need no solver."""

from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import Number

if False:  # for the type checker
    from pocketfit.data.rows import Rows
    from pocketfit.lines.linefit import LineFit
    from pocketfit.lines.plane import Plane
    from pocketfit.lines.threelines import Line
    from pocketfit.regression.fitted import FittedModel
    from pocketfit.uncertainty.calibration import Calibration

    from .criteria import Criterion
    from .spec import FitSpec


class FittedLine:
    """The line of one criterion. `style` is that criterion's index in the table."""

    model: "FittedModel | None" = None  # where the criterion's fit gives one
    found: "Line | FitError" = Undefined("not fitted")  # or why there is no line

    def __init__(self, criterion: "Criterion", style: int, fit: "LineFit", ratio: object) -> None:
        self.criterion, self.style = criterion, style
        self._fit, self._ratio = fit, ratio

    def line(self) -> "Line":
        """Return the line, or raise Undefined with the reason why there is none."""
        if isinstance(self.found, FitError):
            raise self.found if isinstance(self.found, Undefined) else Undefined(str(self.found))
        return self.found

    def errors(self) -> "tuple[Number, Number]":
        """Return the standard errors of the slope and the intercept."""
        if not self.criterion.fit:
            return self._fit.statistics().errors(self.criterion.key, self._ratio)
        self.line()
        if not self.model:
            raise Undefined("this line has no errors")
        return self.model.std_error(1), self.model.std_error(0)

    def calibrate(self, y: object, readings: int) -> "Calibration":
        """Return x with its error, where y is the mean of so many readings."""
        from pocketfit.lines.xfromy import line_calibration

        if not self.criterion.fit:
            return self._fit.statistics().calibrate(y, readings, self.criterion.key, self._ratio)
        if self.model:
            return self.model.calibrate(y, readings)
        line = self.line()
        centre = (Number(0), line.intercept or Number(0))
        return line_calibration(self._fit, line, centre, y, 1, self.errors)


class Lines:
    """The straight lines. `main` is the one that predicts: York's if there is one, or y on x."""

    def __init__(self, fit: "LineFit", ratio: str, each: "list[FittedLine]") -> None:
        self.fit, self.ratio, self.each, self.main = fit, ratio, each, each[0]


class Result:
    """A solved fit: `lines`, a `plane` or a model, as the spec asked. `rows` are those fitted."""

    lines: "Lines | None" = None
    plane: "Plane | None" = None
    fitted: "FittedModel | FitError" = Undefined("no model was fitted")  # or why not

    def __init__(self, spec: "FitSpec", rows: "Rows") -> None:
        self.spec, self.rows = spec, rows

    def model(self) -> "FittedModel":
        """Return the model that predicts, or raise the reason why there is none."""
        if isinstance(self.fitted, FitError):
            raise self.fitted
        return self.fitted
