"""The menu that chooses the columns x and y, and names columns."""

from pocketapp.state.history import COLUMNS, SETTING
from pocketapp.state.roles import pair_settings
from pocketapp.widgets.menu import Menu
from pocketapp.widgets.textprompt import TextPrompt
from pocketfit.engine.spec import CURVE
from pocketfit.exact.errors import FitError
from pocketstore.index import LONGEST_COLUMN_NAME

from .undoing import make

if False:  # for the type checker
    from pocketapp.state.history import Part
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell


def columns_menu(app: "Shell") -> Menu:
    names, (x, y) = app.session.data.columns, app.session.pair()
    items: "list[Item]" = [
        ("x is " + names[x], _axis_menu, app, 0),
        ("y is " + names[y], _axis_menu, app, 1),
        ("Swap x and y", _choose, app, 0, y),
    ]
    items += [("Rename " + name, _ask_name, app, column) for column, name in enumerate(names)]
    return Menu(app, "Columns", items)


def _axis_menu(app: "Shell", axis: int) -> Menu:
    names = app.session.data.columns
    items: "list[Item]" = [(name, _choose, app, axis, i) for i, name in enumerate(names)]
    return Menu(app, "Column " + "xy"[axis], items, app.session.pair()[axis])


def _choose(app: "Shell", axis: int, column: int) -> None:
    """Take the column for an axis. If the other axis has it, the two swap."""
    session, names = app.session, app.session.data.columns
    if session.has_own_model():
        raise FitError("Your equation names its own columns. Change it under Model.")
    pair = list(session.pair())
    if pair[1 - axis] == column:
        pair[1 - axis] = pair[axis]
    pair[axis] = column
    settings, remark = pair_settings(session, pair[0], pair[1])
    app.choose("x is %s, y is %s%s" % (names[pair[0]], names[pair[1]], remark), settings)


def _ask_name(app: "Shell", column: int) -> TextPrompt:
    session, old = app.session, app.session.data.columns

    def take(name: str) -> None:
        new = old[:column] + [name] + old[column + 1 :]
        if not name or new.count(name) > 1:
            raise FitError("Give a name that no other column has")
        parts: "list[Part]" = [[COLUMNS, 0, old, new]]
        if session.has_own_model():
            from pocketfit.formula.renaming import with_new_names

            model, spec = session.text("model"), session.spec()
            parameters = spec.curve().parameter_names if spec.kind == CURVE else []
            parts.append([SETTING, "model", model, with_new_names(model, old, new, parameters)])
        if new != old:
            make(app, "%s is now %s" % (old[column], name), parts)

    question = "Its name and unit, as in T (°C)."
    return TextPrompt(app, "Column", question, take, old[column], LONGEST_COLUMN_NAME)
