"""Results that are derived from a fit's parameters, such as g from a pendulum's slope.

Their errors are carried over to first order, with the parameters' full covariance.
"""

from pocketfit.data.names import is_name_character, printable, unknown
from pocketfit.exact.arithmetic import add, multiply
from pocketfit.exact.errors import DomainError, FitError, FormulaError, Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.expression import columns_in, derivative, evaluate
from pocketfit.formula.parser import FUNCTIONS
from pocketfit.formula.standalone import parse_expression
from pocketfit.uncertainty.distributions import around

if False:  # for the type checker
    from collections.abc import Callable, Sequence

    from pocketfit.formula.expression import Expression
    from pocketfit.formula.standalone import Lookup
    from pocketfit.regression.fitted import FittedModel

    # Returns a value, and its derivative by each of the fit's coefficients.
    Quantity = Callable[[], tuple[Number, list[Number]]]

_MOST = 12
_LETTERS = "abcdefghijkl"


class Derived:
    """A result with its `name` and `expression`. If it has a `fault`, its methods raise that."""

    def __init__(self, text: str, fitted: "FittedModel", known: "dict[str, Quantity]") -> None:
        name, _, expression = printable(text).rpartition("=")
        self.name, self.expression = name.strip() or expression.strip(), expression.strip()
        self.fault: "FitError | None" = None
        self._fitted, names = fitted, sorted(known)
        try:
            if name.strip():
                _check_name(self.name, known)
            self.expression, node = parse_expression(self.expression, names, _lookup_in(names))
            self._found = self._worked_out(node, [known[one] for one in names])
        except DomainError as error:
            self.fault = Undefined(str(error))
        except FitError as error:
            self.fault = error

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, "name value error")

    def value(self) -> Number:
        return self.quantity()[0]

    def error(self) -> Number:
        return Calculator().root(self._variance())

    def interval(self) -> "tuple[Number, Number]":
        """Return the 95% interval."""
        return around(self.value(), self._variance(), self._fitted.quantile())

    def quantity(self) -> "tuple[Number, list[Number]]":
        if self.fault:
            raise self.fault
        return self._found

    def _variance(self) -> Number:
        return self._fitted.propagated(self.quantity()[1])

    def _worked_out(
        self, node: "Expression", quantities: "list[Quantity]"
    ) -> "tuple[Number, list[Number]]":
        calculator = Calculator()
        used = {index: quantities[index]() for index in set(columns_in(node))}
        values = {index: calculator.decimal(value) for index, (value, _) in used.items()}
        value, slopes = evaluate(node, values, calculator), [Number(0)] * len(self._fitted.terms)
        for index, (_, own) in used.items():
            factor = evaluate(derivative(node, index), values, calculator)
            slopes = [add(total, multiply(factor, one)) for total, one in zip(slopes, own)]
        return value, [calculator.decimal(slope) for slope in slopes]


def derived_results(fitted: "FittedModel", texts: "Sequence[str]") -> "list[Derived]":
    """Work out each NAME=EXPRESSION. An expression may use the results before it."""
    if len(texts) > _MOST:
        raise FormulaError("at most %d results can be derived" % _MOST)
    known, found = parameters_of(fitted), []
    for text in texts:
        found.append(Derived(text, fitted, known))
        known.setdefault(found[-1].name, found[-1].quantity)
    return found


def parameters_of(fitted: "FittedModel") -> "dict[str, Quantity]":
    """Return the quantities that an expression may name.

    A curve has its parameters, and a named model a and b. Other coefficients go by their terms,
    and by a, b, c, ... in order. With one term they are also the slope and the intercept.
    """
    model, count = fitted.model, len(fitted.terms)
    if hasattr(fitted, "with_slopes"):
        return {
            name: _deferred(fitted.with_slopes, name)
            for name in fitted.parameter_names  # type: ignore[attr-defined]
        }

    def coefficient(place: int) -> "tuple[Number, list[Number]]":
        return fitted.coefficients[place], [Number(int(k == place)) for k in range(count)]

    def natural(place: int) -> "tuple[Number, list[Number]]":
        values = fitted.parameters()
        return values[place], model.parameter_slopes(*values)[place]

    known = {"intercept": _deferred(coefficient, 0)} if model.intercept else {}
    if len(model.terms) == 1:
        known["slope"] = _deferred(coefficient, count - 1)
    if model.equation:
        known.update({"ab"[k]: _deferred(natural, k) for k in range(not model.intercept, 2)})
        return known
    terms = [label.strip("`") for label in fitted.terms] if len(model.terms) > 1 else []
    letters = [] if set(terms) & set(_LETTERS[:count]) else list(_LETTERS[:count])
    for names in (terms, letters):
        known.update({name: _deferred(coefficient, k) for k, name in enumerate(names)})
    return known


def _deferred(
    function: "Callable[..., tuple[Number, list[Number]]]", argument: object
) -> "Quantity":
    return lambda: function(argument)


def _lookup_in(names: "list[str]") -> "Lookup":
    """Return a lookup that takes only these exact spellings, and pi."""

    def lookup(name: str) -> "int | None":
        if name not in names and name.lower() != "pi":
            raise unknown("name", name, names, "the parameters are")
        return names.index(name) if name in names else None

    return lookup


def _check_name(name: str, known: "dict[str, Quantity]") -> None:
    if not all(map(is_name_character, name)) or name[0].isdigit():
        raise FormulaError("a result's name is letters and digits, as in g=4*pi^2/slope")
    if name in known or name.lower() in FUNCTIONS + ["pi"]:
        raise FormulaError("the name %s is taken" % name)
