"""The menu of data sets and files."""

import os

from pocketfit.exact.errors import FitError

from .journal import MAX_COLUMNS, Journal
from .menu import Menu
from .opening import open_data_set
from .shelf import LONGEST_NAME, Shelf

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .app import App
    from .menu import Item

_TABLE_TYPES = ("csv", "tsv", "txt", "dat")
_MOST_FILES = 60


def sets_menu(app: "App") -> None:
    items: "list[Item]" = [("New", _ask_columns, app)]
    if app.session.data.is_stored:
        items += [
            ("Open", _open_menu, app),
            ("Rename", _ask_name, app),
            ("Delete", _confirm, app, "Delete", _delete),
            ("Import a file", _import_menu, app),
            ("Export as CSV", _export, app),
        ]
    app.push(Menu(app, "Data sets", items))


def _shelf(app: "App") -> Shelf:
    return Shelf(app.board.data_folder, app.display.progress)


def _open_menu(app: "App") -> None:
    names = _shelf(app).names()
    current = app.session.data.name
    items: "list[Item]" = [(name, open_data_set, app, name) for name in names]
    if not items:
        raise FitError("There are no data sets.")
    app.push(Menu(app, "Open", items, names.index(current) if current in names else 0))


def _ask_columns(app: "App") -> None:
    from .prompt import Prompt, whole_number

    def take(text: str) -> None:
        count = whole_number(text or "2", 2, MAX_COLUMNS)
        columns = ["x"] if count == 2 else ["x%d" % i for i in range(1, count)]
        if app.session.data.is_stored:
            shelf = _shelf(app)
            open_data_set(
                app,
                shelf.create(shelf.free_name("data"), columns + ["y"], app.session.habits(), ()),
            )
        else:
            _confirm(app, "Clear", lambda _: _start_in_ram(app, columns + ["y"]))

    app.push(Prompt(app, "New", "Columns, 2 to 6; none for x and y", take))


def _start_in_ram(app: "App", columns: "list[str]") -> None:
    from .memoryset import MemorySet

    app.use(MemorySet(columns, app.board.row_limit))


def _ask_name(app: "App") -> None:
    from .prompt import TextPrompt

    data = app.session.data
    if isinstance(data, Journal):
        app.push(
            TextPrompt(
                app, "Rename", data.name, LONGEST_NAME, lambda name: _shelf(app).rename(data, name)
            )
        )


def _confirm(app: "App", verb: str, action: object) -> None:
    data = app.session.data
    question = "%s %s with its %d rows. No undo." % (verb, data.name, len(data))
    app.push(Menu(app, verb + "?", [("Keep it", app.open_tab, 0), (question, action, app)]))


def _delete(app: "App") -> None:
    data, shelf = app.session.data, _shelf(app)
    shelf.delete(data.name)
    data.close()
    successor, notice = shelf.resume()
    app.use(successor)
    app.say(notice or data.name + " deleted")


def _import_menu(app: "App") -> None:
    from pocketfit.formula.columns import printable

    items: "list[Item]" = []
    folders = app.board.file_folders()
    for folder in folders:
        for entry in os.ilistdir(folder):  # type: ignore[attr-defined]
            name = entry[0]
            is_table = name.rpartition(".")[2].lower() in _TABLE_TYPES and name[0] != "."
            if (
                is_table
                and entry[1] != 0x4000
                and name != "current.txt"
                and len(items) < _MOST_FILES
            ):
                items.append(
                    (printable(name), app.import_file, folder + "/" + name, (False, "", ""))
                )
    if not items:
        raise FitError("No .csv, .tsv, .txt or .dat file in " + " or ".join(folders))
    app.push(Menu(app, "Import", sorted(items, key=lambda item: item[0].lower())))


def _export(app: "App") -> None:
    from .export import export_csv

    export_csv(app)
