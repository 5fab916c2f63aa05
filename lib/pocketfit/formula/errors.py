"""The errors that only a model can raise."""

from pocketfit.exact.errors import FitError


class FormulaError(FitError):
    """A formula, model name or column name cannot be understood."""


class DomainError(FitError):
    """A transform or a weight does not exist for a row."""

    columns = []  # type: list[int]

    def of(self, columns: "list[int]") -> "DomainError":
        """Note the columns at fault."""
        self.columns = sorted(set(columns))
        return self
