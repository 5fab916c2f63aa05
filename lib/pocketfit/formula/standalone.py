"""Parse an expression that stands outside a model: a derived column, a weight or a result."""

from pocketfit.data.names import column_or_none, printable
from pocketfit.exact.errors import FormulaError

from .parser import MAX_LENGTH, Parser, follow

if False:  # for the type checker
    from collections.abc import Callable

    from .expression import Expression

    # Returns what a name stands for, or None if it is a plain column, pi or unknown.
    Lookup = Callable[[str], Expression | None]


def parse_expression(
    text: str, names: "list[str]", lookup: "Lookup" = lambda name: None
) -> "tuple[str, Expression]":
    """Return the text as it was read, which has Python's ** as ^ for instance, and its tree."""
    text = printable(text).strip()
    try:
        return text, _ExpressionParser(text, names, lookup).expression()
    except FormulaError as error:
        from pocketfit.formula.spelling import respelled_expression

        plain = respelled_expression(text, names) if len(text) <= MAX_LENGTH else text
        if plain == text:
            raise error
    return plain, _ExpressionParser(plain, names, lookup).expression()


def axis_lookup(
    names: "list[str]", axes: "tuple[int, int]", meanings: "dict[int, Expression]"
) -> "Lookup":
    """Return a lookup in which x and y are the `axes`, unless columns have those names.

    A column that is in `meanings` stands for that expression.
    """

    def lookup(name: str) -> "Expression | None":
        column = column_or_none(names, name)
        if column is None and name in ("x", "y"):
            column = axes[name == "y"]
        return None if column is None else meanings.get(column, column)

    return lookup


class _ExpressionParser(Parser):
    def __init__(self, text: str, names: "list[str]", lookup: "Lookup") -> None:
        super().__init__(text, names)
        self._lookup = lookup

    def expression(self) -> "Expression":
        node = follow(self._sum())
        if self._token:
            raise self._error("unexpected " + self._token)
        return node

    def _name(self, token: str) -> "Expression":
        node = self._lookup(token.strip("`"))
        return super()._name(token) if node is None else node


def split_outside_parentheses(text: str) -> "list[str]":
    """Split at the commas of a list such as A,max(B,0),`C, dry`."""
    parts, depth, is_quoted = [""], 0, False
    for char in text:
        is_quoted ^= char == "`"
        depth += 0 if is_quoted else (char == "(") - (char == ")")
        if char == "," and not (depth or is_quoted):
            parts.append("")
        else:
            parts[-1] += char
    return [part.strip() for part in parts]
