"""Why a file could not be read."""

from pocketfit.exact.errors import FitError

if False:  # for the type checker
    Choices = tuple[tuple[str, str], ...]  # each value of an option, and what it means


class TableError(FitError):
    """The file as a whole cannot be read."""


class BadRow(TableError):
    """One row is malformed. The reader can be told to skip such rows."""


class Ambiguous(TableError):
    """The file can be read in two ways. A subclass names the option that settles it."""

    option = ""
    choices: "Choices" = ()

    def offering(self, choices: "Choices") -> "Ambiguous":
        """Return the error, with choices that quote the file."""
        self.choices = choices
        return self


class AmbiguousMark(Ambiguous):
    option = "decimal_mark"


class AmbiguousDate(Ambiguous):
    option = "date_order"
    choices: "Choices" = (("dmy", "day/month/year"), ("mdy", "month/day/year"))


class AmbiguousYear(AmbiguousDate):
    choices = AmbiguousDate.choices + (("ymd", "year/month/day"),)


class AmbiguousCut(AmbiguousMark):
    """A comma may be a part of a number, or separate two."""
