"""A fitted model's equation, as it would stand in a lab book."""

from pocketfit.data.names import symbol
from pocketfit.exact.arithmetic import add, divide, multiply, subtract
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import Number, magnitude
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.expression import evaluate

from .estimates import estimates, is_curve, is_transformed
from .notation import Notation, fold, joined, scaled, terms_of, total, with_values

if False:  # for the type checker
    from collections.abc import Sequence
    from typing import Any

    from pocketfit.formula.expression import Row
    from pocketfit.regression.fitted import FittedModel

    from .estimates import Estimate
    from .notation import Tree
    from .numberformat import NumberFormat

    Sides = tuple[Tree, Tree]

_CALCULATOR = Calculator(36)
_LEAST_SCATTER = Number(1, 10**10)  # of 1 - r2
_EXACT_DIGITS = 6  # for a value that has no error
_MOST_DIGITS = 15


def equation(result: "FittedModel", style: "NumberFormat") -> str:
    sides = _rounded_by_error(result, estimates(result), style) or _rounded_alike(result, style)
    return " = ".join(map(_notation(result).text, sides))


def pattern(result: "FittedModel") -> str:
    """Return the equation's right side in letters, or "" if the parameters have none."""
    if not result.model.equation or result.is_straight():
        return ""
    letters = result.parameter_names if is_curve(result) else "ab"
    return _notation(result).text(_sides(result, list(letters), True)[1])


def _rounded_by_error(
    result: "FittedModel", found: "Sequence[Estimate]", style: "NumberFormat"
) -> "Sides | None":
    """Round each value at its error's second digit, or later if the curve would visibly move."""
    values: "list[Any]" = [value for _, value, _, _ in found]
    is_natural = not any(isinstance(value, str) for value in values)
    if not is_natural:  # a is out of range, so the equation is written as it was fitted
        values = _as_fitted(result)
    errors: "list[Any]" = [error for _, _, error, _ in found] if is_natural else [""] * len(values)
    shown = values  # these know their right digits; shortened copies are quicker to evaluate
    values = [_cut(one, 2 * _MOST_DIGITS) for one in values]
    left, right = _sides(result, values, is_natural)
    rows = _probes(result)
    exact, limit = _values_at(right, rows), _visible(result, left, rows, len(values))
    texts = []
    for index, (value, error) in enumerate(zip(values, errors)):
        is_exact = isinstance(error, str) or not error.num
        size = magnitude(value.num, value.den)
        places = _EXACT_DIGITS - 1 - size if is_exact else 1 - magnitude(error.num, error.den)
        nudge = Number(10 ** max(size - _MOST_DIGITS, 0), 10 ** max(_MOST_DIGITS - size, 0))
        others = values[:index] + [add(value, nudge)] + values[index + 1 :]
        moved = _values_at(_sides(result, others, is_natural)[1], rows)
        shifts = [_cut(subtract(*pair), _EXACT_DIGITS) for pair in zip(moved, exact)]
        gain = divide(max(map(_square, shifts)), _square(nudge))
        while places + size < _MOST_DIGITS:
            if multiply(gain, _square(subtract(_rounded(value, places), value))) <= limit:
                break
            places += 1
        if places + size >= _MOST_DIGITS and not (is_curve(result) or is_transformed(result)):
            return None
        text = style.written(shown[index], places)
        if is_exact and "." in text and "e" not in text:
            text = text.rstrip("0").rstrip(".")
        texts.append(Number(0) if text == "0" else text)
    return _sides(result, texts, is_natural)


def _rounded_alike(result: "FittedModel", style: "NumberFormat") -> "Sides":
    """Return the centred equation, for when plain powers of x would need too many digits."""
    from pocketfit.printing.centred import centred

    scatter = _scatter(result)
    digits = 4 + len(result.terms) // 3 - magnitude(scatter.num, scatter.den) // 2

    def rounded(leaf: "Tree") -> "Tree":
        if not isinstance(leaf, Number) or leaf.exact and not 10**_MOST_DIGITS % leaf.den:
            return leaf
        return style.written(leaf, digits - 1 - magnitude(leaf.num, leaf.den))

    return result.model.response, fold(centred(result, False), rounded, joined)


def _notation(result: "FittedModel") -> Notation:
    return Notation([symbol(name) for name in result.model.names])


def _as_fitted(result: "FittedModel") -> "list[Number]":
    if is_curve(result):
        return [result.values[name] for name in result.parameter_names]
    return result.coefficients


def _sides(result: "FittedModel", values: "list[Tree]", is_natural: bool) -> "Sides":
    model = result.model
    if is_curve(result):
        known = dict(result.values, **dict(zip(result.parameter_names, values)))
        if is_natural and "x0" in known and "x0" not in result.parameter_names:
            known["x0"] = Number(int(result.name == "power"))
        leaves = enumerate(result.model.parameter_names, len(model.names))
        return model.response, with_values(
            result.model.curve, {i: known[name] for i, name in leaves}
        )
    if is_natural and is_transformed(result):
        return model.y, _natural(model.name, model.predictors[0], values[0], values[1])
    terms = list(map(scaled, values, ([Number(1)] if model.intercept else []) + model.terms))
    return model.response, total(terms[::-1] if result.is_straight() else terms)


def _natural(name: str, x: int, a: "Tree", b: "Tree") -> "Tree":
    if name == "saturation":
        return ("quotient", ("multiply", a, x), ("add", b, x))
    if name == "exp":
        return ("multiply", a, ("exp", ("multiply", b, x)))
    return ("multiply", a, ("power", b, x) if name == "base" else ("power", x, b))


def _probes(result: "FittedModel") -> "list[Row]":
    """Return four rows, evenly spaced from each column's least value to its greatest."""
    least, greatest = result.ranges.least, result.ranges.greatest
    return [
        {
            i: add(multiply(least[i], Number(3 - k, 3)), multiply(greatest[i], Number(k, 3)))
            for i in least
        }
        for k in range(4)
    ]


def _values_at(tree: "Tree", rows: "list[Row]") -> "list[Number]":
    values = []
    for row in rows:
        try:
            value = Number(0)
            for term in terms_of(tree):
                value = add(value, evaluate(term, row, _CALCULATOR))
            values.append(value)
        except FitError:
            values.append(Number(0))
    return values


def _visible(result: "FittedModel", left: "Tree", rows: "list[Row]", count: int) -> Number:
    """Return the squared shift that rounding one value may cause: a part of the fit's error."""
    ends = _values_at(left, rows)
    span = _cut(subtract(max(ends), min(ends)) or ends[0], _EXACT_DIGITS)
    return multiply(_square(span), _scatter(result), Number(1, 25 * result.n * count * count))


def _scatter(result: "FittedModel") -> Number:
    try:
        return max(_cut(result.unexplained(), _EXACT_DIGITS), _LEAST_SCATTER)
    except Undefined:
        return _LEAST_SCATTER


def _cut(value: Number, digits: int) -> Number:
    """Round to so many digits. An exact value can have thousands."""
    return _rounded(value, digits - magnitude(value.num, value.den))


def _rounded(value: Number, places: int) -> Number:
    up, down = 10 ** max(places, 0), 10 ** max(-places, 0)
    return Number((2 * value.num * up + value.den * down) // (2 * value.den * down) * down, up)


def _square(value: Number) -> Number:
    return Number(value.num**2, value.den**2)
