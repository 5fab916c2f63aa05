"""A fitted curve rewritten around the middle of its data, so 32-bit floats lose few digits."""

from pocketfit.exact.arithmetic import add, divide, multiply, negate
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.expression import columns_in, evaluate
from pocketfit.printing.centred import middle_and_width
from pocketfit.printing.notation import fold, joined, operation_of, total, with_values

if False:  # for the type checker
    from pocketfit.curves.fittedcurve import FittedCurve
    from pocketfit.printing.notation import Tree
    from pocketfit.regression.fitted import FittedModel

_FAR = Number(10)  # times the width of the data, from 0


def curve_tree(result: "FittedCurve", origin: str) -> "Tree":
    """Return the curve with its values, as it was fitted if the origin is "zero".

    For "middle" it is centred if x is far from 0. For "end" its exponentials are in any case.
    """
    leaves = enumerate(result.model.parameter_names, len(result.model.names))
    tree = with_values(result.model.curve, {i: result.values[name] for i, name in leaves})
    if origin == "zero":
        return tree
    far = _FAR if origin == "middle" else Number(0)
    return fold(tree, lambda leaf: leaf, lambda *node: _near_the_data(result, joined(*node), far))


def _near_the_data(result: "FittedModel", node: "Tree", far: Number) -> "Tree":
    """Rewrite a e^(k x) as (a e^(k m)) e^(k (x - m)), if x is far from 0; and a b^x alike."""
    if operation_of(node) != "multiply" or len(node) != 3 or not isinstance(node[1], Number):
        return _with_near_sum(result, node)
    growth, columns = node[2], columns_in(node[2])
    if (
        len(columns) != 1
        or operation_of(growth) not in ("exp", "power")
        or columns_in(growth[-1]) != columns
    ):
        return _with_near_sum(result, node)
    middle, width = middle_and_width(result, columns[0])
    try:
        at = [
            evaluate(growth[-1], {columns[0]: one}, Calculator())
            for one in (Number(0), middle, negate(middle))
        ]
        is_near = Number(abs(middle.num), middle.den) <= multiply(width, far)
        if is_near or at[0].num or add(*at).num:
            return node  # x is near 0, or the exponent is not in proportion to it
        height = multiply(node[1], evaluate(growth, {columns[0]: middle}, Calculator()))
    except FitError:
        return node
    exponent = ("multiply", divide(at[1], middle), total([columns[0], negate(middle)]))
    return ("multiply", height, growth[:-1] + (exponent,))


def _with_near_sum(result: "FittedModel", node: "Tree") -> "Tree":
    """Rewrite k x + c as k (x - m) + (c + k m), if x is far from 0."""
    if operation_of(node) == "multiply" and all(isinstance(one, Number) for one in node[1:]):
        return multiply(*node[1:])
    if operation_of(node) != "add" or len(node) != 3:
        return node
    constant, term = node[1:] if isinstance(node[1], Number) else (node[2], node[1])
    factors = term[1:] if operation_of(term) == "multiply" else (term,)
    columns = [one for one in factors if not isinstance(one, Number)]
    if not (isinstance(constant, Number) and len(columns) == 1 and isinstance(columns[0], int)):
        return node
    middle, width = middle_and_width(result, columns[0])
    if Number(abs(middle.num), middle.den) < multiply(width, _FAR):
        return node
    slope = multiply(*[one for one in factors if isinstance(one, Number)])
    near = ("multiply", slope, total([columns[0], negate(middle)]))
    return total([near, add(constant, multiply(slope, middle))])
