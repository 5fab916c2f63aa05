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
    from pocketapp.state.session import Session
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell

_EXPRESSIONS = ("x_as", "y_as", "where", "rule")  # the settings that may have columns' names


def columns_menu(app: "Shell") -> Menu:
    names, fitted, (x, y) = app.session.data.columns, app.session.names(), app.session.axes()
    items: "list[Item]" = [
        ("x is " + fitted[x], _axis_menu, app, 0),
        ("y is " + fitted[y], _axis_menu, app, 1),
        ("Swap x and y", _choose, app, 0, app.session.pair()[1]),
    ]
    items += [("Rename " + name, _ask_name, app, column) for column, name in enumerate(names)]
    return Menu(app, "Columns", items)


def _axis_menu(app: "Shell", axis: int) -> Menu:
    names = app.session.data.columns
    items: "list[Item]" = [(name, _choose, app, axis, i) for i, name in enumerate(names)]
    items.append(
        ("Transform, replicates" if axis and names[2:] else "Transform", _transform, app, axis)
    )
    return Menu(app, "Column " + "xy"[axis], items, app.session.pair()[axis])


def _transform(app: "Shell", axis: int) -> None:
    _refuse_own_model(app)
    app.start("transform", axis)


def _refuse_own_model(app: "Shell") -> None:
    if app.session.has_own_model():
        raise FitError("Your equation names its own columns. Change it under Model.")


def _choose(app: "Shell", axis: int, column: int) -> None:
    """Take the column for an axis. If the other axis has it, the two swap."""
    session, names = app.session, app.session.data.columns
    _refuse_own_model(app)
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
        if session.has_own_model() or any(map(session.text, _EXPRESSIONS)):
            parts += _renamed_texts(session, new)
        if new != old:
            make(app, "%s is now %s" % (old[column], name), parts)

    question = "Its name and unit, as in T (°C)."
    return TextPrompt(app, "Column", question, take, old[column], LONGEST_COLUMN_NAME)


def _renamed_texts(session: "Session", new: "list[str]") -> "list[Part]":
    """Return the changes that make the typed texts follow the columns' new names."""
    from pocketfit.formula.renaming import with_new_names

    old, parts = session.data.columns, []
    for name in _EXPRESSIONS:
        text = session.text(name)
        if text and (text[0] == "=" or not name.endswith("_as")):
            parts.append([SETTING, name, text, with_new_names(text, old, new, [])])
    if session.has_own_model():
        model, spec = session.text("model"), session.spec()
        parameters = spec.curve().parameter_names if spec.kind == CURVE else []
        # A derived column is named by its expression.
        derived = [with_new_names(name, old, new, []) for name in spec.names[len(old) :]]
        text = with_new_names(model, spec.names, new + derived, parameters)
        parts.append([SETTING, "model", model, text])
    return parts
