"""A condition on a row, such as `2 < x <= 5 and kind = new`."""

from pocketfit.data.names import column_or_none, printable
from pocketfit.exact.arithmetic import subtract
from pocketfit.exact.errors import FormulaError, NumberError
from pocketfit.exact.number import parse

from .calculator import Calculator
from .expression import columns_in, evaluate, to_row
from .parser import MAX_LENGTH, MAX_LEVELS, tokens_of
from .standalone import parse_expression

if False:  # for the type checker
    from pocketfit.data.rows import Cells

    from .expression import Expression
    from .standalone import Lookup

# For each comparison, the signs of left minus right that satisfy it.
_SIGNS = {"<": (-1,), "<=": (-1, 0), "=": (0,), "!=": (-1, 1), ">=": (0, 1), ">": (1,)}
_SPELLINGS = (("≤", "<="), ("≥", ">="), ("≠", "!="), ("<>", "!="), ("==", "="), ("=<", "<="))
_WORDS = {"&": "and", "|": "or", "and": "and", "or": "or", "not": "not"}
_YES, _NO = -1, -2


class Condition:
    """`columns` are all that it reads. Of those, `labelled` are compared with text.

    It is compiled to comparisons that each name the next one for either outcome. So it needs no
    recursion, and `x > 0 and ln(x) < 1` takes no logarithm of 0.
    """

    def __init__(self, text: str, names: "list[str]", lookup: "Lookup") -> None:
        if len(text) > MAX_LENGTH:
            raise FormulaError("a condition may have at most %d characters" % MAX_LENGTH)
        self._names, self._lookup = names, lookup
        self.columns: "list[int]" = []
        self.labelled: "list[int]" = []
        self._steps: "dict[int, tuple[_Comparison, int, int]]" = {}
        waiting, count = [(_tokens(printable(text), names), 0, _YES, _NO)], 0
        while waiting:
            tokens, step, if_true, if_false = waiting.pop()
            tokens = _trimmed(tokens)
            cuts = _outermost(tokens, ("or",)) or _outermost(tokens, ("and",))
            signs = _outermost(tokens, tuple(_SIGNS))
            if cuts:
                count, cut = count + 1, cuts[0]
                outcomes = (if_true, count) if tokens[cut] == "or" else (count, if_false)
                waiting.append((tokens[:cut], step) + outcomes)
                waiting.append((tokens[cut + 1 :], count, if_true, if_false))
            elif tokens[:1] == ["not"]:
                waiting.append((tokens[1:], step, if_false, if_true))
            elif signs[1:]:  # a < b < c is a < b and b < c
                chain = tokens[: signs[1]] + ["and"] + tokens[signs[0] + 1 :]
                waiting.append((chain, step, if_true, if_false))
            elif signs:
                self._steps[step] = self._comparison(tokens, signs[0]), if_true, if_false
            elif tokens[:1] == ["("] and tokens[-1] == ")":
                waiting.append((tokens[1:-1], step, if_true, if_false))
            else:
                raise FormulaError("a condition compares, as in x>2 and kind=new")

    def holds(self, cells: "Cells") -> bool:
        step = 0
        while step >= 0:
            comparison, if_true, if_false = self._steps[step]
            step = if_true if comparison.holds(self._names, cells) else if_false
        return step == _YES

    def _comparison(self, tokens: "list[str]", place: int) -> "_Comparison":
        left, right = ["".join(side).strip() for side in (tokens[:place], tokens[place + 1 :])]
        if not (left and right):
            raise FormulaError("%s needs something on both sides" % tokens[place])
        comparison = _Comparison(tokens[place], self._parsed(left))
        if isinstance(comparison.left, int) and tokens[place] in ("=", "!="):
            is_quoted = right[0] in "\"'"
            comparison.label = right[1:-1] if is_quoted else right
            try:
                comparison.right = None if is_quoted else self._parsed(right)
            except FormulaError:
                pass  # it is a label
            self.labelled += [comparison.left] if comparison.right is None else []
        else:
            comparison.right = self._parsed(right)
        return comparison

    def _parsed(self, text: str) -> "Expression":
        is_name = column_or_none(self._names, text) is not None  # it may have spaces, or be #
        node = parse_expression("`%s`" % text if is_name else text, self._names, self._lookup)[1]
        self.columns += columns_in(node)
        return node


class _Comparison:
    """With a `label`, `left` is a column. Its cell is compared as text unless both are numbers."""

    right: "Expression | None" = None
    label: "str | None" = None

    def __init__(self, sign: str, left: "Expression") -> None:
        self._signs, self.left = _SIGNS[sign], left

    def holds(self, names: "list[str]", cells: "Cells") -> bool:
        left, right = self.left, self.right
        cell = cells[left] if isinstance(left, int) else 0
        if self.label is not None and (right is None or not _is_number(cell)):
            is_same = str(cell).strip().lower() == self.label.lower()
            return (0 if is_same else 1) in self._signs
        sides = [left] if right is None else [left, right]
        used = [column for side in sides for column in columns_in(side)]
        row, values = to_row(names, range(len(cells)), cells, used), []
        for side in sides:
            values.append(evaluate(side, row, Calculator()))
        excess = subtract(*values).num
        return (excess > 0) - (excess < 0) in self._signs


def _is_number(cell: object) -> bool:
    try:
        parse(cell)
    except NumberError:
        return False
    return True


def _tokens(text: str, names: "list[str]") -> "list[str]":
    """Return the tokens. A quoted label is one, and so is a comparison such as <=."""
    for spelling, usual in _SPELLINGS + (("&&", "&"), ("||", "|")):
        text = text.replace(spelling, usual)
    tokens: "list[str]" = []
    quote, depth = "", 0
    for token in tokens_of(text, names):
        if quote or (token == "=" and tokens[-1:] in (["<"], [">"], ["!"])):
            tokens[-1] += token
            quote = "" if token == quote else quote
            continue
        quote = token if token in ('"', "'") else ""
        depth += (token == "(") - (token == ")")
        if depth > MAX_LEVELS:
            raise FormulaError("more than %d levels of parentheses" % MAX_LEVELS)
        tokens.append(_WORDS.get(token.lower(), token))
    if quote or depth:
        raise FormulaError("in the condition, a quote or a parenthesis lacks its partner")
    return tokens


def _trimmed(tokens: "list[str]") -> "list[str]":
    filled = [place for place, token in enumerate(tokens) if token != " "]
    return tokens[filled[0] : filled[-1] + 1] if filled else []


def _outermost(tokens: "list[str]", wanted: "tuple[str, ...]") -> "list[int]":
    """Return the places of the wanted tokens outside parentheses."""
    places, depth = [], 0
    for place, token in enumerate(tokens):
        depth += (token == "(") - (token == ")")
        if not depth and token in wanted:
            places.append(place)
    return places
