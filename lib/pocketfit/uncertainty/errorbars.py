"""Weights from error bars, and the choice of a weighting from a call's arguments."""

from pocketfit.data.names import column_or_none, find_column
from pocketfit.exact.arithmetic import add, divide, multiply, to_number
from pocketfit.exact.errors import DomainError, FitError, FormulaError, NumberError
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.expression import columns_in, derivative, evaluate

from .weighting import Weighting

if False:  # for the type checker
    from collections.abc import Sequence

    from pocketfit.formula.expression import Expression, Row
    from pocketfit.formula.model import Model

    from .weighting import Sigma

_NONE = Number(0)
_ONE = Number(1)


class ErrorBars(Weighting):
    """Weights from error bars. An error in x counts as one in y along a line of this `slope`."""

    is_absolute = True

    def __init__(self, sigma_y: "Sigma", sigma_x: "Sigma" = _NONE, slope: Number = _ONE) -> None:
        super().__init__()
        self.sigma_y, self.sigma_x, self.slope = sigma_y, sigma_x, slope
        self.bars = (sigma_x, sigma_y)
        self.columns = sorted(set(columns_in(sigma_y) + columns_in(sigma_x)))
        self.common: "Number | None" = None  # set if all rows have the same error bar
        if isinstance(sigma_y, Number) and isinstance(sigma_x, Number) and not sigma_x.num:
            self.common = sigma_y
            if not sigma_y.num:
                raise FormulaError("sigma must be above 0")

    def label(self, names: "list[str]") -> str:
        return names[self.sigma_y] if isinstance(self.sigma_y, int) else self.sigma_y.text()

    def check_cells(self, names: "list[str]", values: "Sequence[object]") -> None:
        for column, value in enumerate(values):
            if column in self.columns and (value is None or value == ""):
                raise DomainError("column %s: no sigma" % names[column])

    def sigmas(self, row: "Row") -> "list[Number]":
        """Return the row's error bars of x and y."""
        found = []
        for sigma in self.bars:
            found.append(row[sigma] if isinstance(sigma, int) else sigma)
            if found[-1].num < 0:
                raise DomainError("negative sigma " + found[-1].text(6)).of(columns_in(sigma))
        if not any(found):
            raise DomainError("sigma is 0").of(self.columns)
        return found

    def weight(
        self, model: "Model", row: "Row", response: Number, calculator: Calculator
    ) -> Number:
        sigma_x, sigma_y = self.sigmas(row)
        up = multiply(sigma_y, evaluate(_stretch(model), row, calculator))
        across = multiply(sigma_x, self.slope)
        variance = add(multiply(up, up), multiply(across, across))
        if not variance.num:
            raise DomainError("sigma comes to 0 in " + model.response_label).of([model.y])
        return calculator.quotient(_ONE, variance)

    def typical(self, model: "Model", y: Number, usual: Number, calculator: Calculator) -> Number:
        """Return the sigma of a new y: the common one, or one that gives it the usual weight."""
        if self.common:
            return self.common
        weight = multiply(usual, self.variance(model, y, _ONE, calculator))
        return calculator.root(calculator.decimal(divide(_ONE, weight)))

    def variance(self, model: "Model", y: Number, sigma: object, calculator: Calculator) -> Number:
        """Return the variance of the response, for a new y with this sigma."""
        if to_number(sigma).num < 0:
            raise NumberError("a new point's sigma may not be negative")
        spread = multiply(to_number(sigma), evaluate(_stretch(model), {model.y: y}, calculator))
        return multiply(spread, spread)


def to_sigma(names: "list[str]", given: object) -> "Sigma":
    """Return the column that the text names, or else the value as one sigma for all rows."""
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
    """Return the response's derivative by y, which is its first column that is no predictor."""
    if isinstance(model.response, int):
        return _ONE
    measured = [column for column in columns_in(model.response) if column not in model.predictors]
    return derivative(model.response, (measured + [model.y])[0])


def to_weighting(
    names: "list[str]",
    weights: "str | None",
    relative: bool,
    sigma_y: object,
    sigma_x: object = None,
) -> "Weighting | str":
    """Return the weighting that these arguments ask for, or the text of a rule for FitSpec."""
    if sigma_y is not None:
        if relative or weights is not None:
            raise FitError("error bars exclude other weights")
        across = _NONE if sigma_x is None else to_sigma(names, sigma_x)
        return ErrorBars(to_sigma(names, sigma_y), across)
    if sigma_x is not None:
        raise FormulaError("error bars of x need those of y, which may be 0")
    if weights is None:
        return Weighting(None, relative)
    if relative:
        raise FitError("relative error and weights exclude each other")
    column = column_or_none(names, weights)
    return weights if column is None else Weighting(column)
