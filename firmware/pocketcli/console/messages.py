"""Writing to standard output and standard error."""

import sys

from pocketfit.exact.errors import FitError

_REASONS = {
    2: "no such file",
    13: "permission denied",
    21: "it is a folder",
    28: "the disk is full",
}
_EPIPE = 32


class UsageError(FitError):
    """The call is wrong, whatever the data."""


class OutputClosed(Exception):
    """Whoever read the output has gone, as `head` does."""


def write(text: str, is_last: bool = False) -> None:
    """CPython holds text back, so the last call is where a failure may first show."""
    try:
        sys.stdout.write(text)
        if is_last and sys.implementation.name != "micropython":
            sys.stdout.flush()
    except OSError as error:
        if error.args[0] == _EPIPE:
            raise OutputClosed
        raise FitError("cannot write the result: " + reason(error))


def tell(message: str) -> None:
    from pocketfit.data.names import printable  # only now: the app starts through here

    sys.stderr.write("pocketfit: %s\n" % printable(message[:600]))


def reason(error: OSError) -> str:
    return _REASONS.get(error.args[0] if error.args else 0, str(error))
