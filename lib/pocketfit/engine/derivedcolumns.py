"""Columns that are worked out from a row's cells: transforms, replicates and their error bars."""

from pocketfit.data.names import column_or_none, is_name_character, pick_column
from pocketfit.exact.errors import DomainError, FormulaError, NumberError
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.expression import columns_in, derivative, evaluate, explained, to_row
from pocketfit.formula.standalone import parse_expression, split_outside_parentheses

if False:  # for the type checker
    from pocketfit.data.rows import Cells
    from pocketfit.formula.expression import Expression
    from pocketfit.uncertainty.weighting import Sigma


class DerivedColumns:
    """They are numbered on from the source's columns, which have these `names`.

    A column's recipe is a list of expressions: one, or one for each replicate.
    """

    def __init__(self, names: "list[str]") -> None:
        self._names = names
        self.recipes: "dict[int, list[Expression]]" = {}
        self.sources: "list[int]" = []  # the columns that the recipes read
        self.measured: "list[int]" = []  # the first column of each expression
        self.replicates: "list[list[int]]" = []  # for each, the columns that only it reads
        self._bars: "list[int]" = []

    def add(self, text: str) -> "tuple[int, str]":
        """Add an expression, or several with commas as replicates. Return its index and name."""
        labels, recipe = [], []
        for part in split_outside_parentheses(text):
            column = column_or_none(self._names, part)
            if column is None and part != text and all(map(is_name_character, part)):
                column = pick_column(self._names, part)
            label, node = parse_expression(part, self._names) if column is None else (part, column)
            if not columns_in(node):
                raise FormulaError(label + " has no column in it")
            if label in labels:
                raise FormulaError(label + " is named twice")
            labels.append(label)
            recipe.append(node)
            self.measured.append(columns_in(node)[0])
        if recipe[1:]:
            self.replicates = [
                [i for i in columns_in(node) if not all(i in columns_in(one) for one in recipe)]
                for node in recipe
            ]
        # In a name, " (" would begin a unit.
        return self._append(recipe), ",".join(labels).replace(" (", "(")

    def add_sigma(self, column: int, sigma: "Sigma", other: int) -> "Sigma":
        """Return the error bar of a derived column, to first order, from that of its source.

        The source is the first column of the expression that the `other` axis does not use.
        """
        if all(isinstance(node, int) for node in self.recipes[column]):
            return sigma
        shared = self.columns_of(other)
        recipe: "list[Expression]" = []
        for node in self.recipes[column]:
            measured = [i for i in columns_in(node) if i not in shared] + columns_in(node)
            recipe.append(("multiply", ("abs", derivative(node, measured[0])), sigma))
        self._bars += columns_in(sigma)
        return self._append(recipe)

    def point(self, cells: "Cells", replicate: int) -> "list[object]":
        """Return the cells followed by the derived ones; or nothing for an empty replicate."""
        if self.replicates and any(cells[i] in ("", None) for i in self.replicates[replicate]):
            return []
        for column in self._bars:
            if cells[column] in ("", None):
                raise DomainError("column %s: no sigma" % self._names[column])
        point, names = list(cells), self._names
        try:
            for column in sorted(self.recipes):
                node = self.recipes[column][replicate % len(self.recipes[column])]
                row = to_row(names, range(len(names)), cells, columns_in(node))
                point.append(evaluate(node, row, Calculator()))
        except NumberError as error:
            raise DomainError(str(error))
        except DomainError as error:
            raise DomainError(explained(error, names, cells))
        return point

    def columns_of(self, column: int) -> "list[int]":
        """Return the source's columns that go into a column, which may be one of those itself."""
        return [i for node in self.recipes.get(column, [column]) for i in columns_in(node)]

    def _append(self, recipe: "list[Expression]") -> int:
        column = len(self._names) + len(self.recipes)
        self.recipes[column] = recipe
        self.sources += [source for node in recipe for source in columns_in(node)]
        return column
