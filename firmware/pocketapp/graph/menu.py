"""The Graph tab's menu."""

from pocketreport.criteria import MEDIAN, NAMES, YORK

from pocketapp.session.state import LONGEST_LABEL
from pocketapp.widgets.menu import Menu, last_items, ticked
from pocketapp.widgets.prompt import Prompt, TextPrompt, whole_number

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.shell import Shell

_LINES = NAMES[:YORK]


def graph_menu(app: "Shell") -> None:
    has_model = app.session.text("model") not in ("", "plane")
    items = [_switch(app, "Points", "points", 1)]
    for style, name in enumerate(_LINES):
        items.append(
            _switch(app, name + " or model" * (has_model and not style), "line%d" % style, 1)
        )
    items.append(_switch(app, "Equal scales", "equal", 0))
    items.append(("View", _view_menu, app))
    items += [("Remove point at cursor", app.send, "delete"), ("Undo", app.send, "undo")]
    items.append(("Cursor to worst point", app.send, "worst"))
    items.append(("Labels and markers", _looks_menu, app))
    for style, is_there in (
        (YORK, app.session.has_york()),
        (MEDIAN, app.session.option("robust", 0)),
    ):
        if is_there and not has_model:
            items.append(_switch(app, NAMES[style], "line%d" % style, 1))
    items += [("Zoom and move", app.send, "z"), ("Cursor on the curve", app.send, "up")]
    app.push(Menu(app, "Graph menu", items + last_items(app)))


def _switch(app: "Shell", label: str, name: str, default: int) -> "Item":
    is_on = app.session.option(name, default)
    return ticked(label, is_on), app.session.choose, name, int(not is_on)


def _view_menu(app: "Shell") -> None:
    names = ("Points and fit", "Residuals", "Fitted vs observed")
    items: "list[Item]" = [
        (name, app.session.choose, "view", kind) for kind, name in enumerate(names)
    ]
    items.append(_switch(app, "95% band", "band", 0))
    if app.session.sigmas():
        items.append(_switch(app, "Error bars", "bars", 1))
    app.push(Menu(app, "View", items, app.session.option("view", 0)))


def _looks_menu(app: "Shell") -> None:
    session = app.session

    def set_marker(text: str) -> None:
        session.choose("marker", whole_number(text, 0, 3))

    def ask_label(name: str) -> None:
        app.push(
            TextPrompt(
                app,
                "Label",
                session.text(name),
                LONGEST_LABEL,
                lambda text: session.choose(name, text),
            )
        )

    items = [
        _switch(app, "Labels", "labels", 1),
        ("Marker size", app.push, Prompt(app, "Markers", "Radius in pixels, 0 to 3", set_marker)),
    ]
    items += [("Label of " + name, ask_label, "label%d" % i) for i, name in enumerate(_LINES)]
    app.push(Menu(app, "Labels", items))
