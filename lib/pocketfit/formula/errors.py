"""The errors that only a model can raise."""

from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class FormulaError(FitError):
    """A formula, model name or column name cannot be understood."""


class DomainError(FitError):
    """A transform or a weight does not exist for a row."""

    columns = []  # type: list[int]

    def of(self, columns: "list[int]") -> "DomainError":
        """Note the columns at fault."""
        self.columns = sorted(set(columns))
        return self

    def explained(self, names: "list[str]", values: "Sequence[object]") -> str:
        """The reason, with the columns at fault and their values as they were typed."""
        words, named, others = str(self).split(), [], []
        for column in self.columns:
            typed, shown = str(values[column]).strip(), Number(values[column]).text(6)
            named.append(names[column])
            if shown in words:
                words[words.index(shown)] = typed
            else:
                others.append("%s = %s" % (names[column], typed))
        reason = " ".join(words) + (" at " + ", ".join(others) if others else "")
        return "column %s: %s" % (" and ".join(named), reason) if named else reason
