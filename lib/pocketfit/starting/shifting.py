"""Rewrite an equation in x - origin, where a parameter can make up for that.

In floats, sin(w x + p) or a e^(b x) cannot be fitted if x is a year or a Unix time. In x - origin
they can, and the true p or a follows exactly. The leaf ~c stands for column c less its origin.
"""

from pocketfit.curves.equation import degree
from pocketfit.curves.trees import outline, rebuilt, substituted
from pocketfit.exact.arithmetic import add, divide, multiply, size_of, subtract
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.expression import columns_in, evaluate, parts_of

if False:  # for the type checker
    from pocketfit.curves.equation import Equation
    from pocketfit.curves.trees import Tree

_MOST_DECADES = 240  # that the solver's fixed point can spare


class Shift:
    """`tree` is the rewritten curve. Only the `free` leaves may change their meaning."""

    def __init__(
        self, equation: "Equation", origins: "dict[int, Number]", free: "list[int]"
    ) -> None:
        self._equation, self._origins, self._free = equation, origins, free
        # For each parameter that has changed: the column, its own term, and what was shifted.
        self._changes: "dict[int, tuple[int, Tree, Tree]]" = {}
        self.tree = rebuilt(equation.curve, _flattened)
        for column in origins:
            self._column = column
            self._whole = rebuilt(self.tree, self._cancelled)
            self.tree = rebuilt(self._whole, self._shifted)

    def restore(self, values: "dict[int, Number]") -> None:
        """Change the parameters' values from those of `tree` to those of the equation."""
        calculator = Calculator(30)
        for leaf, (column, own, moved) in self._changes.items():
            try:
                ends = []
                for x in (Number(0), self._origins[column]):
                    values[column] = x
                    ends.append(evaluate(moved, values, calculator))
                if moved[0] == "add":
                    factor = evaluate(own, {leaf: Number(1)}, calculator)
                    values[leaf] = add(values[leaf], divide(subtract(*ends), factor))
                    continue
                if abs(size_of(ends[1])) < _MOST_DECADES:
                    values[leaf] = multiply(values[leaf], divide(*ends))
                    continue
            except DomainError:
                pass  # it is out of range
            names = self._equation.names + self._equation.parameter_names
            facts = names[leaf], names[column], self._origins[column], names[column]
            raise Undefined("%s would be out of range; write (%s - %s) for %s" % facts)

    def _cancelled(self, node: "Tree") -> "Tree":
        """Subtract exactly where the equation itself has x less a number near the origin."""
        if not isinstance(node, tuple) or node[0] != "add":
            return node
        column, origin = self._column, self._origins[self._column]
        line: "Tree" = ("add",)
        rest: "Tree" = ("add",)
        for one in node[1:]:
            if set(columns_in(one)) <= {column} and degree(one, [column]) < 2:
                line += (one,)
            else:
                rest += (one,)
        if column not in columns_in(line):
            return node
        start, end = [evaluate(line, {column: x}, Calculator(30)) for x in (Number(0), origin)]
        if not start.num or (end.num and size_of(end) >= size_of(start)):
            return node
        return rest + (end, ("multiply", divide(subtract(end, start), origin), ~column))

    def _shifted(self, node: "Tree") -> "Tree":
        """Shift the lines in a sum, or the exponentials in a product, that has a free constant."""
        if not isinstance(node, tuple) or node[0] not in ("add", "multiply"):
            return node
        column, operands = self._column, node[1:]
        moved = [one for one in operands if self._moves(one, node[0])]
        for own in operands if moved else ():
            leaves = columns_in(own)
            if len(leaves) != 1 or leaves[0] not in self._free or degree(own, leaves) != 1:
                continue
            leaf, change = leaves[0], (column, own, (node[0],) + tuple(moved))
            is_new = leaf not in self._changes or self._changes[leaf][0] == column
            if is_new and self._is_only_in(leaf, node) and self._has_no_other_column(change[2]):
                self._changes[leaf] = change
                shift = {column: ~column}
                return (node[0],) + tuple(
                    substituted(one, shift) if self._moves(one, node[0]) else one
                    for one in operands
                )
        return node

    def _moves(self, node: "Tree", parent: str) -> bool:
        if parent == "multiply":
            is_power = isinstance(node, tuple) and node[0] == "power"
            if is_power and self._column in columns_in(node[1]):
                return False
            if not (is_power or isinstance(node, tuple) and node[0] == "exp"):
                return False
            node = node[-1]
        return degree(node, [self._column]) == 1

    def _is_only_in(self, leaf: int, node: "Tree") -> bool:
        """Return whether the leaf occurs only once in this node and in each of its copies."""
        count = columns_in(self._whole).count(leaf)
        copies = [part for part in parts_of(self._whole) if outline(part) == outline(node)]
        return count == 1 or count == len(copies)

    def _has_no_other_column(self, node: "Tree") -> bool:
        first = len(self._equation.names)
        return all(leaf == self._column or leaf >= first for leaf in columns_in(node))


def _flattened(node: "Tree") -> "Tree":
    """Merge a product's inner products into it."""
    if not isinstance(node, tuple) or node[0] != "multiply":
        return node
    factors: "tuple[Tree, ...]" = node[:1]
    for one in node[1:]:
        factors += one[1:] if isinstance(one, tuple) and one[0] == "multiply" else (one,)
    return factors
