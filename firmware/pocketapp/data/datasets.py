"""The menu of data sets and files."""

import os

from pocketapp.state.history import CREATED, DELETED, NAME
from pocketapp.state.importsetup import LEFT_OUT_COLUMN, ImportSetup
from pocketapp.widgets.menu import Confirm, Menu
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.screen import whole_number
from pocketapp.widgets.textprompt import TextPrompt
from pocketfit.data.names import printable, symbol
from pocketfit.exact.errors import FitError, counted
from pocketstore.exporting import csv_lines, save_lines
from pocketstore.index import MAX_COLUMNS
from pocketstore.shelf import LONGEST_NAME

from .undoing import add_set, make

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Screen, Shell
    from pocketfit.data.rows import Cells


# Workbooks are listed so that choosing one says what to do with it.
_TABLE_TYPES = " csv tsv txt dat json jsonl ndjson xlsx xls ods "
_MOST_FILES = 60
_FOLDER = 0x4000  # the kind of a directory's entry
_ERRORS_IN_Y = {"y": "1", "sigma_y": "c3", "model": "linear"}
_ERRORS_IN_BOTH = {"y": "1", "sigma_x": "c3", "sigma_y": "c4"}
# Made up: 21 + 64 exp(-t/14), with a little scatter.
_TEA = "0 85.2,2 76.3,4 69.3,6 62.5,9 54.8,12 48.0,16 41.6,20 36.2,25 31.8,30 28.4,40 24.8"


def add_sample(app: "Shell") -> None:
    rows = (row.split() for row in _TEA.split(","))
    name = add_set(app, "tea", ["t (min)", "T (C)"], app.session.habits(), rows)
    app.start("open_data_set", name, "A made-up cup of tea")


def sets_menu(app: "Shell") -> Menu:
    data = app.session.data
    items: "list[Item]" = [("New", _new_menu, app)]
    if data.is_stored:
        question = "%s, with its %s." % (data.name, counted(len(data), "row"))
        items += [
            ("Open", _open_menu, app),
            ("Rename", _ask_new_name, app),
            ("Import a file", _import_menu, app),
            ("Export as CSV", export, app),
            ("Delete", Confirm, app, "Delete", question, app.start, "delete_data_set", data.name),
        ]
        deleted = app.shelf().deleted()
        if deleted:
            items.append(("Bring back " + deleted, _bring_back, app))
    return Menu(app, "Data sets", items)


def _open_menu(app: "Shell") -> Menu:
    names = app.shelf().names()
    current = app.session.data.name
    items: "list[Item]" = [(name, app.start, "open_data_set", name) for name in names]
    if not items:
        raise FitError("There are no data sets.")
    menu = Menu(app, "Open", items, names.index(current) if current in names else 0)
    menu.must_be_read = True
    return menu


def _new_menu(app: "Shell") -> Menu:
    items: "list[Item]" = [
        ("x and y", _ask_name, app, ["x", "y"], {}),
        ("With errors in y", _ask_name, app, ["x", "y", "sy"], _ERRORS_IN_Y),
        ("With errors in both", _ask_name, app, ["x", "y", "sx", "sy"], _ERRORS_IN_BOTH),
        ("More columns", _ask_columns, app),
    ]
    return Menu(app, "New", items)


def _ask_columns(app: "Shell") -> Prompt:
    def take(text: str) -> None:
        count = whole_number(text, 3, MAX_COLUMNS)
        app.push(_ask_name(app, ["x%d" % i for i in range(1, count)] + ["y"], {}))

    return Prompt(app, "New", "Columns, 3 to 6.", take, 3)


def _ask_name(app: "Shell", columns: "list[str]", presets: "dict[str, str]") -> "Screen":
    settings = dict(app.session.habits(), **presets)
    if not app.session.data.is_stored:
        question = "There is no storage, so this replaces the rows."
        return Confirm(app, "Replace", question, add_set, app, "", columns, settings, ())

    def take(name: str) -> None:
        session = app.session
        app.shelf().create(name, columns, settings, ())  # here a name that is taken is refused
        part = [CREATED, [session.half_row, columns, settings], session.data.name, name]
        make(app, name + " created", [part])

    return TextPrompt(
        app, "New", "Its name.", take, "", LONGEST_NAME, app.shelf().free_name("data")
    )


def _ask_new_name(app: "Shell") -> TextPrompt:
    old = app.session.data.name

    def take(name: str) -> None:
        if name != old:
            make(app, "%s is now %s" % (old, name), [[NAME, 0, old, name]])

    return TextPrompt(app, "Rename", "The data set's name.", take, old, LONGEST_NAME)


def delete_set(app: "Shell", name: str) -> None:
    session, shelf = app.session, app.shelf()
    shelf.delete(name)
    successor, notice = shelf.resume()
    part = [DELETED, [session.half_row], name, successor.name]
    done = session.history.extended(name + " deleted", [part])
    app.use(successor)
    session.history.commit(done)
    app.say(notice or name + " deleted. Undo brings it back.")


def _bring_back(app: "Shell") -> None:
    data = app.shelf().bring_back()
    data.close()
    app.start("open_data_set", data.name, data.name + " is back")


def _import_menu(app: "Shell") -> "Menu | None":
    if app.board.ask_for_file:
        app.board.ask_for_file()
        return None
    items: "list[Item]" = []
    folders = app.board.file_folders()
    for folder in folders:
        for entry in os.ilistdir(folder):  # type: ignore[attr-defined]
            name, path = entry[0], folder + "/" + entry[0]
            if _is_table(name) and entry[1] != _FOLDER and len(items) < _MOST_FILES:
                items.append((printable(name), _import, app, path))
    app.say_of_files(
        "" if items else "No .csv, .tsv, .txt, .dat or .json file in " + " or ".join(folders)
    )
    if not items:
        return None
    menu = Menu(app, "Import", sorted(items, key=lambda item: item[0].lower()))
    menu.must_be_read = True
    return menu


def _import(app: "Shell", path: str) -> None:
    app.session.importing, app.session.layout = ImportSetup(path), None
    app.start("preview_import")


def _is_table(name: str) -> bool:
    ending = name.rpartition(".")[2].lower()
    return " %s " % ending in _TABLE_TYPES and name[0] != "." and name != "current.txt"


def export(app: "Shell") -> None:
    """Save all the rows, so that an import finds their error bars and which are left out."""
    session, data, rows = app.session, app.session.data, app.session.rows()
    names, shared = data.columns[:], []
    for column, sigma in zip(session.pair(), session.sigmas()):
        owner = data.columns[column]
        if isinstance(sigma, int) and names[sigma] not in ("s" + owner, "d" + owner):
            names[sigma] += " (error of %s)" % owner
        elif sigma and not isinstance(sigma, int):  # one for all rows
            names.append("s%s (error of %s)" % (symbol(owner)[:8], owner))
            shared.append(sigma.text(40))
    is_marked = bool(session.text("left_out") or session.text("where"))

    def cells(row: "Cells") -> "list[object]":
        mark = [int(session.is_left_out(rows.line, row))] if is_marked else []
        return list(row) + shared + mark

    lines = csv_lines(names + ([LEFT_OUT_COLUMN] if is_marked else []), map(cells, rows))
    app.say_of_files("Saved as " + save_lines(app.board.file_folders(), data.name, ".csv", lines))
