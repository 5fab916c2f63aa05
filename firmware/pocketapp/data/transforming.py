"""The menu that transforms x or y, and chooses replicates of y."""

from pocketapp.state.prepared import TRANSFORMS
from pocketapp.state.roles import without_ranges
from pocketapp.widgets.display import FIT
from pocketapp.widgets.expressionprompt import ExpressionPrompt
from pocketapp.widgets.menu import Menu, ticked
from pocketfit.data.names import short_label
from pocketfit.engine.preparation import Preparation
from pocketfit.exact.errors import FitError

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell


def transform_menu(app: "Shell", axis: int) -> Menu:
    session, letter = app.session, "xy"[axis]
    name, now = (
        short_label(session.data.columns, session.pair()[axis]),
        session.text(letter + "_as"),
    )
    forms = [("", "As it is", "%s")] + list(TRANSFORMS)
    items: "list[Item]" = [
        (label, _transform, app, letter, form, pattern % name) for form, label, pattern in forms
    ]
    items.append(("An expression", _ask_expression, app, axis))
    if axis and len(session.data.columns) > 2:
        items.append(
            (
                "Replicates",
                Menu,
                app,
                "Replicates",
                lambda: _replicate_items(app),
                0,
                "More readings of y:",
            )
        )
    settings = [form for form, _, _ in forms]
    chosen = settings.index(now) if now in settings else len(forms)
    return Menu(app, "Transform " + letter, items, chosen)


def _transform(app: "Shell", letter: str, form: str, text: str) -> None:
    app.choose(
        "%s is %s" % (letter, text.replace("`", "")),
        dict(without_ranges(), **{letter + "_as": form}),
    )


def _ask_expression(app: "Shell", axis: int) -> ExpressionPrompt:
    session, letter = app.session, "xy"[axis]
    columns, now = session.data.columns, session.text(letter + "_as")
    names = [short_label(columns, column) for column in range(len(columns))]

    def take(text: str) -> None:
        trial = Preparation(columns)
        column = trial.chosen(*((None, text) if axis else (text, None)))[axis] or 0
        if column < len(columns):
            raise FitError("That is a plain column. Choose it under Columns.")
        _transform(app, letter, "=" + trial.names[column], trial.names[column])

    question = "%s in the columns, as %s/%s." % (letter, names[-1], names[0])
    return ExpressionPrompt(
        app, "Expression", question, take, now[1:] if now[:1] == "=" else "", names
    )


def _replicate_items(app: "Shell") -> "list[Item]":
    session, now = app.session, app.session.text("replicates")
    items: "list[Item]" = []
    for column, name in enumerate(session.data.columns):
        if column not in session.pair():
            is_on = str(column) in now
            settings = {"replicates": now.replace(str(column), "") if is_on else now + str(column)}
            if session.text("y_as").startswith("="):
                settings["y_as"] = ""
            words = name + (" is no replicate" if is_on else " is a replicate of y")
            items.append((ticked(name, is_on), app.choose, words, settings))
    return items + [("Done", app.open_tab, FIT)]
