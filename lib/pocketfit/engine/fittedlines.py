"""The straight lines of all the criteria that a fit wants."""

from pocketfit.exact.errors import DomainError, FitError, FormulaError, Undefined
from pocketfit.exact.number import Number

from .criteria import CRITERIA, ERROR_BARS

if False:  # for the type checker
    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps
    from pocketfit.lines.linefit import LineFit
    from pocketfit.lines.threelines import Line
    from pocketfit.regression.fitted import FittedModel
    from pocketfit.uncertainty.calibration import Calibration

    from .cache import FitCache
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

    def x_intercept(self) -> "tuple[Number, Number | Undefined]":
        """Return the x at which y is 0, and its standard error or the reason why it has none."""
        line = self.line()
        if self.model:
            return self.model.x_intercept()
        if not line.equation[0]:
            raise Undefined("the slope is 0")
        x = line.x or Number(0)
        if line.slope and line.intercept:
            x = Number(-line.intercept.num * line.slope.den, line.intercept.den * line.slope.num)
        try:
            self.errors()
        except Undefined as reason:
            return x, reason
        return x, self._fit.statistics().x_intercept_error(self.criterion.key, self._ratio)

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
    """The straight lines. `main` predicts: the chosen one, or else York's, or else y on x."""

    def __init__(self, fit: "LineFit", ratio: str, each: "list[FittedLine]") -> None:
        self.fit, self.ratio, self.each, self.main = fit, ratio, each, each[0]


def fit_lines(spec: "FitSpec", rows: "Rows", fit: "LineFit", cache: "FitCache") -> "Steps[Lines]":
    """Fit each criterion that is wanted. One that has no line does not stop the others."""
    ratio = spec.ratio or 1
    each = [
        FittedLine(one, i, fit, ratio) for i, one in enumerate(CRITERIA) if one.is_wanted(spec)
    ]
    lines, keys = Lines(fit, spec.ratio, each), [line.criterion.key for line in each]
    if spec.line and spec.line not in keys:
        raise FormulaError("the line must be one of " + ", ".join(keys))
    for line in each:
        criterion = line.criterion
        try:
            if criterion.key in cache.line_models:
                line.found, line.model = cache.line_models[criterion.key]
            elif criterion.fit:
                line.found, line.model = found = yield from criterion.fit(
                    spec, rows, cache.solutions
                )
                if line.model:
                    cache.line_models[criterion.key] = found
            else:
                line.found = fit.statistics().line(criterion.key, ratio)
            if hasattr(fit, "limit_digits") and not line.model:  # its points were rounded
                fit.limit_digits(line.found)
        except (DomainError, Undefined) as reason:
            line.found = reason
        if criterion.key == spec.line or (criterion.option == ERROR_BARS and not spec.line):
            lines.main = line
    return lines
