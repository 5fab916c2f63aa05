"""Add to an error the place in the file, or the flag that gets past it."""

from pocketfit.exact.errors import DomainError, FitError
from pockettable.ambiguity import Ambiguous
from pockettable.errors import BadRow

_REASONS = {2: "no such file", 13: "permission denied", 21: "it is a folder", 29: "it is a pipe"}


def reason(error: OSError) -> str:
    return _REASONS.get(error.args[0] if error.args else 0, str(error))


def with_advice(error: Exception, path: str, line: int) -> Exception:
    if isinstance(error, OSError):
        return FitError("cannot read %s: %s" % (path, reason(error)))
    if isinstance(error, Ambiguous):
        values = " or ".join("%s (%s)" % choice for choice in error.choices)
        return FitError("%s; give --%s %s" % (error, error.option.replace("_", "-"), values))
    if isinstance(error, BadRow):
        return FitError("%s; --skip-bad leaves such rows out, --skip N the first lines" % error)
    if isinstance(error, DomainError) and str(error).startswith("row"):
        return FitError("%s (line %d)" % (error, line))
    return error
