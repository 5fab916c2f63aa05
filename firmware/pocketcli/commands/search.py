"""`search`: which columns and rows it reads, for powers or for a degree."""

from pocketcli.console.messages import UsageError, tell
from pocketcli.console.source import with_table
from pocketfit.data.names import find_column, match_column
from pocketfit.data.rows import Refusals
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse
from pockettable.columns import candidates

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketcli.console.arguments import Call
    from pockettable.table import Table


class _Rows:
    """Some columns of a table, which can be gone through again and again."""

    def __init__(self, table: "Table", columns: "list[int]", skips_zero: bool) -> None:
        self._table = table
        self._columns = columns
        self._skips_zero = skips_zero  # a y of 0, which has no relative error
        self.refusals = Refusals()

    def __iter__(self) -> "Iterator[list[str]]":
        self.refusals = Refusals()
        for row in self._table.rows(self._columns):
            if self._skips_zero and not parse(row[-1])[0]:
                self.refusals.note(self._table.line, "")
            else:
                yield row


def search_command(call: "Call") -> None:
    with_table(call, lambda table: _search_table(call, table))


def _search_table(call: "Call", table: "Table") -> None:
    columns = _columns(call, table)
    rows = _Rows(table, columns, call.has("relative") and call.has("skip-bad"))
    names = [table.names[column] for column in columns]
    if call.has("poly"):
        from .degrees import degrees_command

        degrees_command(call, rows, names)
    else:
        from .powers import powers_command

        powers_command(call, rows, names)
    if rows.refusals.count:
        tell(rows.refusals.notice())


def _columns(call: "Call", table: "Table") -> "list[int]":
    """The predictors, then y."""
    wanted, y_name = call.text("x"), call.text("y")
    given = (
        [] if wanted is None else [find_column(table.names, n.strip()) for n in wanted.split(",")]
    )
    spare = [column for column in candidates(table.layout) if column not in given]
    y = match_column(table.names, "y") if y_name is None else find_column(table.names, y_name)
    if y is None and spare:
        y = spare[-1]
    predictors = given or [column for column in spare if column != y]
    if y is None or not predictors:
        raise FitError("a search needs two numeric columns")
    if y in given or len(set(given)) < len(given):
        raise UsageError("a column is named twice in --x and --y")
    if call.has("poly") and len(given) < 2:
        x = match_column(table.names, "x")
        return [x if x is not None and x in predictors else predictors[0], y]
    if len(predictors) > (1 if call.has("poly") else 3):
        raise UsageError("a search takes up to 3 predictors, and --poly one; choose with --x")
    return predictors + [y]
