"""How much each row counts."""

from pocketfit.data.names import find_column
from pocketfit.exact.arithmetic import add, divide, multiply, to_number
from pocketfit.exact.errors import DomainError, FitError, FormulaError, NumberError
from pocketfit.exact.number import Number
from pocketfit.formula.expression import columns_in, derivative, evaluate

if False:  # for the type checker
    from collections.abc import Sequence

    from pocketfit.formula.calculator import Calculator
    from pocketfit.formula.expression import Expression, Row
    from pocketfit.formula.model import Model

    Sigma = int | Number  # as in an expression: a column's index, or one value for all rows

_NONE = Number(0)
_ONE = Number(1)


class Weighting:
    """Equal weights, weights from a `column`, or weights for least relative error."""

    is_absolute = False  # whether a weight is 1 / variance, and not only in proportion to that
    bars: "Sequence[Sigma]" = ()  # the error bars of x and of y

    def __init__(self, column: "int | None" = None, is_relative: bool = False) -> None:
        if is_relative and column is not None:
            raise FitError("relative error and weights exclude each other")
        self.column = column
        self.is_relative = is_relative
        self.columns = [] if column is None else [column]  # all that it reads

    def label(self, names: "list[str]") -> str:
        """Return the column's name, "relative", or "" if all rows count alike."""
        if self.column is not None:
            return names[self.column]
        return "relative" if self.is_relative else ""

    def check_cells(self, names: "list[str]", values: "Sequence[object]") -> None:
        """Raise DomainError for a row that lacks what this needs."""

    def leaves_out(self, row: "Row") -> bool:
        return self.column is not None and not row[self.column].num

    def weight(
        self, model: "Model", row: "Row", response: Number, calculator: "Calculator"
    ) -> Number:
        if self.is_relative:
            if not response.num:
                raise DomainError("relative error of 0").of(columns_in(model.response))
            return calculator.quotient(Number(1), multiply(response, response))
        if self.column is None:
            return Number(1)
        if row[self.column].num < 0:
            raise DomainError("negative weight " + row[self.column].text(6)).of(self.columns)
        return row[self.column]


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
        self, model: "Model", y: Number, usual: Number, calculator: "Calculator"
    ) -> Number:
        """Return the sigma of a new y: the common one, or one that gives it the usual weight."""
        if self.common:
            return self.common
        weight = multiply(usual, self.variance(model, y, _ONE, calculator))
        return calculator.root(calculator.decimal(divide(_ONE, weight)))

    def variance(
        self, model: "Model", y: Number, sigma: object, calculator: "Calculator"
    ) -> Number:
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
    names: "list[str]", weights: "str | None", relative: bool, sigma_y: object
) -> Weighting:
    """Return the weighting that these arguments of a public call ask for."""
    if sigma_y is None:
        return Weighting(None if weights is None else find_column(names, weights), relative)
    if relative or weights is not None:
        raise FitError("error bars exclude other weights")
    return ErrorBars(to_sigma(names, sigma_y))
