"""From a curve's name or an equation's text to the Equation."""

from pocketfit.formula.columns import match_column
from pocketfit.formula.errors import FormulaError
from pocketfit.formula.expression import columns_in
from pocketfit.formula.model import MAX_COEFFICIENTS
from pocketfit.formula.parser import Parser, follow

from .catalogue import CURVES, DIRECT, LINEAR
from .equation import Equation

if False:  # for the type checker
    from pocketfit.formula.expression import Expression
    from pocketfit.formula.model import Term


def named_equation(name: str, names: "list[str]", x: int, y: int) -> Equation:
    _, shown, fitted = [row for row in CURVES + DIRECT + LINEAR if row[0] == name][0]
    equation = _EquationParser("y=" + fitted, names, {"x": x, "y": y}).equation()
    equation.equation = "y = " + shown
    if name in ("hill", "power"):
        equation.checks = [("not_negative", x)]
    return equation


def parse_equation(text: str, names: "list[str]") -> Equation:
    return _EquationParser(text, names, None).equation()


class _EquationParser(Parser):
    """With `bound`, those are the only names that are not parameters."""

    def __init__(
        self, text: str, names: "list[str]", bound: "dict[str, Expression] | None"
    ) -> None:
        super().__init__(text, names)
        self._bound = bound
        self._parameters = []  # type: list[str]

    def equation(self) -> Equation:
        response = self._side()
        if self._parameters or not columns_in(response[1]):
            raise self._error("the left side takes only columns: " + ", ".join(self._names), 0)
        self._expect("=")
        curve = self._side()
        if self._token:
            raise self._error("unexpected " + self._token)
        if not 0 < len(self._parameters) <= MAX_COEFFICIENTS:
            raise FormulaError("an equation takes 1 to 12 parameters")
        equation = Equation(self._names, response, curve, self._parameters)
        if not equation.predictors:
            raise FormulaError("the right side needs a column: " + ", ".join(self._names))
        return equation

    def _side(self) -> "Term":
        start = self._start
        node = follow(self._sum())
        return self._text[start : self._start].strip(), node

    def _name(self, token: str) -> "Expression":
        names = self._names
        if self._bound:
            if token in self._bound:
                return self._bound[token]
        elif (
            token[0] == "`"
            or token.lower() in ["pi"] + ["c%d" % (i + 1) for i in range(len(names))]
            or match_column(names, token) is not None
        ):
            return super()._name(token)
        if token not in self._parameters:
            self._parameters.append(token)
        return len(names) + self._parameters.index(token)
