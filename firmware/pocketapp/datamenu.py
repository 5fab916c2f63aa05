"""The Data tab's menu."""

from .menu import Menu, last_items

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .app import App
    from .menu import Item


def data_menu(app: "App") -> None:
    items: "list[Item]" = [
        ("Edit cell", app.send, "edit"),
        ("Delete row", app.send, "delete"),
        ("Undo", app.send, "undo"),
    ]
    items += [("Go to row", _ask_row, app), ("Data sets and files", _data_sets, app)]
    app.push(Menu(app, "Data menu", items + last_items(app)))


def _ask_row(app: "App") -> None:
    from .prompt import Prompt, whole_number

    session = app.session
    end = len(session.data) + 1

    def go(text: str) -> None:
        session.position = whole_number(text or str(end), 1, end) - 1
        session.column = 0

    app.push(Prompt(app, "Go to row", "Its number, or none for a new row", go))


def _data_sets(app: "App") -> None:
    from .setsmenu import sets_menu

    sets_menu(app)
