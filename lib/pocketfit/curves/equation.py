"""An equation `response = curve`. In the curve, parameters are numbered on from the columns."""

from pocketfit.data.names import column_or_none, symbol
from pocketfit.exact.errors import FormulaError, NumberError
from pocketfit.exact.number import Number
from pocketfit.formula.catalogue import CURVES, DIRECT, LINEAR
from pocketfit.formula.expression import columns_in, parts_of
from pocketfit.formula.model import MAX_COEFFICIENTS, Model
from pocketfit.formula.parser import Parser, follow, tokens_of

if False:  # for the type checker
    from pocketfit.exact.interval import Interval
    from pocketfit.formula.expression import Expression
    from pocketfit.formula.model import Term


_MAY_FAIL = ("ln", "log10", "power", "quotient")


class Equation(Model):
    """A parsed equation. As a Model it has only an intercept, which gives the mean and sst."""

    only_divides_by_exp = False  # see Tape

    def __init__(
        self, names: "list[str]", response: "Term", curve: "Term", parameters: "list[str]"
    ) -> None:
        super().__init__(names, response, [], True)
        self.equation = "%s = %s" % (response[0], curve[0])
        self.curve = curve[1]
        self.parameter_names = parameters
        self.predictors = sorted({i for i in columns_in(self.curve) if i < len(names)})
        self.checks, self.has_corners = [], False
        for part in parts_of(self.curve):
            self.has_corners |= isinstance(part, tuple) and part[0] in ("abs", "min", "max")
            if isinstance(part, tuple) and part[0] in _MAY_FAIL:
                check = (part[0], Number(1), part[2]) if part[0] == "quotient" else part
                if 0 <= max(columns_in(check) + [-1]) < len(names):
                    self.checks.append(check)

    def linear_among(self, free: "list[int]") -> "list[int]":
        """Return free parameters in which the curve is jointly linear, picked in order."""
        linear: "list[int]" = []
        for index in free:
            if degree(self.curve, [len(self.names) + one for one in linear + [index]]) < 2:
                linear.append(index)
        return linear


def degree(node: "Expression", leaves: "list[int]") -> int:
    """Return the degree in these columns or parameters: 0, 1, or 2 for anything nonlinear."""
    degrees: "list[int]" = []
    for part in parts_of(node):
        if not isinstance(part, tuple):
            degrees.append(isinstance(part, int) and part in leaves)
            continue
        start = len(degrees) + 1 - len(part)
        operands = degrees[start:]
        if part[0] == "add":
            own = max(operands)
        elif part[0] == "multiply" or (part[0] == "quotient" and not operands[1]):
            own = sum(operands)
        else:
            own = 2 if any(operands) else 0
        degrees[start:] = [own]
    return degrees[0]


class Curve:
    """What a nonlinear fit solves: an equation, its starts, fixed parameters and bounds.

    `name` is that of a named curve, or "" for an equation that was typed.
    """

    def __init__(
        self,
        name: str,
        equation: Equation,
        start: "dict[str, object]",
        fix: "dict[str, object]",
        bounds: "dict[str, object]",
    ) -> None:
        self.name, self.equation = name, equation
        every = equation.parameter_names
        own = [one for one in every if one != "x0" or not name]
        self.parameter_names = sorted(own, key=_natural_order)
        self.start, self.fixed = self._given(start), self._given(fix)
        self.free = [every.index(one) for one in own if one not in self.fixed]
        if not self.free:
            raise FormulaError("every parameter is fixed")
        self.bounds: "dict[str, Interval]" = {}
        for one, ends in bounds.items():
            self._bound(one, ends)

    def _bound(self, name: str, ends: object) -> None:
        from pocketfit.exact.interval import Interval

        self._check_name(name)
        interval = Interval(ends, "the bound of " + name)
        for kind, values in (("start", self.start), ("fixed value", self.fixed)):
            if name in values and interval.clipped(values[name]) is not values[name]:
                facts = name, interval, kind, values[name]
                raise FormulaError("the bound %s=%s excludes the %s, %s" % facts)
        if name not in self.fixed:
            self.bounds[name] = interval

    def _check_name(self, name: str) -> None:
        if name not in self.parameter_names:
            known = ", ".join(self.parameter_names)
            raise FormulaError("there is no parameter %s, only %s" % (name, known))

    def _given(self, values: "dict[str, object]") -> "dict[str, Number]":
        given = {}
        for name, value in values.items():
            self._check_name(name)
            try:
                given[name] = Number(value)
            except NumberError as error:
                raise FormulaError("parameter %s: %s" % (name, error))
        return given


def _natural_order(name: str) -> "tuple[str, int, str]":
    return name.rstrip("0123456789"), len(name), name


def named_equation(name: str, names: "list[str]", x: int, y: int) -> Equation:
    _, shown, fitted = [row for row in CURVES + DIRECT + LINEAR if row[0] == name][0]
    equation = _EquationParser("y=" + fitted, names, {"x": x, "y": y}, []).equation()
    equation.equation = "y = " + shown
    equation.only_divides_by_exp = name in ("logistic", "hill")
    if name in ("hill", "power"):
        equation.checks = [("not_negative", x)]
    return equation


def parse_equation(text: str, names: "list[str]", given: "list[str]") -> Equation:
    """`given` are the names that have starting or fixed values."""
    return _EquationParser(text, names, None, given).equation()


class _EquationParser(Parser):
    """Parses an equation. If `bound` is given, every name that it lacks is a parameter."""

    def __init__(
        self,
        text: str,
        names: "list[str]",
        bound: "dict[str, Expression] | None",
        given: "list[str]",
    ) -> None:
        super().__init__(text, names)
        self._bound = bound
        self._parameters: "list[str]" = []
        self._has_euler = bool(bound) or self._has_euler and "e" not in given
        self._namesakes: "list[str]" = []  # parameters that could be taken for columns
        self._given = given

    def equation(self) -> Equation:
        response = self._side()
        if self._parameters or not columns_in(response[1]):
            raise self._error("the left side takes only columns: " + ", ".join(self._names), 0)
        self._expect("=")
        if not self._bound:
            self._namesakes = self._find_namesakes(response)
        curve = self._side()
        if self._token:
            raise self._error("unexpected " + self._token)
        if not 0 < len(self._parameters) <= MAX_COEFFICIENTS:
            raise FormulaError("an equation takes 1 to 12 parameters")
        equation = Equation(self._names, response, curve, self._parameters)
        if not equation.predictors:
            raise FormulaError("the right side needs a column: " + ", ".join(self._names))
        equation.notices = []
        if self._namesakes:
            equation.notices.append("taken as parameters: " + ", ".join(self._namesakes))
        if self._has_euler and " e ^" in " " + " ".join(
            tokens_of(self._text.replace(" ", ""), [])
        ):
            equation.notices.append("e^ is taken as the exponential")
        return equation

    def _find_namesakes(self, response: "Term") -> "list[str]":
        """Return the names on the right that match a column, but plainly do not mean it.

        That is T where the column is also spelt t, and c1, c2, ... as a row of coefficients.
        """
        names, right = self._names, tokens_of(self._text[self._start :], self._names)
        every = tokens_of(response[0], names) + right
        found, numbered, has_coefficients = [], [], False
        for token in sorted(set(right)):
            column = None if token[0] == "`" else column_or_none(names, token)
            if column is None:
                continue
            own = (names[column], symbol(names[column]))
            others = [one for one in every if one != token and one.strip("`") in own]
            is_namesake = "`%s`" % token in others if token in own else bool(others)
            if token.lower() == "c%d" % (column + 1):
                numbered.append(token)
                is_response = column in columns_in(response[1]) and token not in own
                has_coefficients |= is_namesake or is_response or token in self._given
            elif is_namesake:
                found.append(token)
        return found + numbered if has_coefficients else found

    def _side(self) -> "Term":
        start = self._start
        node = follow(self._sum())
        return self._text[start : self._start].strip(), node

    def _name(self, token: str) -> "Expression":
        names = self._names
        if self._bound:
            if token in self._bound:
                return self._bound[token]
        elif token not in self._namesakes and (
            token[0] == "`" or token.lower() == "pi" or column_or_none(names, token) is not None
        ):
            return super()._name(token)
        if token not in self._parameters:
            self._parameters.append(token)
        return len(names) + self._parameters.index(token)
