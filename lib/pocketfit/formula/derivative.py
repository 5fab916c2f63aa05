"""The derivative of an expression, as another expression."""

from pocketfit.exact.number import Number

from .expression import parts_of

if False:  # for the type checker
    from typing import Any

    from .expression import Expression


def derivative(node: "Expression", column: int) -> "Expression":
    """By the chain rule, from the leaves up. Inside, None stands for a slope of 0."""
    slopes = []  # type: list[Expression | None]
    for part in parts_of(node):
        if isinstance(part, tuple):
            start = len(slopes) + 1 - len(part)
            terms = [
                ("multiply", _partial(part, place), slope)
                for place, slope in enumerate(slopes[start:], 1)
                if slope is not None
            ]
            slopes[start:] = [("add",) + tuple(terms) if terms else None]
        else:
            slopes.append(Number(1) if isinstance(part, int) and part == column else None)
    return Number(0) if slopes[0] is None else slopes[0]


def _partial(node: "tuple[Any, ...]", place: int) -> "Expression":
    """The slope of one operation by its operand at this place."""
    operation, a, one, minus = node[0], node[1], Number(1), Number(-1)
    if operation == "add":
        return one
    if operation == "multiply":
        return node[:place] + node[place + 1 :]
    if operation == "quotient":
        return ("quotient", one if place == 1 else ("multiply", minus, node), node[2])
    if operation == "power":
        if place == 2:
            return ("multiply", node, ("ln", a))
        return ("multiply", node[2], ("power", a, ("add", node[2], minus)))
    if operation == "exp":
        return node
    if operation == "sin":
        return ("cos", a)
    if operation == "cos":
        return ("multiply", minus, ("sin", a))
    if operation == "atan":
        return ("quotient", one, ("add", one, ("multiply", a, a)))
    return ("quotient", one, ("multiply", a, ("ln", Number(10))) if operation == "log10" else a)
