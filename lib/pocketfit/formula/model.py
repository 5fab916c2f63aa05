"""A linear model: a response and terms, each an expression with its text."""

from pocketfit.data.names import column_label
from pocketfit.exact.arithmetic import multiply, negate
from pocketfit.exact.errors import DomainError, FormulaError, Undefined
from pocketfit.exact.number import Number

from .catalogue import LN, NAMED_MODELS, POLYNOMIALS, RECIPROCAL, SAME
from .expression import columns_in
from .inverse import solutions

if False:  # for the type checker
    from .calculator import Calculator
    from .expression import Expression, Row

    Term = tuple[str, Expression]

MAX_COEFFICIENTS = 12


class Model:
    """A formula on the data's columns, which have these `names`. No term is the intercept."""

    name = ""  # of a named model
    equation = ""  # the natural form, for a named model
    notices: "list[str]" = []  # on how its text was read
    checks: "list[Expression]" = []  # further expressions that must exist for each row

    def __init__(
        self, names: "list[str]", response: "Term", terms: "list[Term]", intercept: bool
    ) -> None:
        if len(terms) + intercept > MAX_COEFFICIENTS:
            raise FormulaError("a model may have at most 12 coefficients")
        self.names = names
        self.response_label, self.response = response
        self.labels = [label for label, _ in terms]
        self.terms = [node for _, node in terms]
        self.intercept = intercept
        self.predictors = sorted({column for node in self.terms for column in columns_in(node)})
        self.y = columns_in(self.response)[0]

    def columns(self) -> "list[int]":
        return sorted(set(self.predictors + columns_in(self.response)))

    def formula(self) -> str:
        right = " + ".join(self.labels if self.intercept else ["0"] + self.labels)
        return "%s ~ %s" % (self.response_label, right or "1")

    def for_first_row(self, row: "Row") -> "Model":
        """Return the model that suits data which begin with this row."""
        return self

    def variants(self) -> "list[Model]":
        """Return the models to try in turn, if the rows can be read again."""
        return [self]

    def plain_y(self, response: Number, near: Number, calculator: "Calculator") -> Number:
        """Undo the response's transform."""
        if isinstance(self.response, int):
            return response
        return solutions(self.response, response, near, calculator)[0]

    def parameters(
        self, coefficients: "list[Number]", calculator: "Calculator"
    ) -> "tuple[Number, Number]":
        """Return a and b of the natural equation."""
        raise FormulaError("only a named model has a and b")

    def parameter_slopes(self, a: Number, b: Number) -> "list[list[Number]]":
        """Return the derivatives of a, then of b, by each coefficient."""
        return []


def powers_of(term: "Term", degree: int) -> "list[Term]":
    label, node = term
    higher = [
        ("%s^%d" % (label, power), ("power", node, Number(power)))
        for power in range(2, degree + 1)
    ]  # type: list[Term]
    return [term] + higher


def column_term(names: "list[str]", column: int) -> "Term":
    return column_label(names, column), column


def polynomial(names: "list[str]", x: int, y: int, degree: int) -> Model:
    return Model(names, column_term(names, y), powers_of(column_term(names, x), degree), True)


class NamedModel(Model):
    """A model from the catalogue. Under ln, negative y is fitted as -y, and a takes the sign.

    A `sign` of 0 means that the data have not decided it yet.
    """

    def __init__(self, names: "list[str]", x: int, y: int, name: str, sign: int = 0) -> None:
        _, equation, self._form, x_form = [row for row in NAMED_MODELS if row[0] == name][0]
        self.equation = "y = " + equation
        self.name = name
        self._sign = sign if self._form == LN else 1
        response = _transformed(self._form, column_term(names, y))
        if self._sign < 0:
            response = (LN % ("-" + column_term(names, y)[0]), ("ln_of_negative", y))
        term = _transformed(x_form, column_term(names, x))
        super().__init__(names, response, [term], name != "proportional")

    def for_first_row(self, row: "Row") -> Model:
        return self.variants()[-(row[self.y].num < 0)]

    def variants(self) -> "list[Model]":
        if self._sign:
            return [self]
        x = self.predictors[0]
        return [NamedModel(self.names, x, self.y, self.name, sign) for sign in (1, -1)]

    def plain_y(self, response: Number, near: Number, calculator: "Calculator") -> Number:
        if self._form == LN:
            size = calculator.exp(response)
            return negate(size) if self._sign < 0 else size
        return response if self._form == SAME else calculator.quotient(Number(1), response)

    def parameters(
        self, coefficients: "list[Number]", calculator: "Calculator"
    ) -> "tuple[Number, Number]":
        intercept = coefficients[0] if self.intercept else Number(0)
        slope = coefficients[-1]
        try:
            if self._form == RECIPROCAL:
                slope = calculator.quotient(slope, intercept)
            elif self.name == "base":
                slope = calculator.exp(slope)
            return self.plain_y(intercept, intercept, calculator), slope
        except DomainError as error:
            raise Undefined("no a and b: " + error.args[0])

    def parameter_slopes(self, a: Number, b: Number) -> "list[list[Number]]":
        zero, one = Number(0), Number(1)
        if self._form == RECIPROCAL:
            return [[negate(multiply(a, a)), zero], [negate(multiply(a, b)), a]]
        if self._form == LN:
            return [[a, zero], [zero, b if self.name == "base" else one]]
        return [[one, zero], [zero, one]] if self.intercept else [[zero], [one]]


def named_model(name: str, names: "list[str]", x: int, y: int) -> Model:
    if name in POLYNOMIALS:
        return polynomial(names, x, y, 2 + POLYNOMIALS.index(name))
    return NamedModel(names, x, y, name)


def _transformed(form: str, term: "Term") -> "Term":
    label, node = term
    if form != SAME:
        node = ("ln", node) if form == LN else ("quotient", Number(1), node)
    return form % label, node
