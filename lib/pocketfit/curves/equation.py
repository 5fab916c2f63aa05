"""An equation `response = curve`. In the curve, parameters are numbered on from the columns."""

from pocketfit.exact.number import Number
from pocketfit.formula.expression import columns_in, parts_of
from pocketfit.formula.model import Model

if False:  # for the type checker
    from pocketfit.formula.model import Term

_MAY_FAIL = ("ln", "log10", "power", "quotient")


class Equation(Model):
    """As a Model it is the response against a constant, which gives its mean and its spread."""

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
        """Parameters in which together the curve is linear, taken as they come."""
        linear = []  # type: list[int]
        for index in free:
            if self._degree([len(self.names) + one for one in linear + [index]]) < 2:
                linear.append(index)
        return linear

    def _degree(self, leaves: "list[int]") -> int:
        """2 stands for anything that is not linear."""
        degrees = []  # type: list[int]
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
                degree = 2 * any(operands)
            degrees[start:] = [degree]
        return degrees[0]
