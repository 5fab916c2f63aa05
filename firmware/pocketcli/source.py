"""Open a call's file as a table, for as long as an action needs it."""

from pocketapp.heap import unload
from pocketfit.exact.errors import FitError
from pockettable.table import Table

from .command import tell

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
            unload("layout heading kinds")
            return action(table)
    except (OSError, FitError) as error:
        from .advice import with_advice

        raise with_advice(error, call.path, table.line if table else 0)
    finally:
        for notice in table.notices() if table and not quiet else ():
            tell(notice)
