"""What is fitted: a response and terms, each an expression with its text."""

from pocketfit.exact.number import Number

from .columns import column_label
from .errors import FormulaError
from .expression import columns_in

if False:  # for the type checker
    from .calculator import Calculator
    from .expression import Expression, Row

    Term = tuple[str, Expression]

MAX_COEFFICIENTS = 12


class Model:
    """`names` are the data's columns; `terms` do not include the intercept."""

    equation = ""  # the natural form, for a named model
    checks = []  # type: list[Expression]  # beside the terms, what must exist for a row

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

    def formula(self) -> str:
        right = " + ".join(self.labels if self.intercept else ["0"] + self.labels)
        return "%s ~ %s" % (self.response_label, right or "1")

    def for_first_row(self, row: "Row") -> "Model":
        """Return the model that suits data which begin with this row."""
        return self

    def variants(self) -> "list[Model]":
        """The models to try in turn, where the rows can be read again."""
        return [self]

    def plain_y(self, response: Number, near: Number, calculator: "Calculator") -> Number:
        """Undo the response's transform."""
        if isinstance(self.response, int):
            return response
        from .inversion import solutions

        return solutions(self.response, response, near, calculator)[0]

    def parameters(
        self, coefficients: "list[Number]", calculator: "Calculator"
    ) -> "tuple[Number, Number]":
        """a and b of the natural equation."""
        raise FormulaError("only a named model has a and b")

    def parameter_slopes(self, a: Number, b: Number) -> "list[list[Number]]":
        """Of a, then of b, by each coefficient."""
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
