"""Named models: a straight line in transformed variables, read back as a and b."""

from pocketfit.exact.arithmetic import multiply, negate
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.errors import DomainError
from pocketfit.formula.functions import exp, ln, quotient
from pocketfit.formula.model import Model, column_term

from .catalogue import LN, NAMED_MODELS, RECIPROCAL, SAME

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketfit.formula.expression import Row
    from pocketfit.formula.model import Term


class NamedModel(Model):
    def __init__(self, names: "list[str]", x: int, y: int, name: str, sign: int = 1) -> None:
        _, equation, self._form, x_form = [row for row in NAMED_MODELS if row[0] == name][0]
        self.equation = "y = " + equation
        self._name = name
        self._sign = sign
        response = column_term(names, y)
        if sign < 0:
            response = ("-" + response[0], (multiply, Number(-1), y))
        term = _transformed(x_form, column_term(names, x))
        super().__init__(names, _transformed(self._form, response), [term], name != "proportional")

    def for_first_row(self, row: "Row") -> Model:
        # All-negative y is fitted as -y, and the sign goes into a.
        sign = -1 if self._form == LN and row[self.y].num < 0 else 1
        return NamedModel(self.names, self.predictors[0], self.y, self._name, sign)

    def plain_y(self, response: Number, sample: "Row") -> Number:
        if self._form == LN:
            return negate(exp(response)) if self._sign < 0 else exp(response)
        return response if self._form == SAME else quotient(Number(1), response)

    def parameters(self, coefficients: "list[Number]") -> "tuple[Number, Number]":
        intercept = coefficients[0] if self.intercept else Number(0)
        slope = coefficients[-1]
        try:
            if self._form == RECIPROCAL:
                slope = quotient(slope, intercept)
            return self.plain_y(intercept, {}), exp(slope) if self._name == "base" else slope
        except DomainError as error:
            raise Undefined("no a and b: " + error.args[0])


def is_named(text: str) -> bool:
    return any(row[0] == text for row in NAMED_MODELS)


def _transformed(form: str, term: "Term") -> "Term":
    label, node = term
    if form != SAME:
        node = (ln, node) if form == LN else (quotient, Number(1), node)
    return form % label, node
