"""The menu of data sets and files."""

import os

from pocketapp.state.setups import ImportSetup
from pocketapp.widgets.display import DATA
from pocketapp.widgets.menu import Menu
from pocketapp.widgets.prompt import Prompt, TextPrompt
from pocketapp.widgets.screen import whole_number
from pocketfit.data.names import printable
from pocketfit.exact.errors import FitError
from pocketstore.exporting import csv_lines, save_lines
from pocketstore.index import MAX_COLUMNS
from pocketstore.journal import Journal
from pocketstore.memory import MemorySet
from pocketstore.shelf import LONGEST_NAME

if False:  # for the type checker
    from collections.abc import Iterable

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell


_TABLE_TYPES = ("csv", "tsv", "txt", "dat")
_MOST_FILES = 60
_FOLDER = 0x4000  # the kind of a directory's entry
_ERRORS_IN_Y = {"y": "1", "sigma_y": "c3", "model": "linear"}
_ERRORS_IN_BOTH = {"y": "1", "sigma_x": "c3", "sigma_y": "c4"}
# Made up: 21 + 64 exp(-t/14), with a little scatter.
_TEA = "0 85.2,2 76.3,4 69.3,6 62.5,9 54.8,12 48.0,16 41.6,20 36.2,25 31.8,30 28.4,40 24.8"


def add_set(
    app: "Shell",
    wish: str,
    columns: "list[str]",
    settings: "dict[str, str]",
    rows: "Iterable[list[str]]",
) -> str:
    """Store a new data set, and return its name. With no storage, open it and return ""."""
    if app.session.data.is_stored:
        shelf = app.shelf()
        return shelf.create(shelf.free_name(wish), columns, settings, rows)
    app.use(MemorySet(columns, settings, rows))
    return ""


def add_sample(app: "Shell") -> None:
    rows = (row.split() for row in _TEA.split(","))
    name = add_set(app, "tea", ["t (min)", "T (C)"], app.session.habits(), rows)
    app.start("open_data_set", name, "A made-up cup of tea")


def sets_menu(app: "Shell") -> None:
    items: "list[Item]" = [("New", _ask_columns, app)]
    if app.session.data.is_stored:
        items += [
            ("Open", _open_menu, app),
            ("Rename", _ask_name, app),
            ("Delete", _confirm, app, "Delete", _delete),
            ("Import a file", _import_menu, app),
            ("Export as CSV", _export, app),
            ("New with errors in y", _create, app, ["x", "y", "sy"], _ERRORS_IN_Y),
            ("New with errors in both", _create, app, ["x", "y", "sx", "sy"], _ERRORS_IN_BOTH),
        ]
    app.push(Menu(app, "Data sets", items))


def _open_menu(app: "Shell") -> None:
    names = app.shelf().names()
    current = app.session.data.name
    items: "list[Item]" = [(name, app.start, "open_data_set", name) for name in names]
    if not items:
        raise FitError("There are no data sets.")
    app.push(Menu(app, "Open", items, names.index(current) if current in names else 0))


def _ask_columns(app: "Shell") -> None:
    def take(text: str) -> None:
        count = whole_number(text or "2", 2, MAX_COLUMNS)
        columns = ["x"] if count == 2 else ["x%d" % i for i in range(1, count)]
        columns.append("y")
        if app.session.data.is_stored:
            _create(app, columns, {})
        else:
            _confirm(app, "Clear", lambda _: app.use(MemorySet(columns)))

    app.push(Prompt(app, "New", "Columns, 2 to 6; none for x and y", take))


def _create(app: "Shell", columns: "list[str]", presets: "dict[str, str]") -> None:
    settings = app.session.habits()
    settings.update(presets)
    app.start("open_data_set", add_set(app, "data", columns, settings, ()))


def _ask_name(app: "Shell") -> None:
    data = app.session.data
    if isinstance(data, Journal):
        app.push(
            TextPrompt(
                app, "Rename", data.name, LONGEST_NAME, lambda name: app.shelf().rename(data, name)
            )
        )


def _confirm(app: "Shell", verb: str, action: object) -> None:
    data = app.session.data
    question = "%s %s with its %d rows. No undo." % (verb, data.name, len(data))
    app.push(Menu(app, verb + "?", [("Keep it", app.open_tab, DATA), (question, action, app)]))


def _delete(app: "Shell") -> None:
    data, shelf = app.session.data, app.shelf()
    shelf.delete(data.name)
    data.close()
    successor, notice = shelf.resume()
    app.use(successor)
    app.say(notice or data.name + " deleted")


def _import_menu(app: "Shell") -> None:
    if "file" in app.board.key_names:
        app.say("Press %s, or drop or paste a table." % app.board.key_names["file"])
        return
    items: "list[Item]" = []
    folders = app.board.file_folders()
    for folder in folders:
        for entry in os.ilistdir(folder):  # type: ignore[attr-defined]
            name, path = entry[0], folder + "/" + entry[0]
            if _is_table(name) and entry[1] != _FOLDER and len(items) < _MOST_FILES:
                items.append((printable(name), _import, app, path))
    if items:
        app.push(Menu(app, "Import", sorted(items, key=lambda item: item[0].lower())))
    app.say_of_files(
        "" if items else "No .csv, .tsv, .txt or .dat file in " + " or ".join(folders)
    )


def _import(app: "Shell", path: str) -> None:
    app.session.importing, app.session.layout = ImportSetup(path), None
    app.start("preview_import")


def _is_table(name: str) -> bool:
    ending = name.rpartition(".")[2].lower()
    return ending in _TABLE_TYPES and name[0] != "." and name != "current.txt"


def _export(app: "Shell") -> None:
    data = app.session.data
    lines = csv_lines(data.columns, app.session.rows())
    app.say_of_files("Saved as " + save_lines(app.board.file_folders(), data.name, ".csv", lines))
