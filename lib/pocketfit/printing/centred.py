"""A linear model rewritten around the middle of its data, so 32-bit floats lose few digits."""

from pocketfit.exact.arithmetic import add, multiply, negate, subtract
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number, magnitude
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.expression import evaluate

from .estimates import short
from .notation import is_same, joined, operation_of, scaled, total

if False:  # for the type checker
    from pocketfit.regression.fitted import FittedModel

    from .notation import Tree

_DIGITS = 200  # of a coefficient; moving a high power's origin cancels most of them
_MOST_DECADES = 20  # that a power of the width may span before it is divided out


def centred(result: "FittedModel", is_nested: bool, origin: str = "middle") -> "Tree":
    """Return the equation's right side. With `is_nested`, polynomials are in Horner's form.

    Their `origin` is the "middle" of the data, "zero", or the "end" that has the least x.
    """
    model = result.model
    values = [short(value, _DIGITS) for value in result.coefficients]
    constant = values[0] if model.intercept else Number(0)
    terms = []
    for base, coefficients in _polynomials(model.terms, values[model.intercept :]):
        is_lone = sum(map(bool, coefficients)) < 2 and not (
            model.intercept and len(coefficients) == 2
        )
        if is_lone:
            power = joined("power", base, Number(len(coefficients) - 1))
            terms.append(scaled(coefficients[-1], power))
            continue
        variable = base
        if origin != "zero":
            variable, coefficients = _shifted(result, base, coefficients, origin == "end")
        constant = add(constant, coefficients[0])
        if not is_nested:
            powers = [joined("power", variable, Number(k)) for k in range(1, len(coefficients))]
            terms += map(scaled, coefficients[1:], powers)
            continue
        nested = coefficients[-1]
        for coefficient in reversed(coefficients[1:-1]):
            nested = total([coefficient, joined("multiply", variable, nested)])
        terms.append(
            scaled(nested, variable)
            if len(coefficients) == 2
            else joined("multiply", variable, nested)
        )
    return total([constant] + terms)


def _polynomials(terms: "list[Tree]", values: "list[Number]") -> "list[tuple[Tree, list[Number]]]":
    """Group whole powers of one base. Return each base with its coefficients from the 0th up."""
    found: "list[tuple[Tree, list[Number]]]" = []
    for term, value in zip(terms, values):
        base, degree = term, 1
        if operation_of(term) == "power" and isinstance(term[2], Number):
            whole, rest = divmod(term[2].num, term[2].den)
            base, degree = (term[1], whole) if whole > 0 and not rest else (term, 1)
        lists = [own for other, own in found if is_same(other, base)]
        if not lists:
            found.append((base, []))
        coefficients = lists[0] if lists else found[-1][1]
        coefficients += [Number(0)] * (degree + 1 - len(coefficients))
        coefficients[degree] = value
    return found


def _shifted(
    result: "FittedModel", base: "Tree", values: "list[Number]", is_at_end: bool
) -> "tuple[Tree, list[Number]]":
    """Return the base minus its middle or end value, and the polynomial's coefficients in that."""
    try:
        if operation_of(base) == "ln":
            middle, width = middle_and_width(result, base[1], is_at_end)
            variable: "Tree" = ("ln", joined("quotient", base[1], middle))
            origin, width = Calculator().ln(middle), Number(1)
        else:
            origin, width = middle_and_width(result, base, is_at_end)
            variable = total([base, negate(origin)])
    except FitError:
        return base, values
    values = values[:]
    for lowest in range(len(values) - 1):  # Horner's way of moving the origin
        for degree in range(len(values) - 2, lowest - 1, -1):
            values[degree] = add(values[degree], multiply(origin, values[degree + 1]))
    if abs(magnitude(width.num, width.den)) * (len(values) - 1) > _MOST_DECADES:
        variable = ("quotient", variable, width)
        values = [multiply(value, *[width] * degree) for degree, value in enumerate(values)]
    return variable, values


def middle_and_width(
    result: "FittedModel", tree: "Tree", is_at_end: bool = False
) -> "tuple[Number, Number]":
    """Return the expression's middle or first value, and its range as a power of ten."""
    ranges = result.ranges
    low, high = [evaluate(tree, row, Calculator()) for row in (ranges.least, ranges.greatest)]
    span, middle = subtract(high, low), multiply(add(low, high), Number(1, 2))
    decade = magnitude(span.num, span.den)
    up, down = 10 ** max(1 - decade, 0), 10 ** max(decade - 1, 0)
    steps = (2 * middle.num * up + middle.den * down) // (2 * middle.den * down)
    return low if is_at_end else Number(steps * down, up), Number(10 * down, up)
