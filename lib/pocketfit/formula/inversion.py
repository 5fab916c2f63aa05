"""Turn an expression in one column round, to get the column from the expression's value."""

from pocketfit.exact.arithmetic import add, divide, multiply, negate, subtract, to_decimal
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number

from .errors import DomainError
from .expression import columns_in, evaluate
from .functions import exp, ln, power, quotient

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .expression import Expression, Row


def invert(node: "Expression", value: Number, sample: "Row") -> Number:
    """An even power has two answers; the one on the side of the `sample` row is given."""
    if len(columns_in(node)) != 1:
        raise Undefined("the formula cannot be turned round")
    while isinstance(node, tuple):
        function = node[0]
        known = [evaluate(operand, sample) for operand in node[1:] if not columns_in(operand)]
        comes_first = bool(columns_in(node[1]))
        node = [operand for operand in node[1:] if columns_in(operand)][0]
        if function is ln:
            value = exp(value)
        elif function is exp:
            value = ln(value)
        elif function is add:
            value = subtract(value, add(*known))
        elif function is multiply:
            value = quotient(value, multiply(*known))
        elif function is quotient:
            value = multiply(value, known[0]) if comes_first else quotient(known[0], value)
        elif comes_first:
            value = _undo_power(value, known[0], evaluate(node, sample).num < 0)
        else:
            value = quotient(ln(value), ln(known[0]))
    return value


def _undo_power(value: Number, exponent: Number, base_is_negative: bool) -> Number:
    if not exponent.num:
        raise Undefined("the formula cannot be turned round")
    try:
        keeps_sign = power(Number(-1), exponent).num < 0
    except DomainError:
        keeps_sign = False
    if value.num < 0 and not keeps_sign:
        raise DomainError("root of " + value.text(6))
    root = power(to_decimal(value), divide(Number(1), exponent))
    return negate(root) if base_is_negative and not keeps_sign else root
