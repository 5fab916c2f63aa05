"""Open a call's file as a table, for as long as an action needs it."""

from pocketfit.exact.errors import FitError
from pocketfit.formula.errors import DomainError
from pockettable.errors import Ambiguous, BadRow
from pockettable.table import Table

from .messages import reason, tell

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .arguments import Call


def with_table(call: "Call", action: "Callable[[Table], Any]", quiet: bool = False) -> "Any":
    """Return what the action does. Unless `quiet`, say what the reader left out."""
    skip = call.whole("skip", 0, 10**8, 0)
    mark = call.choice("decimal-mark", ("point", "comma"))
    order = call.choice("date-order", ("dmy", "mdy"))
    table = None
    try:
        with open(call.path, "rb") as file:
            table = Table(file, skip, call.has("skip-bad"), mark, order)
            return action(table)
    except (OSError, FitError) as error:
        raise _with_advice(error, call.path, table.line if table else 0)
    finally:
        for notice in table.notices() if table and not quiet else ():
            tell(notice)


def _with_advice(error: Exception, path: str, line: int) -> Exception:
    """Add the place in the file, or the flag that gets past the error."""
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
