"""Store a table as a new data set. A failed import changes nothing."""

import os

from pocketfit.exact.errors import FitError
from pocketfit.formula.columns import match_column, unaccented
from pockettable.table import Table

from .index import MAX_COLUMNS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .shelf import Shelf

    Options = tuple[bool, str, str]  # skip bad rows, decimal mark, date order

_LONGEST_NAME = 24


def import_table(
    shelf: "Shelf", path: str, options: "Options", settings: "dict[str, str]"
) -> "tuple[str, str]":
    """Return the new data set's name, and a notice of what it holds."""
    size, count = os.stat(path)[6], 0

    def rows() -> "Iterator[list[str]]":
        nonlocal count
        for row in table.rows(columns):
            count += 1
            if count % 8 == 1:
                shelf.progress("Importing", 100 * file.tell() // size)
            yield row

    with open(path, "rb") as file:
        table = Table(file, 0, *options)
        columns, names = _kept_columns(table, settings)
        stem = unaccented(path.rpartition("/")[2].rpartition(".")[0][:40])
        name = shelf.create(shelf.free_name(stem), names, settings, rows())
    notices = ["%d rows imported" % count] + table.notices()
    if len(table.numeric) + len(table.times) > len(columns):
        notices.append("only 6 columns are kept")
    return name, "; ".join(notices)


def _kept_columns(table: Table, settings: "dict[str, str]") -> "tuple[list[int], list[str]]":
    """Their places and their names. Also note in the settings which are x and y."""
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
    return columns, names
