"""Named models: a straight line in transformed variables, read back as a and b."""

from pocketfit.exact.arithmetic import multiply, negate
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.errors import DomainError
from pocketfit.formula.model import Model, column_term

from .catalogue import LN, NAMED_MODELS, RECIPROCAL, SAME

if False:  # for the type checker
    from pocketfit.formula.calculator import Calculator
    from pocketfit.formula.expression import Row
    from pocketfit.formula.model import Term


class NamedModel(Model):
    """Under ln, negative y is fitted as -y and the sign goes into a. A `sign` of 0 is yet open."""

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


def is_named(text: str) -> bool:
    return any(row[0] == text for row in NAMED_MODELS)


def _transformed(form: str, term: "Term") -> "Term":
    label, node = term
    if form != SAME:
        node = ("ln", node) if form == LN else ("quotient", Number(1), node)
    return form % label, node
