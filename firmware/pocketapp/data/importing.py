"""Import a file: find its table, show how it was understood, and store its rows."""

import os

from pocketapp.widgets.display import DATA
from pocketapp.widgets.menu import Menu
from pocketfit.exact.errors import FitError
from pocketplot.colours import ALERT
from pocketstore.index import MAX_COLUMNS
from pockettable.columns import candidates, other_columns, title_of, x_and_y
from pockettable.detect.findtable import find_table
from pockettable.errors import Ambiguous, BadRow
from pockettable.table import Table

from .datasets import add_set
from .preview import Preview

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any, BinaryIO

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Feature, Shell

_LONGEST_NAME = 24


def preview(app: "Shell") -> None:
    _with_table(app, "Looking", _show, "preview_import")


def store(app: "Shell") -> None:
    _with_table(app, "Importing", _store, "finish_import")


def _with_table(
    app: "Shell", label: str, action: "Callable[[Shell, Table], None]", feature: "Feature"
) -> None:
    """Act on the file's table. Where the command line would ask for a flag, ask a question."""
    session, setup = app.session, app.session.importing
    app.board.file_folders()  # this mounts a card again after a restart
    try:
        with open(setup.path, "rb") as opened:
            file: "Any" = _Watched(app, opened, label, os.stat(setup.path)[6])
            layout = session.layout or find_table(file, 0, 0, setup.decimal_mark, setup.series)
            session.layout = layout
            table = Table(file, layout, setup.skip_bad, setup.decimal_mark, setup.date_order)
            table.number_rows()
            action(app, table)
    except (Ambiguous, BadRow) as error:
        items: "list[Item]" = [("Give up", app.open_tab, DATA)]
        if isinstance(error, Ambiguous):
            for value, meaning in error.choices:
                items.append((meaning, _answer, app, feature, error.option, value))
        else:
            items.append(("Skip bad rows", _answer, app, feature, "skip_bad", True))
        app.push(Menu(app, "Import?", items))
        app.say(str(error)[: 3 * app.display.columns + 10], ALERT)


def _answer(app: "Shell", feature: "Feature", option: str, value: object) -> None:
    setattr(app.session.importing, option, value)
    app.start(feature)


def _show(app: "Shell", table: Table) -> None:
    """Show the first rows. A bad one is only a notice here, since other columns may mend it."""
    setup = app.session.importing
    setup.pair = setup.pair or _first_pair(table)
    rows, notices = [], []
    try:
        for row in table.rows(setup.pair):
            rows.append(row)
            if len(rows) == app.display.rows // 2:
                break
    except BadRow as error:
        notices.append(str(error))
    setup.notices = notices + [text for text, _ in table.notices()]
    if setup.is_wanted and not setup.notices:
        app.start("finish_import")
    else:
        app.push(Preview(app, table.layout, rows))
    setup.is_wanted = False


def _first_pair(table: Table) -> "list[int]":
    """Return the columns x and y. A lone column goes against the row number."""
    quantities = candidates(table.layout)
    if not quantities:
        raise FitError("The file has no column of numbers.")
    return list(x_and_y(table, table.number_rows() if len(quantities) == 1 else None, None))


def _store(app: "Shell", table: Table) -> None:
    setup, layout = app.session.importing, table.layout
    others = other_columns(layout, setup.pair) if setup.keeps_others else []
    columns = sorted((setup.pair + others)[:MAX_COLUMNS])
    names = [title_of(layout, column)[:_LONGEST_NAME] for column in columns]
    if names == ["c1", "c2"]:
        names = ["x", "y"] if setup.pair == columns else ["y", "x"]
    settings = app.session.habits()
    settings["x"], settings["y"] = [str(columns.index(column)) for column in setup.pair]
    stem = setup.path.rpartition("/")[2].rpartition(".")[0]
    name = add_set(app, stem, names, settings, table.rows(columns))
    notices = [text for text, _ in table.notices() if text not in setup.notices]
    app.start("open_data_set", name, "; ".join(["%d rows imported" % table.count] + notices))


class _Watched:
    """A file that shows how far it has been read."""

    def __init__(self, app: "Shell", file: "BinaryIO", label: str, size: int) -> None:
        self._progress, self._file, self._label, self._size = app.progress, file, label, size
        self.seek = file.seek

    def read(self, size: int) -> bytes:
        self._progress(self._label, 100 * self._file.tell() // (self._size + 1))
        return self._file.read(size)
