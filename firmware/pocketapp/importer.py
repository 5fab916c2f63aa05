"""Import a table as a new data set. A failed import changes nothing."""

import os

from pockettable.errors import BadRow, TableError
from pockettable.table import Table

from .heap import APP_COMFORT, unload

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import BinaryIO

    from .app import App
    from .importplan import Plan

    Options = tuple[bool, str, str]  # skip bad rows, decimal mark, date order
    # The new data set's name and a notice; or no name, a question and its answers.
    Outcome = tuple[str, str, list[tuple[str, Options]]]


def import_table(app: "App", path: str, options: "Options") -> "Outcome":
    """Where the command line would ask for a flag, the user gets a question."""
    skip_bad, mark, order = options
    try:
        with open(path, "rb") as file:
            return _store(app, path, file, Table(file, 0, skip_bad, mark, order)) + ([],)
    except BadRow as error:
        return "", str(error), [("Skip bad rows", (True, mark, order))]
    except TableError as error:
        from pockettable.errors import Ambiguous

        if not isinstance(error, Ambiguous):
            raise
        is_mark = error.option == "decimal_mark"
        answers = [
            (meaning, (skip_bad, value, order) if is_mark else (skip_bad, mark, value))
            for value, meaning in error.choices
        ]
        return "", str(error), answers


def _store(app: "App", path: str, file: "BinaryIO", table: Table) -> "tuple[str, str]":
    unload("layout heading kinds", APP_COMFORT)
    settings = app.session.habits()
    stem, columns, names = _planned(path, table, settings)
    unload("importplan names labels", APP_COMFORT)
    from .shelf import Shelf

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
    name = shelf.create(shelf.free_name(stem), names, settings, rows())
    notices = ["%d rows imported" % count] + table.notices()
    if len(table.numeric) + len(table.times) > len(columns):
        notices.append("only 6 columns are kept")
    return name, "; ".join(notices)


def _planned(path: str, table: Table, settings: "dict[str, str]") -> "Plan":
    from .importplan import plan_import

    return plan_import(path, table, settings)
