"""Error bars: standard deviations that are known, so that each row weighs 1 / sigma^2."""

from pocketfit.exact.arithmetic import add, divide, multiply, to_number
from pocketfit.exact.errors import NumberError
from pocketfit.exact.number import Number
from pocketfit.formula.columns import find_column
from pocketfit.formula.errors import DomainError, FormulaError
from pocketfit.formula.expression import columns_in, evaluate

from .weighting import Weighting

if False:  # for the type checker
    from collections.abc import Sequence

    from pocketfit.formula.calculator import Calculator
    from pocketfit.formula.expression import Expression, Row
    from pocketfit.formula.model import Model

    Sigma = int | Number  # as in an expression: a column's index, or one value for all rows

_NONE = Number(0)
_ONE = Number(1)


class ErrorBars(Weighting):
    """An error in x counts as one in y, along a line of this `slope`."""

    is_absolute = True

    def __init__(self, sigma_y: "Sigma", sigma_x: "Sigma" = _NONE, slope: Number = _ONE) -> None:
        super().__init__()
        self.sigma_y, self.sigma_x, self.slope = sigma_y, sigma_x, slope
        self.columns = sorted(set(columns_in(sigma_y) + columns_in(sigma_x)))
        self.common = None  # type: Number | None  # the one error bar of all rows, if so it is
        if isinstance(sigma_y, Number) and isinstance(sigma_x, Number) and not sigma_x.num:
            self.common = sigma_y
            if not sigma_y.num:
                raise FormulaError("sigma must be above 0")

    def check_cells(self, names: "list[str]", values: "Sequence[object]") -> None:
        for column, value in enumerate(values):
            if column in self.columns and (value is None or value == ""):
                raise DomainError("column %s: no sigma" % names[column])

    def sigmas(self, row: "Row") -> "list[Number]":
        """Of x and of y."""
        found = []
        for sigma in (self.sigma_x, self.sigma_y):
            found.append(row[sigma] if isinstance(sigma, int) else sigma)
            if found[-1].num < 0:
                raise DomainError("negative sigma " + found[-1].text(6)).of(columns_in(sigma))
        if not any(found):
            raise DomainError("sigma is 0").of(self.columns)
        return found

    def weight(
        self, model: "Model", row: "Row", response: Number, calculator: "Calculator"
    ) -> Number:
        sigma_x, sigma_y = self.sigmas(row)
        up = multiply(sigma_y, evaluate(_stretch(model), row, calculator))
        across = multiply(sigma_x, self.slope)
        variance = add(multiply(up, up), multiply(across, across))
        if not variance.num:
            raise DomainError("sigma comes to 0 in " + model.response_label).of([model.y])
        return calculator.quotient(_ONE, variance)

    def typical(
        self, model: "Model", y: Number, mean_weight: Number, calculator: "Calculator"
    ) -> Number:
        """The sigma of a new y: that of all rows, or else one that gives it their mean weight."""
        if self.common:
            return self.common
        weight = multiply(mean_weight, self.variance(model, y, _ONE, calculator))
        return calculator.root(calculator.decimal(divide(_ONE, weight)))

    def variance(
        self, model: "Model", y: Number, sigma: object, calculator: "Calculator"
    ) -> Number:
        """Of the response, for a new y with this sigma."""
        if to_number(sigma).num < 0:
            raise NumberError("a new point's sigma may not be negative")
        spread = multiply(to_number(sigma), evaluate(_stretch(model), {model.y: y}, calculator))
        return multiply(spread, spread)


def to_sigma(names: "list[str]", given: object) -> "Sigma":
    """Text names a column, if it can. Anything else is one sigma for all rows."""
    try:
        if isinstance(given, str):
            return find_column(names, given)
    except FormulaError:
        if str(given).strip("0123456789.+-eE "):
            raise
    try:
        sigma = Number(given)
    except NumberError as error:
        raise FormulaError("sigma %s: no column, and %s" % (given, error))
    if sigma.num < 0:
        raise FormulaError("sigma %s is negative" % given)
    return sigma


def _stretch(model: "Model") -> "Expression":
    """The response's slope by its first column that is no predictor, which has the error."""
    if isinstance(model.response, int):
        return _ONE
    from pocketfit.formula.derivative import derivative

    measured = [column for column in columns_in(model.response) if column not in model.predictors]
    return derivative(model.response, (measured + [model.y])[0])
