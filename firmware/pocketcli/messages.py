"""What is said on standard error."""

import sys

from pocketfit.exact.errors import FitError

_REASONS = {2: "no such file", 13: "permission denied", 21: "it is a folder", 29: "it is a pipe"}


class UsageError(FitError):
    """The call is wrong, whatever the data."""


def tell(message: str) -> None:
    from pocketfit.formula.columns import printable  # only now: the app starts through here

    sys.stderr.write("pocketfit: %s\n" % printable(message[:600]))


def reason(error: OSError) -> str:
    return _REASONS.get(error.args[0] if error.args else 0, str(error))
