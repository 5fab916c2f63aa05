"""Import a file: find its table, show how it was understood, and store its rows."""

from io import BytesIO

from pocketapp.state.history import ROW
from pocketapp.widgets.display import DATA
from pocketapp.widgets.menu import Menu
from pocketfit.exact.errors import FitError, counted
from pocketplot.colours import ALERT
from pocketstore.index import LONGEST_COLUMN_NAME, MAX_COLUMNS
from pockettable.columns import candidates, has_values, other_columns, title_of, x_and_y
from pockettable.detect.findtable import find_table
from pockettable.errors import Ambiguous, BadRow
from pockettable.table import Table

from .datasets import add_set
from .pasting import PASTED
from .preview import Preview
from .undoing import make

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any, BinaryIO

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Feature, Shell

_MOST_ADDED = 1000  # rows, since Undo keeps a copy of them


def preview(app: "Shell") -> None:
    _with_table(app, "Looking", _show, "preview_import")


def store(app: "Shell") -> None:
    _with_table(app, "Importing", _store, "finish_import")


def add_rows(app: "Shell") -> None:
    _with_table(app, "Importing", _add, "add_pasted_rows")


def _with_table(
    app: "Shell", label: str, action: "Callable[[Shell, Table], None]", feature: "Feature"
) -> None:
    """Act on the file's table. Where the command line would ask for a flag, ask a question."""
    session, setup = app.session, app.session.importing
    app.board.file_folders()  # this mounts a card again after a restart
    try:
        with BytesIO(setup.text.encode()) if setup.text else open(setup.path, "rb") as opened:
            file: "Any" = _Watched(app, opened, label)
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
        _ask(app, "Import?", items)
        app.say(str(error)[: 3 * app.display.columns + 10], ALERT)


def _ask(app: "Shell", title: str, items: "list[Item]", note: str = "") -> None:
    menu = Menu(app, title, items, 0, note)
    menu.must_be_read = True
    app.push(menu)


def _answer(app: "Shell", feature: "Feature", option: str, value: object) -> None:
    setattr(app.session.importing, option, value)
    app.start(feature)


def _show(app: "Shell", table: Table) -> None:
    """Show the first rows. A bad one is only a notice here, since other columns may mend it."""
    setup = app.session.importing
    if setup.is_wanted and setup.path.endswith(PASTED) and _offer_rows(app, table):
        return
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


def _offer_rows(app: "Shell", table: Table) -> bool:
    """Offer pasted rows for the open data set, and return whether they suit it."""
    data, setup = app.session.data, app.session.importing
    rows = _pasted_rows(app, table)
    if not rows and setup.text:
        raise FitError("A row of %s has %d numbers" % (data.name, len(data.columns)))
    if not rows or (table.layout.heading and not len(data)):  # there the names are worth having
        return False
    items: "list[Item]" = [
        ("Add %s to %s" % (counted(len(rows), "row"), data.name), app.start, "add_pasted_rows"),
        ("Make a new data set", _answer, app, "preview_import", "is_wanted", False),
    ]
    first = ", ".join("%s = %s" % pair for pair in zip(data.columns, rows[0]))
    notes = [first + (", ..." if rows[1:] else "")] + [text for text, _ in table.notices()]
    _ask(app, "Paste", items, "; ".join(notes))
    return True


def _pasted_rows(app: "Shell", table: Table) -> "list[list[str]]":
    """Return the table's rows, or none if they do not suit the open data set."""
    layout, width = table.layout, len(app.session.data.columns)
    columns = [i for i in range(len(layout.names)) if has_values(layout, i)]
    if len(columns) > width:
        columns = [i for i in columns if i not in layout.non_quantities]
    if len(columns) != width:
        return []
    rows = [row for _, row in zip(range(_MOST_ADDED + 1), table.rows(columns))]
    return rows if len(rows) <= _MOST_ADDED else []


def _add(app: "Shell", table: Table) -> None:
    session, setup, rows = app.session, app.session.importing, _pasted_rows(app, table)
    setup.first_key = setup.first_key or session.data.next_key()
    parts = [[ROW, key, [], row] for key, row in enumerate(rows, setup.first_key)]
    app.open_tab(DATA)
    make(app, counted(len(rows), "row") + " pasted", parts)
    session.rest_at(len(session.data))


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
    names = [title_of(layout, column)[:LONGEST_COLUMN_NAME] for column in columns]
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

    def __init__(self, app: "Shell", file: "BinaryIO", label: str) -> None:
        self._progress, self._file, self._label = app.progress, file, label
        self._size = file.seek(0, 2)
        file.seek(0)
        self.seek = file.seek

    def read(self, size: int) -> bytes:
        self._progress(self._label, 100 * self._file.tell() // (self._size + 1))
        return self._file.read(size)
