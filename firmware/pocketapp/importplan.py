"""Which of a table's columns an import keeps, and what it calls them."""

from pocketfit.exact.errors import FitError
from pocketfit.formula.columns import match_column, unaccented

from .journal import MAX_COLUMNS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pockettable.table import Table

    Plan = tuple[str, list[int], list[str]]  # a name for the data set, columns, their names

_LONGEST_NAME = 24


def plan_import(path: str, table: "Table", settings: "dict[str, str]") -> "Plan":
    """Also note in the settings which columns are x and y."""
    named = [match_column(table.names, name) for name in "xy"]
    usable = sorted(table.numeric + list(table.times), key=lambda i: (i not in named, i))
    columns = sorted(usable[:MAX_COLUMNS])
    if len(columns) < 2:
        raise FitError("The file has fewer than two columns of numbers.")
    names = [unaccented(table.names[column])[:_LONGEST_NAME] for column in columns]
    if len(columns) == 2 and not table.has_heading:
        names = ["x", "y"]
    spare = [place for place, column in enumerate(columns) if column not in named]
    for axis, column, end in (("y", named[1], -1), ("x", named[0], 0)):
        is_kept = column is not None and column in columns
        settings[axis] = str(columns.index(column or 0) if is_kept else spare.pop(end))
    return unaccented(path.rpartition("/")[2].rpartition(".")[0][:40]), columns, names
