"""The menu of the graph's axes: logarithmic scales, and ranges that are typed."""

from pocketapp.state.settings import RANGE
from pocketapp.widgets.menu import Menu, switch
from pocketapp.widgets.rangeprompt import range_prompt
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.prompt import Prompt
    from pocketapp.widgets.screen import Shell


def axes_menu(app: "Shell") -> Menu:
    session, view = app.session, app.session.option("view", 0)
    items = [
        switch(app, "Log " + axis, "log_" + axis, _is_usually_log(app, axis)) for axis in "xy"
    ]
    for axis in "xy":
        now = session.text(RANGE % (axis, view))
        items.append(("Range of %s %s" % (axis, now), _ask_range, app, axis))
    cleared = {RANGE % (axis, view): "" for axis in "xy"}
    more: "list[Item]" = [("Whole range", app.choose, "The axes hold all points", cleared)]
    return Menu(app, "Axes", items + more + [switch(app, "Equal scales", "equal")])


def _is_usually_log(app: "Shell", axis: str) -> bool:
    return (
        axis == "x" and app.session.text("model") == "=hill" and app.session.option("view", 0) < 2
    )


def _ask_range(app: "Shell", axis: str) -> "Prompt":
    session = app.session
    name = RANGE % (axis, session.option("view", 0))

    def take(text: str) -> None:
        is_log = session.option("log_" + axis, _is_usually_log(app, axis))
        if is_log and any(end and parse(end)[0] <= 0 for end in text.split(":")):
            raise FitError("A log axis needs ends above 0")
        app.choose("Range of %s: %s" % (axis, text), {name: text})

    return range_prompt(app, "Range", axis + " to show", take, session.text(name))
