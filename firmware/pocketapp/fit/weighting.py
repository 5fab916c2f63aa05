"""The menus that choose weights and error bars."""

from pocketapp.widgets.display import FIT
from pocketapp.widgets.menu import Menu, ticked
from pocketapp.widgets.prompt import Prompt
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse

if False:  # for the type checker
    from pocketapp.session.state import Session
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.shell import Shell


def weighting_menu(app: "Shell") -> None:
    session, names = app.session, app.session.data.columns
    choices = [("Ordinary", ""), ("Relative error", "relative")]
    if len(names) > 2:
        choices += [("Weights in " + name, str(i)) for i, name in enumerate(names)]
    now = None if session.sigmas() else session.text("weights")
    items: "list[Item]" = [
        (ticked(label, value == now), _weigh, app, value) for label, value in choices
    ]
    for axis in "yx":
        is_on = session.text("sigma_" + axis)
        items.append((ticked("Error bars of " + axis, is_on), _sigma_menu, app, axis))
    app.push(Menu(app, "Weighting", items))


def _weigh(app: "Shell", weights: str) -> None:
    session = app.session
    for name in ("sigma_x", "sigma_y"):
        session.choose(name, "")
    session.choose("weights", weights)
    if weights and not session.has_model():
        session.adopt("linear")
        app.open_tab(FIT)


def _sigma_menu(app: "Shell", axis: str) -> None:
    def take(text: str) -> None:
        if parse(text)[0] <= 0:
            raise FitError("sigma must be above 0")
        _choose_sigma(app, axis, text)

    names, now = app.session.data.columns, app.session.text("sigma_" + axis)
    is_number = now and now[0] != "c"
    ask = Prompt(app, "Sigma", "The standard deviation of each " + axis, take)
    items: "list[Item]" = [
        (ticked("None", not now), _choose_sigma, app, axis, ""),
        (ticked("One for all rows" + (": " + now if is_number else ""), is_number), app.push, ask),
    ]
    for place, name in enumerate(names if len(names) > 2 else (), 1):
        column = "c%d" % place
        items.append((ticked("Column " + name, now == column), _choose_sigma, app, axis, column))
    app.push(Menu(app, "Sigma " + axis, items))


def _choose_sigma(app: "Shell", axis: str, sigma: str) -> None:
    """With no model yet, errors in y call for the weighted line, and errors in x for York's."""
    session = app.session
    session.choose("sigma_" + axis, sigma)
    if sigma:
        session.choose("weights", "")
        _keep_apart(session)
        if axis == "x" and session.text("model") == "linear":
            session.adopt("")
        elif not (session.has_model() or session.text("sigma_x") or session.option("robust", 0)):
            session.adopt("linear")
    app.open_tab(FIT)


def _keep_apart(session: "Session") -> None:
    """y starts as the last column, which is where error bars are. It then moves out of the way."""
    names, taken = session.data.columns, session.sigma_columns()
    for axis, name in enumerate("xy"):
        pair = session.pair()
        spare = [i for i in range(len(names)) if i not in taken and i not in pair]
        if pair[axis] in taken and spare:
            named = [i for i in spare if names[i].lower() == name]
            session.choose(name, (named + spare)[0])
