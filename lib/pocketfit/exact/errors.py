"""The errors of the package. A call that raises one has changed nothing."""


class FitError(ValueError):
    """Base of every error that the project raises. Its text is written for the user."""


class NumberError(FitError):
    """A value is not a number, or is past the limits."""


class Undefined(FitError):
    """The data do not determine the result that was asked for."""


class FormulaError(FitError):
    """A formula, model name or column name cannot be understood."""


class DomainError(FitError):
    """A transform or a weight does not exist for a row."""

    columns = []  # type: list[int]
    at_line = ""  # the message with the line number, if the row could be left out

    def of(self, columns: "list[int]") -> "DomainError":
        """Note the columns at fault."""
        self.columns = sorted(set(columns))
        return self


class Vertical(Undefined):
    """The best line is at this `x`, and has no slope."""

    x = None  # type: object


def counted(count: int, noun: str) -> str:
    """Return words for a message, such as "1 row" or "3 rows"."""
    return "%d %s%s" % (count, noun, "" if count == 1 else "s")
