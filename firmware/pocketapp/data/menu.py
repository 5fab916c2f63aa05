"""The Data tab's menu."""

from pocketapp.widgets.menu import Menu, last_items
from pocketapp.widgets.prompt import Prompt, whole_number

from .sets import sets_menu

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.shell import Shell


def data_menu(app: "Shell") -> None:
    items: "list[Item]" = [
        ("Edit cell", app.send, "edit"),
        ("Delete row", app.send, "delete"),
        ("Undo", app.send, "undo"),
        ("Go to row", _ask_row, app),
        ("Data sets and files", sets_menu, app),
    ]
    if hasattr(app.board, "read_analog"):
        items.append(("Take a reading", app.send, "r"))
        items += [("Log readings", _ask_interval, app)] * app.session.data.is_stored
    app.push(Menu(app, "Data menu", items + last_items(app)))


def _ask_interval(app: "Shell") -> None:
    from .logger import ask_interval

    ask_interval(app)


def _ask_row(app: "Shell") -> None:
    session = app.session
    end = len(session.data) + 1

    def go(text: str) -> None:
        session.position = whole_number(text or str(end), 1, end) - 1
        session.column = 0

    app.push(Prompt(app, "Go to row", "Its number, or none for a new row", go))
