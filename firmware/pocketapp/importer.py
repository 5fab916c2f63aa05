"""Import a table as a new data set. A failed import changes nothing."""

import os

from pocketfit.names import match_column, unaccented
from pockettable.ambiguity import AmbiguousDate, AmbiguousMark
from pockettable.errors import BadRow, TableError
from pockettable.table import Table

from .journal import MAX_COLUMNS
from .shelf import Shelf

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import BinaryIO

    from .app import App

    Options = tuple[bool, str, str]  # skip bad rows, decimal mark, date order
    # The new data set's name and a notice; or no name, a question and its answers.
    Outcome = tuple[str, str, list[tuple[str, Options]]]

_LONGEST_NAME = 24


def import_table(app: "App", path: str, options: "Options") -> "Outcome":
    """Where the command line would ask for a flag, the user gets a question."""
    skip_bad, mark, order = options
    try:
        with open(path, "rb") as file:
            return _store(app, path, file, Table(file, 0, skip_bad, mark, order)) + ([],)
    except AmbiguousMark as error:
        return "", str(error), [(text, (skip_bad, value, order)) for value, text in error.choices]
    except AmbiguousDate as error:
        return "", str(error), [(text, (skip_bad, mark, value)) for value, text in error.choices]
    except BadRow as error:
        return "", str(error), [("Skip bad rows", (True, mark, order))]


def _store(app: "App", path: str, file: "BinaryIO", table: Table) -> "tuple[str, str]":
    usable = sorted(table.numeric + list(table.times))
    named = [match_column(table.names, name) for name in "xy"]
    columns = sorted(
        sorted(usable, key=lambda column: (column not in named, column))[:MAX_COLUMNS]
    )
    if len(columns) < 2:
        raise TableError("the file has fewer than two columns of numbers")
    names = [unaccented(table.names[column])[:_LONGEST_NAME] for column in columns]
    if len(columns) == 2 and not table.has_heading:
        names = ["x", "y"]
    y = named[1] if named[1] in columns else [c for c in columns if c != named[0]][-1]
    x = named[0] if named[0] in columns else [c for c in columns if c != y][0]
    settings = app.session.habits()
    settings.update({"x": str(columns.index(x)), "y": str(columns.index(y))})
    size = os.stat(path)[6]
    count = 0

    def rows() -> "Iterator[list[str]]":
        nonlocal count
        for row in table.rows(columns):
            count += 1
            if count % 500 == 200:
                app.display.progress("Importing", 100 * file.tell() // size)
            yield row

    shelf = Shelf(app.board.data_folder, app.display.progress)
    stem = unaccented(path.rpartition("/")[2].rpartition(".")[0][:40])
    name = shelf.create(shelf.free_name(stem), names, settings, rows())
    notices = ["%d rows imported" % count] + table.notices()
    if len(usable) > len(columns):
        notices.append("only 6 of the %d columns are kept" % len(usable))
    return name, "; ".join(notices)
