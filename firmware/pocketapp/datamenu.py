"""The Data tab's menu."""

from .features import STORAGE
from .menu import Menu, last_items
from .prompt import Prompt, whole_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .app import App
    from .datatab import DataTab
    from .menu import Item


def data_menu(tab: "DataTab") -> None:
    app = tab.app
    items: "list[Item]" = [
        ("Edit cell", tab.edit_cell),
        ("Delete row", tab.delete_row),
        ("Undo", app.common_key, "undo"),
        ("Go to row", _ask_row, app),
    ]
    if STORAGE:
        items.append(("Data sets and files", _data_sets, app))
    app.push(Menu(app, "Data menu", items + last_items(app)))


def _ask_row(app: "App") -> None:
    session = app.session
    end = len(session.data) + 1

    def go(text: str) -> None:
        session.position = whole_number(text or str(end), 1, end) - 1
        session.column = 0

    app.push(Prompt(app, "Go to row", "Its number, or none for a new row", go))


def _data_sets(app: "App") -> None:
    from .setsmenu import sets_menu

    sets_menu(app)
