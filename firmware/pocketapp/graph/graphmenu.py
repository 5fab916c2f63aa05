"""The Graph tab's menu."""

from pocketapp.state.settings import LONGEST_LABEL
from pocketapp.widgets.menu import Menu, last_items, ticked
from pocketapp.widgets.prompt import Prompt, TextPrompt
from pocketapp.widgets.screen import whole_number
from pocketfit.engine.criteria import CRITERIA

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell


def graph_menu(app: "Shell") -> None:
    has_model = app.session.has_model()
    items = [_switch(app, "Points", "points", 1)]
    spec, optional = app.session.spec(True), []
    for style, criterion in enumerate(CRITERIA):
        name = criterion.name + " or model" if has_model and not style else criterion.name
        if not criterion.option:
            items.append(_switch(app, name, "line%d" % style, 1))
        elif criterion.is_wanted(spec) and not has_model:
            optional.append(_switch(app, name, "line%d" % style, 1))
    items.append(_switch(app, "Equal scales", "equal", 0))
    items.append(("View", _view_menu, app))
    items += [("Remove point at cursor", app.send, "delete"), ("Undo", app.send, "undo")]
    items.append(("Cursor to worst point", app.send, "worst"))
    items.append(("Labels and markers", _looks_menu, app))
    items += optional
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
    for style, criterion in enumerate(CRITERIA):
        if not criterion.option:
            items.append(("Label of " + criterion.name, ask_label, "label%d" % style))
    app.push(Menu(app, "Labels", items))
