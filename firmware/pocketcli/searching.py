"""`search`: choose the columns and run it. The code that prints is loaded afterwards."""

import gc
import sys

from pocketapp.heap import COMMAND_COMFORT, is_tight, unload
from pocketfit.exact.errors import FitError

from .arguments import UsageError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from pocketfit.powers.search import SearchResult
    from pockettable.table import Table

    from .arguments import Call

_LOOSEST, _TIGHTEST = 45000, 2500  # bytes allocated between collections


class _Rows:
    """Some columns of a table, which can be gone through again and again."""

    def __init__(self, table: "Table", columns: "list[int]") -> None:
        self._table = table
        self._columns = columns

    def __iter__(self) -> "Iterator[list[str]]":
        return self._table.rows(self._columns)


def search_command(call: "Call", table: "Table") -> None:
    columns = _columns(call, table)
    unload("searchcolumns names")
    names = [table.names[column] for column in columns]
    if call.has("poly"):
        from .degrees import degrees_command

        degrees_command(call, _Rows(table, columns), names)
        return
    found = None
    if is_tight(COMMAND_COMFORT):
        gc.threshold(_LOOSEST)  # type: ignore[attr-defined]
    try:
        found = _search(call, _Rows(table, columns), names)
    except MemoryError:
        if not hasattr(gc, "threshold"):
            raise
        gc.threshold(_TIGHTEST)  # several times slower, but it packs the heap tighter
    found = found or _search(call, _Rows(table, columns), names)
    unload("powers powersums screening ranking plainerror solver leastsquares sums")
    from .searchoutput import print_models

    print_models(call, found, names)


def _columns(call: "Call", table: "Table") -> "list[int]":
    from .searchcolumns import search_columns

    return search_columns(call, table)


def _search(call: "Call", rows: _Rows, names: "list[str]") -> "SearchResult":
    from pocketfit.powers.search import DEFAULT_POWERS, checked_powers, search

    lists: "dict[str, Sequence[object]]" = {"": DEFAULT_POWERS}
    for text in call.all("powers"):
        name, _, values = text.rpartition("=")
        try:
            lists[name] = checked_powers(values.replace(",", " ").split())
        except FitError as error:
            raise UsageError("--powers: %s" % error)
    shown = -1

    def show(percent: int) -> None:
        nonlocal shown
        if percent != shown:
            shown = percent
            sys.stderr.write("\rsearching %3d%%" % percent)

    try:
        return search(
            rows,
            names,
            powers=lists.pop(""),
            column_powers=lists,
            top=call.whole("top", 1, 10000, 20),
            relative=call.has("relative"),
            progress=show if _is_terminal() else None,
        )
    finally:
        if shown >= 0:
            sys.stderr.write("\r" + " " * 14 + "\r")


def _is_terminal() -> bool:
    if hasattr(sys.stderr, "isatty"):
        return sys.stderr.isatty()
    import termios  # MicroPython's way of asking

    try:
        return bool(termios.tcgetattr(2))
    except OSError:
        return False
