"""An equation `response = curve`. In the curve, parameters are numbered on from the columns."""

from pocketfit.data.names import match_column
from pocketfit.exact.errors import FormulaError, NumberError
from pocketfit.exact.number import Number
from pocketfit.formula.catalogue import CURVES, DIRECT, LINEAR
from pocketfit.formula.expression import columns_in, parts_of
from pocketfit.formula.model import MAX_COEFFICIENTS, Model
from pocketfit.formula.parser import Parser, follow

if False:  # for the type checker
    from pocketfit.formula.expression import Expression
    from pocketfit.formula.model import Term


_MAY_FAIL = ("ln", "log10", "power", "quotient")


class Equation(Model):
    """A parsed equation. As a Model it has only an intercept, which gives the mean and sst."""

    def __init__(
        self, names: "list[str]", response: "Term", curve: "Term", parameters: "list[str]"
    ) -> None:
        super().__init__(names, response, [], True)
        self.equation = "%s = %s" % (response[0], curve[0])
        self.curve = curve[1]
        self.parameter_names = parameters
        self.predictors = sorted({i for i in columns_in(self.curve) if i < len(names)})
        self.checks = []
        for part in parts_of(self.curve):
            if isinstance(part, tuple) and part[0] in _MAY_FAIL:
                check = (part[0], Number(1), part[2]) if part[0] == "quotient" else part
                if 0 <= max(columns_in(check) + [-1]) < len(names):
                    self.checks.append(check)

    def linear_among(self, free: "list[int]") -> "list[int]":
        """Return free parameters in which the curve is jointly linear, picked in order."""
        linear: "list[int]" = []
        for index in free:
            if self._degree([len(self.names) + one for one in linear + [index]]) < 2:
                linear.append(index)
        return linear

    def _degree(self, leaves: "list[int]") -> int:
        """Return the curve's degree in these parameters: 0, 1, or 2 for anything nonlinear."""
        degrees: "list[int]" = []
        for part in parts_of(self.curve):
            if not isinstance(part, tuple):
                degrees.append(isinstance(part, int) and part in leaves)
                continue
            start = len(degrees) + 1 - len(part)
            operands = degrees[start:]
            if part[0] == "add":
                degree = max(operands)
            elif part[0] == "multiply" or (part[0] == "quotient" and not operands[1]):
                degree = sum(operands)
            else:
                degree = 2 if any(operands) else 0
            degrees[start:] = [degree]
        return degrees[0]


class Curve:
    """What a nonlinear fit solves: an equation, its starting values and its fixed parameters.

    `name` is that of a named curve, or "" for an equation that was typed.
    """

    def __init__(
        self, name: str, equation: Equation, start: "dict[str, object]", fix: "dict[str, object]"
    ) -> None:
        self.name, self.equation = name, equation
        every = equation.parameter_names
        own = [one for one in every if one != "x0" or not name]
        self.parameter_names = sorted(own, key=_natural_order)
        self.start, self.fixed = self._given(start), self._given(fix)
        self.free = [every.index(one) for one in own if one not in self.fixed]
        if not self.free:
            raise FormulaError("every parameter is fixed")

    def _given(self, values: "dict[str, object]") -> "dict[str, Number]":
        given = {}
        for name, value in values.items():
            if name not in self.parameter_names:
                known = ", ".join(self.parameter_names)
                raise FormulaError("there is no parameter %s, only %s" % (name, known))
            try:
                given[name] = Number(value)
            except NumberError as error:
                raise FormulaError("parameter %s: %s" % (name, error))
        return given


def _natural_order(name: str) -> "tuple[str, int, str]":
    return name.rstrip("0123456789"), len(name), name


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
    """Parses an equation. If `bound` is given, every name that it lacks is a parameter."""

    def __init__(
        self, text: str, names: "list[str]", bound: "dict[str, Expression] | None"
    ) -> None:
        super().__init__(text, names)
        self._bound = bound
        self._parameters: "list[str]" = []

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
