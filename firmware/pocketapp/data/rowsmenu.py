"""The menu that chooses which rows count in the fit."""

from pocketapp.widgets.expressionprompt import ExpressionPrompt
from pocketapp.widgets.menu import Menu
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.rangeprompt import range_prompt
from pocketapp.widgets.screen import whole_number
from pocketfit.data.names import short_label
from pocketfit.engine.preparation import Preparation
from pocketfit.exact.errors import FitError

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell


def rows_menu(app: "Shell") -> Menu:
    where = app.session.text("where")
    items: "list[Item]" = [
        ("A range of x", _ask_range, app),
        ("A condition", _ask_condition, app),
        ("Leave out a row", _ask_row, app),
        ("All rows", app.choose, "All rows count", {"where": "", "left_out": ""}),
    ]
    return Menu(app, "Rows to fit", items, 0, where and "Now: " + where)


def _ask_range(app: "Shell") -> Prompt:
    session = app.session
    x = session.axes()[0]
    # A derived x is written out, so that the condition outlasts a change of the transform.
    name = short_label(session.names(), x) if x < len(session.data.columns) else session.names()[x]

    def take(ends: str) -> None:
        low, high = ends.split(":")
        _keep_where(app, (low and low + "<=") + name + (high and "<=" + high))

    return range_prompt(app, "Rows to fit", name.strip("`") + " that counts", take)


def _ask_condition(app: "Shell") -> Prompt:
    columns = app.session.data.columns
    names = [short_label(columns, column) for column in range(len(columns))]
    question = "Such as %s>2 and %s<9." % (names[0], names[-1])
    return ExpressionPrompt(
        app,
        "Condition",
        question,
        lambda text: _keep_where(app, text),
        app.session.text("where"),
        names,
        True,
    )


def _keep_where(app: "Shell", text: str) -> None:
    if text:
        trial = Preparation(app.session.data.columns)
        trial.keep_where(text, app.session.pair())
        if trial.condition and trial.condition.labelled:
            raise FitError("The columns hold only numbers")
    app.choose("Rows where " + text if text else "No condition", {"where": text})


def _ask_row(app: "Shell") -> Prompt:
    session = app.session
    if not len(session.data):
        raise FitError("There are no rows yet")

    def take(text: str) -> None:
        position = whole_number(text, 1, len(session.data)) - 1
        app.start(
            "leave_out", position, not session.is_left_out(*next(session.data.rows(position)))
        )

    return Prompt(app, "Leave out", "The row's number. One that is out comes back.", take)
