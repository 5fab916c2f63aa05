"""A fitted model as a line to paste into MicroPython, C or a spreadsheet."""

from pocketfit.data.names import symbol, unaccented
from pocketfit.exact.arithmetic import divide, multiply, subtract
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import Number, magnitude
from pocketfit.formula.calculator import Calculator, sign_of_power
from pocketfit.formula.expression import columns_in, evaluate

from .centred import centred
from .notation import ATOM, NUMBER, POWER, Notation, enclosed, joined, total

if False:  # for the type checker
    from pocketfit.regression.fitted import FittedModel
    from pocketfit.regression.modelsums import Ranges

    from .notation import Text, Tree


_FLOAT_DIGITS = 9  # then a 32-bit float is the nearest one
_EXACT_IN_A_FLOAT = 1 << 24
_RESERVED = (
    " and as break case char class const continue def default del do double else expf float for"
    " from global if in int is lambda logf long math not or pass powf return short signed sqrtf"
    " static try while with yield "
)
_MINUS = Number(-1)
_NO_WAY = "no one expression gives %s; --calibrate and Predict find it by search"


def code_line(result: "FittedModel", language: str, is_inverse: bool) -> str:
    """Return a line that gives y from the predictors, or with `is_inverse` x from y."""
    model = result.model
    sides, wanted = (model.response, centred(result, True)), model.y
    if is_inverse:
        if len(model.predictors) != 1:
            raise Undefined("only a model of one x has an inverse")
        sides, wanted = (sides[1], sides[0]), model.predictors[0]
    tree = solved(sides[0], sides[1], wanted, model.names[wanted], result.ranges)
    if language == "spreadsheet":
        return "=" + _Sheet([_cell(i) for i in range(len(model.names))], 15).text(tree)
    names = _identifiers(model.names)
    text = (_C if language == "c" else _Python)(names, _digits(result)).text(tree)
    return "%s = %s%s" % (names[wanted], text, ";" if language == "c" else "")


class _Python(Notation):
    times, over, pi = " * ", " / ", "math.pi"

    def __init__(self, names: "list[str]", digits: int) -> None:
        super().__init__(names)
        self._digits = digits

    def number(self, value: Number) -> str:
        """Format a number. A whole one stays an integer, so that subtracting it is exact."""
        is_whole = value.exact and not value.num % value.den and abs(value.num) < value.den << 60
        return str(value.num // value.den) if is_whole else value.text(self._digits)

    def call(self, function: str, argument: str) -> str:
        return "math.%s(%s)" % ("log" if function == "ln" else function, argument)

    def power(self, base: "Text", exponent: "Text") -> "Text":
        return enclosed(base, NUMBER) + " ** " + enclosed(exponent, NUMBER, True), POWER


class _C(_Python):
    pi = "3.14159265f"

    def number(self, value: Number) -> str:
        """Format a float, or a double if it needs one. Never an integer: x may be unsigned."""
        text = super().number(value)
        is_double = abs(value.num) > _EXACT_IN_A_FLOAT * value.den or "e-4" in text[-4:-1]
        text = text if text.strip("-0123456789") else text + ".0"
        return text if is_double else text + "f"

    def call(self, function: str, argument: str) -> str:
        return "%sf(%s)" % ("log" if function == "ln" else function, argument)

    def power(self, base: "Text", exponent: "Text") -> "Text":
        return "powf(%s, %s)" % (base[0], exponent[0]), ATOM

    def quotient(self, above: "Text", below: "Text") -> "Text":
        if "." not in above[0] + below[0]:  # both may be integers
            above = ("(float)" + enclosed(above, NUMBER), ATOM)
        return super().quotient(above, below)


class _Sheet(_Python):
    times, over, pi = "*", "/", "PI()"

    def call(self, function: str, argument: str) -> str:
        return "%s(%s)" % (function.upper(), argument)

    def power(self, base: "Text", exponent: "Text") -> "Text":
        """Format a power in parentheses, since a spreadsheet takes -A2^2 as (-A2)^2."""
        return "(%s^%s)" % (enclosed(base, NUMBER), enclosed(exponent, NUMBER)), ATOM


def _digits(result: "FittedModel") -> int:
    """Return the digits for constants: a float's, and more if a column is far from 0."""
    least, greatest, further = result.ranges.least, result.ranges.greatest, 0
    for column, low in least.items():
        span = subtract(greatest[column], low)
        further = max(further, magnitude(low.num, low.den) - magnitude(span.num, span.den))
    return min(_FLOAT_DIGITS + further, 17)


def _identifiers(names: "list[str]") -> "list[str]":
    found = []
    for column, name in enumerate(names):
        letters = [
            c if c.isdigit() or c.isalpha() else " " for c in unaccented(symbol(name)) if c < "~"
        ]
        word = "_".join("".join(letters).split())
        word += "_" if " %s " % word in _RESERVED else ""
        found.append(word if word[:1].isalpha() and word not in found else "c%d" % (column + 1))
    return found


def _cell(column: int) -> str:
    """Return the name of the column's cell in row 2, below a heading."""
    return (chr(64 + column // 26) if column > 25 else "") + chr(65 + column % 26) + "2"


def solved(side: "Tree", other: "Tree", column: int, name: str, ranges: "Ranges") -> "Tree":
    """Undo the operations of `side`, from the outside in, on the `other`."""
    if columns_in(side).count(column) != 1 or column in columns_in(other):
        raise Undefined(_NO_WAY % name)
    while isinstance(side, tuple):
        operation, operands = side[0], list(side[1:])
        place = [column in columns_in(one) for one in operands].index(True)
        side = operands.pop(place)
        if operation == "add":
            other = total([other] + [("multiply", _MINUS, one) for one in operands])
        elif operation == "multiply":
            factor = joined("multiply", *operands) if operands[1:] else operands[0]
            other = ("quotient", other, factor)
        elif operation == "quotient":
            other = ("quotient", operands[0], other) if place else ("multiply", operands[0], other)
        elif operation == "power" and place:
            other = ("quotient", ("ln", other), ("ln", operands[0]))
        elif operation == "power":
            other = _root(other, operands[0], _sign(side, ranges, name))
        elif operation == "log10":
            other = ("power", Number(10), other)
        elif operation in ("exp", "ln"):
            other = ("ln" if operation == "exp" else "exp", other)
        elif operation == "ln_of_negative":
            other = ("multiply", _MINUS, ("exp", other))
        else:
            raise Undefined(_NO_WAY % name)
    return other


def _sign(base: "Tree", ranges: "Ranges", name: str) -> int:
    """Return the base's sign. It must be the same over all the data, or there are two roots."""
    try:
        ends = [evaluate(base, row, Calculator()) for row in (ranges.least, ranges.greatest)]
    except FitError:
        raise Undefined(_NO_WAY % name)
    if multiply(*ends).num < 0:
        raise Undefined(_NO_WAY % name)
    return -1 if min(ends) < 0 else 1


def _root(value: "Tree", exponent: "Tree", sign: int) -> "Tree":
    if not isinstance(exponent, Number):
        return ("power", value, ("quotient", Number(1), exponent))
    if sign < 0 and sign_of_power(exponent) < 0:
        value = ("multiply", _MINUS, value)
    root = joined("power", value, divide(Number(1), exponent))
    return root if sign > 0 else ("multiply", _MINUS, root)
