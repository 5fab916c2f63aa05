"""Import a file: find its table, show how it was understood, and store its rows."""

from io import BytesIO

from pocketapp.state.history import ROW
from pocketapp.widgets.display import DATA
from pocketapp.widgets.menu import Menu
from pocketfit.exact.errors import FitError, counted
from pocketplot.colours import ALERT
from pockettable.columns import has_values, passed_over, sample_step
from pockettable.detect.findtable import find_table
from pockettable.errors import Ambiguous, BadRow
from pockettable.layout import ROW_NUMBERS, SETTINGS
from pockettable.table import Table

from .importplan import ImportPlan, first_pair, look_through
from .pasting import PASTED
from .preview import Preview
from .undoing import add_set, make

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
    setup.pair = setup.pair or first_pair(table)
    if not setup.gaps:
        look_through(table.skipping_bad_rows(), setup)
    rows, notices = [], []
    try:
        for row in table.rows(setup.pair):
            rows.append(row)
            if len(rows) == app.display.rows // 2:
                break
    except BadRow as error:
        notices.append(str(error))
    layout = table.layout
    unused = [] if setup.has_picked else passed_over(layout, setup.pair)
    notices += [text for text, _ in table.notices()] + [text for text, _ in unused]
    setup.notices = list(filter(None, notices + [sample_step(layout, setup.pair[0])]))
    if setup.is_wanted and not setup.notices and len(layout.names) <= 2:
        app.start("finish_import")
    else:
        app.push(Preview(app, layout, rows))
    setup.is_wanted = False


def _offer_rows(app: "Shell", table: Table) -> bool:
    """Offer pasted rows for the open data set, and return whether they suit it."""
    data, setup = app.session.data, app.session.importing
    rows = _pasted_rows(app, table)
    if not rows and setup.text and not table.layout.rewritten:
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
        columns = [i for i in columns if i < layout.width or i in layout.errors]
    if len(columns) > width:
        columns = [
            i for i in columns if layout.non_quantities.get(i) not in (ROW_NUMBERS, SETTINGS)
        ]
    if len(columns) != width:
        return []
    rows = [row for _, row in zip(range(_MOST_ADDED + 1), table.rows(columns))]
    return rows if len(rows) <= _MOST_ADDED else []


def _add(app: "Shell", table: Table) -> None:
    session, setup, rows = app.session, app.session.importing, _pasted_rows(app, table)
    setup.first_key = setup.first_key or session.next_key()
    parts = [[ROW, key, [], row] for key, row in enumerate(rows, setup.first_key)]
    app.open_tab(DATA)
    make(app, counted(len(rows), "row") + " pasted", parts)
    session.rest_at(len(session.data))


def _store(app: "Shell", table: Table) -> None:
    setup = app.session.importing
    plan, stem = ImportPlan(table.layout, setup), setup.path.rpartition("/")[2].rpartition(".")[0]
    settings = dict(app.session.habits(), **plan.settings())
    name = add_set(app, stem, plan.names(), settings, table.rows(plan.columns))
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
