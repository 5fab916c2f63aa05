"""Build expressions without needless zeros and ones, and write them as text."""

from pocketfit.data.names import is_compound
from pocketfit.exact.number import Number
from pocketfit.formula.expression import parts_of

if False:  # for the type checker
    from collections.abc import Callable, Iterable
    from typing import Any

    Tree = Any  # an Expression, whose leaves may also be text
    Text = tuple[str, int]  # with how tightly it binds

SUM, QUOTIENT, PRODUCT, POWER, NUMBER, ATOM = range(6)


def fold(tree: "Tree", leaf: "Callable[[Any], Any]", join: "Callable[..., Any]") -> "Any":
    """Reduce a tree from the leaves up, without recursion. `join` gets operation and operands."""
    done: "list[Any]" = []
    for term in terms_of(tree):
        for part in parts_of(term):
            if isinstance(part, tuple):
                start = len(done) + 1 - len(part)
                done[start:] = [join(part[0], *done[start:])]
            else:
                done.append(leaf(part))
    return join("add", *done) if operation_of(tree) == "add" else done[0]


def terms_of(tree: "Tree") -> "tuple[Tree, ...]":
    """Return the terms of a sum, or else the tree alone."""
    return tree[1:] if operation_of(tree) == "add" else (tree,)


def joined(operation: str, *operands: "Tree") -> "Tree":
    if operation == "add":
        return total(operands)
    if operation == "multiply" and any(_is(one, 0) for one in operands):
        return Number(0)
    if operation in ("quotient", "power") and _is(operands[1], 1):
        return operands[0]
    return (operation,) + operands


def total(terms: "Iterable[Tree]") -> "Tree":
    kept = tuple(term for term in terms if not _is(term, 0)) or (Number(0),)
    return kept[0] if len(kept) == 1 else ("add",) + kept


def scaled(factor: "Tree", term: "Tree") -> "Tree":
    """Return factor times term. 20 times 1/z becomes 20/z."""
    if operation_of(term) == "quotient" and not _is(factor, 0):
        return ("quotient", factor if _is(term[1], 1) else ("multiply", factor, term[1]), term[2])
    return factor if _is(term, 1) else joined("multiply", factor, term)


def with_values(tree: "Tree", values: "dict[int, Tree]") -> "Tree":
    return fold(tree, lambda leaf: values.get(leaf, leaf) if type(leaf) is int else leaf, joined)


def is_same(one: "Tree", other: "Tree") -> bool:
    """Return whether two trees are equal. A column's index never equals a Number here."""
    return one == other and all(type(a) is type(b) for a, b in zip(parts_of(one), parts_of(other)))


def operation_of(tree: "Tree") -> str:
    return tree[0] if isinstance(tree, tuple) else ""


def _is(tree: "Tree", whole: int) -> bool:
    return isinstance(tree, Number) and tree.num == whole * tree.den


class Notation:
    """Writes an expression as a person would. Subclasses write it for a program."""

    times, over, pi, comma = " ", "/", "pi", ", "

    def __init__(self, names: "list[str]") -> None:
        self._names = names

    def text(self, tree: "Tree") -> str:
        return fold(tree, self._leaf, self._join)[0]

    def number(self, value: Number) -> str:
        return value.text()

    def call(self, function: str, argument: str) -> str:
        return "%s(%s)" % (function, argument)

    def power(self, base: "Text", exponent: "Text") -> "Text":
        return enclosed(base, NUMBER) + "^" + enclosed(exponent, NUMBER, True), POWER

    def quotient(self, above: "Text", below: "Text") -> "Text":
        return enclosed(above, QUOTIENT, True) + self.over + enclosed(below, POWER), QUOTIENT

    def _leaf(self, leaf: "Tree") -> "Text":
        if isinstance(leaf, int):
            return self._names[leaf], SUM if is_compound(self._names[leaf]) else ATOM
        text = leaf if isinstance(leaf, str) else self.number(leaf)
        return text, NUMBER if text[0] in "-0123456789" else ATOM

    def _join(self, operation: str, *operands: "Text") -> "Text":
        if operation == "add":
            terms = [text for text, _ in operands]
            signed = [" - " + text[1:] if text[0] == "-" else " + " + text for text in terms[1:]]
            return terms[0] + "".join(signed), SUM
        if operation == "multiply":
            return self._product(operands)
        if operation == "quotient":
            return self.quotient(*operands)
        if operation == "pi":
            return self.pi, ATOM
        if operation == "power" and operands[1][0] != self.number(Number(1, 2)):
            return self.power(*operands)
        if operation == "ln_of_negative":
            return self.call("ln", self._product((("-1", NUMBER), operands[0]))[0]), ATOM
        if operation == "power":
            return self.call("sqrt", operands[0][0]), ATOM
        return self.call(operation, self.comma.join(text for text, _ in operands)), ATOM

    def _product(self, operands: "tuple[Text, ...]") -> "Text":
        """Write a product as one sign, then the numbers, then the other factors."""
        numbers, others, is_negative = [], [], False
        for text, binding in operands:
            if text[0] == "-" and binding > SUM:
                text, is_negative = text[1:], not is_negative
            if binding != NUMBER:
                others.append(enclosed((text, binding), PRODUCT))
            elif text != self.number(Number(1)):
                numbers.append(text)
        text = "".join(numbers[:1] + others[: not numbers]) or self.number(Number(1))
        for factor in numbers[1:] + others[not numbers :]:
            text += (" * " if factor[0].isdigit() else self.times) + factor
        return "-" + text if is_negative else text, PRODUCT if others or numbers[1:] else NUMBER


def enclosed(operand: "Text", least: int, may_have_sign: bool = False) -> str:
    text, binding = operand
    return text if binding >= least and (may_have_sign or text[0] != "-") else "(%s)" % text
