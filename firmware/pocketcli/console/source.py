"""A call's table, for as long as an action needs it."""

from pocketfit.exact.errors import FitError
from pockettable.columns import candidates, x_and_y
from pockettable.table import ROW_NUMBER, Table

from .messages import tell
from .opening import with_advice

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any

    from .arguments import Call

_OVERRIDES = {
    "lines": "--skip and --last choose the lines",
    "columns": "--x and --y choose the columns",
    "series": "--series columns reads them as rows",
    "decimal_mark": "--decimal-mark says which is the decimal one",
    "sigma": "--sigma-y weighs the fit by them",
}


def with_table(call: "Call", action: "Callable[[Table], Any]", quiet: bool = False) -> "Any":
    """Return what the action does. Unless `quiet`, say what the reader guessed or left out."""
    order = call.choice("date-order", ("dmy", "mdy", "ymd"))
    if call.trouble:
        raise FitError(call.trouble)
    mark = call.text("decimal-mark") or ""
    table = Table(call.file, call.layout, call.has("skip-bad"), mark, order)
    if any(ROW_NUMBER in text for flag in ("x", "y", "model") for text in call.all(flag)):
        table.number_rows()
    try:
        return action(table)
    except (OSError, FitError) as error:
        raise with_advice(error, call.source(), table.line)
    finally:
        for notice in () if quiet else notices(table):
            tell(notice)


def notices(table: Table) -> "list[str]":
    return [text + (option and " (%s)" % _OVERRIDES[option]) for text, option in table.notices()]


def chosen_pair(call: "Call", table: "Table", taken: "list[int]") -> "tuple[int, int]":
    if not call.has("x") and len(candidates(table.layout, taken)) == 1 and not call.has("y"):
        raise FitError("a fit needs two numeric columns; --x '#' takes the row number for x")
    return x_and_y(table, call.text("x"), call.text("y"), taken)
