"""Which columns a search takes."""

from pocketfit.exact.errors import FitError
from pocketfit.formula.columns import find_column, match_column

from .arguments import UsageError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pockettable.table import Table

    from .arguments import Call


def search_columns(call: "Call", table: "Table") -> "list[int]":
    """The predictors, then y."""
    wanted, y_name = call.text("x"), call.text("y")
    given = (
        [] if wanted is None else [find_column(table.names, n.strip()) for n in wanted.split(",")]
    )
    spare = [column for column in table.candidates() if column not in given]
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
