"""Why a file could not be read."""

from pocketfit.exact.errors import FitError


class TableError(FitError):
    """The file as a whole cannot be read."""


class BadRow(TableError):
    """One row is malformed. The reader can be told to skip such rows."""
