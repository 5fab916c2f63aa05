"""The Graph tab's menu."""

from pocketapp.state.settings import LONGEST_LABEL
from pocketapp.widgets.menu import Confirm, Menu, last_items, switch
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.screen import whole_number
from pocketfit.engine.criteria import CRITERIA
from pocketfit.exact.errors import FitError

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell


def graph_menu(app: "Shell") -> Menu:
    cursor = app.session.cursor
    is_out = cursor and app.session.is_left_out(cursor[1], cursor[2])
    items: "list[Item]" = [
        ("Take point back" if is_out else "Leave out point", app.send, " "),
        ("Cursor", _cursor_menu, app),
        ("View", _view_menu, app),
        ("Axes", app.start, "axes"),
        ("Zoom and move", app.send, "z"),
        ("Show or hide", _show_menu, app),
        ("Save as SVG", app.start, "save_graph"),
    ]
    return Menu(app, "Graph menu", items + last_items(app))


def _cursor_menu(app: "Shell") -> Menu:
    items: "list[Item]" = [
        ("To the worst point", app.send, "worst"),
        ("On the curve", app.send, "up"),
        ("Delete its row", _confirm_removal, app),
    ]
    return Menu(app, "Cursor", items)


def _confirm_removal(app: "Shell") -> Confirm:
    if not app.session.cursor:
        raise FitError("Put the cursor on a point first")
    position, _, row, _ = app.session.cursor
    question = "Row %d: %s" % (position + 1, ", ".join(row))
    return Confirm(app, "Delete", question, app.send, "delete")


def _view_menu(app: "Shell") -> Menu:
    names = ("Points and fit", "Residuals", "Fitted vs observed")
    items: "list[Item]" = [
        (name, app.choose, "View: " + name.lower(), {"view": kind})
        for kind, name in enumerate(names)
    ]
    return Menu(app, "View", items, app.session.option("view", 0))


def _show_menu(app: "Shell") -> Menu:
    session = app.session
    items = [switch(app, "Points", "points", 1)]
    if session.has_model():
        items.append(switch(app, "The model", "line0", 1))
    for style, criterion in enumerate(CRITERIA):
        if not session.has_model() and criterion.is_wanted(session.spec(True)):
            items.append(switch(app, criterion.name, "line%d" % style, 1))
    items.append(switch(app, "95% band", "band"))
    if session.sigmas():
        items.append(switch(app, "Error bars", "bars", 1))
    return Menu(app, "Show", items + [("Labels and markers", _looks_menu, app)])


def _looks_menu(app: "Shell") -> Menu:
    items = [switch(app, "Labels", "labels", 1), ("Marker size", _ask_marker, app)]
    for style, criterion in enumerate(CRITERIA):
        if not criterion.option:
            items.append(("Label of " + criterion.name, _ask_label, app, style))
    return Menu(app, "Labels", items)


def _ask_marker(app: "Shell") -> Prompt:
    def take(text: str) -> None:
        if text:
            app.choose("Marker size " + text, {"marker": whole_number(text, 0, 3)})

    return Prompt(app, "Markers", "Radius in pixels, 0 to 3.", take, app.session.text("marker"))


def _ask_label(app: "Shell", style: int) -> Prompt:
    from pocketapp.widgets.textprompt import TextPrompt

    name, line = "label%d" % style, CRITERIA[style].name

    def take(text: str) -> None:
        app.choose("Label of %s: %s" % (line, text or "as usual"), {name: text})

    return TextPrompt(app, "Label", "For %s." % line, take, app.session.text(name), LONGEST_LABEL)
