"""A fitted model as a line to paste into MicroPython, C or a spreadsheet.

The model can be written in several forms. Each is tried in 32-bit floats at every row.
"""

from pocketfit.curves.fittedcurve import FittedCurve
from pocketfit.exact.arithmetic import subtract
from pocketfit.exact.errors import FitError, NumberError, Undefined
from pocketfit.exact.number import Number, magnitude
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.expression import columns_in
from pocketfit.printing.centred import centred
from pocketfit.printing.notation import fold, joined

from .curves import curve_tree
from .float32 import Float32, as_on_a_board
from .inverse import solved
from .languages import EXACT_IN_A_FLOAT, C, Python, Sheet, identifiers

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketfit.data.rows import Rows
    from pocketfit.formula.expression import Row
    from pocketfit.printing.notation import Tree
    from pocketfit.regression.fitted import FittedModel

_HEADINGS = (
    ("MicroPython:", "python"),
    ("C:", "c"),
    ("Spreadsheet, row 2:", "spreadsheet"),
    ("With decimal commas:", "spreadsheet-comma"),
)
_FLOAT_DIGITS = 9  # then a 32-bit float is the nearest one
_DOUBLE_DIGITS = 17
_GOOD = 2e-6  # a form with no larger a relative error is not bettered
_ENOUGH = 5e-5  # four digits
_NEAR_ZERO = 0.01  # of the largest value; where the values pass 0, errors are relative to this


class Export:
    """The best form of a model as a `tree`, or of x from y. `warning` may be ""."""

    def __init__(self, result: "FittedModel", rows: "Rows", is_inverse: bool) -> None:
        model = result.model
        if is_inverse and len(model.predictors) != 1:
            raise Undefined("only a model of one x has an inverse")
        self._result, self._is_inverse = result, is_inverse
        self._wanted = model.predictors[0] if is_inverse else model.y
        least, floor, self.tree = 1.0, self._floor(rows), None
        for origin in ("middle", "zero", "end"):
            tree = self._form(origin)
            error = self._error(tree, rows, floor)
            if self.tree is None or error < least / 2:
                least, self.tree = error, tree
            if least < _GOOD:
                break
        self.warning = ""
        if not least < _ENOUGH:
            digits = len([place for place in range(1, 4) if least < 0.5 / 10**place])
            self.warning = "32-bit floats keep only %d of 4 digits at some rows" % digits

    def line(self, language: str) -> str:
        result, tree = self._result, self.tree
        if language.startswith("spreadsheet"):
            return "=" + Sheet(len(result.model.names), language.endswith("comma")).text(tree)
        names = identifiers(result.model.names)
        digits = _DOUBLE_DIGITS if self.warning else _digits(result)
        if language == "python":
            remark = "  # " + self.warning if self.warning else ""
            return "%s = %s%s" % (names[self._wanted], Python(names, digits).text(tree), remark)
        ends = list(result.ranges.least.items()) + list(result.ranges.greatest.items())
        large = [names[i] for i, end in ends if abs(end.num) > EXACT_IN_A_FLOAT * end.den]
        text = C(names, digits, large, "" if self.warning else "f").text(tree)
        remark = " /* in doubles: %s */" % self.warning if self.warning else ""
        return "%s = %s;%s" % (names[self._wanted], text, remark)

    def _form(self, origin: str) -> "Tree":
        result, model = self._result, self._result.model
        if isinstance(result, FittedCurve):
            right = curve_tree(result, origin)
        else:
            right = centred(result, True, origin)
        right = fold(right, lambda leaf: leaf, _steadier)
        sides = (right, model.response) if self._is_inverse else (model.response, right)
        return solved(sides[0], sides[1], self._wanted, model.names[self._wanted], result.ranges)

    def _error(self, tree: "Tree", rows: "Rows", floor: float) -> float:
        """Return the largest relative error. Under the `floor`, it is relative to that."""
        try:
            code, worst = Float32(tree), 0.0
        except NumberError:  # a constant is past the range of this board's floats
            return 1
        for row in self._points(rows):
            true = float(row[self._wanted])
            found = code.at({column: as_on_a_board(value) for column, value in row.items()})
            error = abs(found - true) / (max(abs(true), floor) or 1)
            worst = max(worst, error if error < 1 else 1)
        return worst

    def _floor(self, rows: "Rows") -> float:
        """Return the size under which no relative error can be asked for, since values reach 0."""
        low, high = float("inf"), float("-inf")
        for row in self._points(rows):
            low, high = min(low, float(row[self._wanted])), max(high, float(row[self._wanted]))
        return _NEAR_ZERO * max(high, -low) if low <= 0 <= high else 0

    def _points(self, rows: "Rows") -> "Iterator[Row]":
        """Yield each row's predictors with the fitted y."""
        model = self._result.model
        for cells in rows:
            row = {column: Number(cells[column]) for column in model.predictors}
            try:
                row[model.y] = self._result.predict(*[row[i] for i in model.predictors])
            except FitError:
                continue  # the fit has no y there either
            yield row


def in_every_language(result: "FittedModel", rows: "Rows") -> "list[str]":
    """Return the model, and its inverse if it has one, under a heading for each language."""
    exports, lines = [Export(result, rows, False)], []
    try:
        exports.append(Export(result, rows, True))
    except FitError:
        pass  # it has no inverse
    for heading, language in _HEADINGS:
        forward, *inverse = [export.line(language) for export in exports]
        label = ["inverse:"] if inverse and language.startswith("spreadsheet") else []
        lines += [heading, forward] + label + inverse
    return lines


def _steadier(operation: str, *operands: "Tree") -> "Tree":
    """Write b^x as e^(x ln b) if b is near 1, where a float has few of its digits."""
    is_growth = (
        operation == "power" and isinstance(operands[0], Number) and columns_in(operands[1])
    )
    if is_growth and abs(operands[0].num - operands[0].den) * 10 < operands[0].den:
        return ("exp", ("multiply", Calculator().ln(operands[0]), operands[1]))
    return joined(operation, *operands)


def _digits(result: "FittedModel") -> int:
    """Return the digits for constants: a float's, and more if a column is far from 0."""
    least, greatest, further = result.ranges.least, result.ranges.greatest, 0
    for column, low in least.items():
        span = subtract(greatest[column], low)
        further = max(further, magnitude(low.num, low.den) - magnitude(span.num, span.den))
    return min(_FLOAT_DIGITS + further, 17)
