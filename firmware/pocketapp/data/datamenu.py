"""The Data tab's menu."""

from pocketapp.widgets.menu import Menu, last_items
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.screen import whole_number
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell

_LEAST_MS, _MOST_MS = 200, 86400000  # between readings


def data_menu(app: "Shell") -> None:
    items: "list[Item]" = [
        ("Edit cell", app.send, "edit"),
        ("Delete row", app.send, "delete"),
        ("Undo", app.send, "undo"),
        ("Go to row", _ask_row, app),
        ("Data sets and files", app.start, "data_sets"),
    ]
    if app.board.read_analog:
        items.append(("Take a reading", app.send, "r"))
        if app.session.data.is_stored:
            items.append(("Log readings", _ask_interval, app))
    app.push(Menu(app, "Data menu", items + last_items(app)))


def _ask_interval(app: "Shell") -> None:
    def take(text: str) -> None:
        num, den = parse(text or "1")
        if not _LEAST_MS * den <= 1000 * num <= _MOST_MS * den:
            raise FitError("give 0.2 to 86400")
        app.start("log", 1000 * num // den)

    app.push(Prompt(app, "Log", "Seconds between readings; none for 1", take))


def _ask_row(app: "Shell") -> None:
    session = app.session
    end = len(session.data) + 1

    def go(text: str) -> None:
        session.position = whole_number(text or str(end), 1, end) - 1
        session.column = 0

    app.push(Prompt(app, "Go to row", "Its number, or none for a new row", go))
