"""Building expressions, with what adds 0 or multiplies by 1 left out. A text is a leaf too."""

from pocketfit.exact.number import Number
from pocketfit.formula.expression import parts_of

if False:  # for the type checker
    from collections.abc import Callable, Iterable
    from typing import Any

    Tree = Any  # an Expression


def fold(tree: "Tree", leaf: "Callable[[Any], Any]", join: "Callable[..., Any]") -> "Any":
    """From the leaves up; `join` takes an operation and its operands. A Pico cannot recurse."""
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
    """To go through one by one, since the parts of a whole sum make a list too long for a Pico."""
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
    """20 times 1/z is 20/z."""
    if operation_of(term) == "quotient" and not _is(factor, 0):
        return ("quotient", factor if _is(term[1], 1) else ("multiply", factor, term[1]), term[2])
    return factor if _is(term, 1) else joined("multiply", factor, term)


def with_values(tree: "Tree", values: "dict[int, Tree]") -> "Tree":
    return fold(tree, lambda leaf: values.get(leaf, leaf) if type(leaf) is int else leaf, joined)


def is_same(one: "Tree", other: "Tree") -> bool:
    """A column's index can equal a number, so the kinds of their parts must agree too."""
    return one == other and all(type(a) is type(b) for a, b in zip(parts_of(one), parts_of(other)))


def operation_of(tree: "Tree") -> str:
    return tree[0] if isinstance(tree, tuple) else ""


def _is(tree: "Tree", whole: int) -> bool:
    return isinstance(tree, Number) and tree.num == whole * tree.den
