"""The Data tab's menu."""

from pocketapp.widgets.menu import Confirm, Menu, last_items
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.screen import whole_number
from pocketapp.widgets.tablemenu import table_menu
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell

_LEAST_MS, _MOST_MS = 200, 86400000  # between readings


def data_menu(app: "Shell") -> Menu:
    items: "list[Item]" = [
        ("Edit cell", app.send, "edit"),
        ("Take row back" if _is_left_out(app) else "Leave out row", app.send, " "),
        ("Delete row", _confirm_delete, app),
        ("Go to row", _ask_row, app),
        ("Columns and names", app.start, "columns"),
        ("Data sets and files", app.start, "data_sets"),
    ]
    if app.board.read_analog:
        items.append(("Take a reading", app.send, "r"))
        if app.session.data.is_stored:
            items.append(("Log readings", _ask_interval, app))
    return table_menu(app, "Data menu", items + last_items(app))


def _is_left_out(app: "Shell") -> bool:
    session = app.session
    return session.position < len(session.data) and session.is_left_out(
        *next(session.data.rows(session.position))
    )


def _confirm_delete(app: "Shell") -> Confirm:
    session = app.session
    question = "The half-typed row: " + " ".join(session.half_row)
    if session.position < len(session.data):
        row = next(session.data.rows(session.position))[1]
        question = "Row %d: %s" % (session.position + 1, ", ".join(row))
    elif not any(session.half_row):
        raise FitError("Move to a numbered row first")
    return Confirm(app, "Delete", question, app.send, "delete")


def _ask_interval(app: "Shell") -> Prompt:
    def take(text: str) -> None:
        num, den = parse(text)
        if not _LEAST_MS * den <= 1000 * num <= _MOST_MS * den:
            raise FitError("give 0.2 to 86400")
        app.start("log", 1000 * num // den)

    return Prompt(app, "Log", "Seconds between readings.", take, 1)


def _ask_row(app: "Shell") -> Prompt:
    session = app.session
    end = len(session.data) + 1

    def go(text: str) -> None:
        session.rest_at(whole_number(text or str(end), 1, end) - 1)
        session.is_aimed = True

    return Prompt(app, "Go to row", "Its number, or none for a new row.", go)
