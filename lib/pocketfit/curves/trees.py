"""Look into expressions and rebuild them, without recursion."""

from pocketfit.formula.expression import columns_in, parts_of

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any

    Tree = Any  # an Expression


def rebuilt(tree: "Tree", change: "Callable[[Tree], Tree]") -> "Tree":
    """Return the tree with each node put through `change`, from the leaves up."""
    done: "list[Tree]" = []
    for part in parts_of(tree):
        start = len(done) + 1 - len(part) if isinstance(part, tuple) else len(done)
        done[start:] = [
            change((part[0],) + tuple(done[start:]) if isinstance(part, tuple) else part)
        ]
    return done[0]


def substituted(tree: "Tree", leaves: "dict[int, Tree]") -> "Tree":
    return rebuilt(tree, lambda part: leaves.get(part, part) if isinstance(part, int) else part)


def path_to(tree: "Tree", leaf: int) -> "list[Tree]":
    """Return the nodes from a leaf's first occurrence up to the root."""
    path = [tree]
    while isinstance(path[0], tuple):
        path.insert(0, [one for one in path[0][1:] if leaf in columns_in(one)][0])
    return path


def outline(tree: "Tree", first_hidden: int = 9999) -> str:
    """Return text that is the same for equal trees. Leaves from `first_hidden` on look alike."""
    words = []
    for part in parts_of(tree):
        if isinstance(part, int):
            words.append("c%d" % min(part, first_hidden))
        else:
            words.append(part[0] + str(len(part)) if isinstance(part, tuple) else str(part))
    return " ".join(words)
