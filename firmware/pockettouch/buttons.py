"""The buttons that a touch display shows for each screen. Each stands for a key."""

from pocketapp.data.datatab import DataTab
from pocketapp.graph.graphtab import GraphTab
from pocketapp.widgets.menu import Menu

if False:  # for the type checker
    from pocketapp.state.session import Session
    from pocketapp.widgets.screen import Screen

    Button = tuple[str, str]  # a label and a key

# The board itself answers "file", "paste" and "copy".
_MODEL = ("Model", "start model_menu")
_BY_TITLE: "dict[str, list[Button]]" = {
    "Data": [
        ("Data sets", "start data_sets"),
        ("Import", "file"),
        ("Paste", "paste"),
        ("Export", "start export"),
    ],
    "Fit": [_MODEL, ("Predict", "start predict"), ("Copy", "copy"), ("Share", "start save")],
    "Zoom": [("Zoom in", "+"), ("Zoom out", "-"), ("Show all", "home")],
    "Undo": [("Undo", "undo"), ("Redo", "redo")],
    "Import": [("Import", "enter")],
    "Unknowns": [("Replicate", "down"), ("Save or remove", "menu")],
    "Residuals": [("Share", "enter")],
    "Code": [("Share", "enter")],
}
# Hints of the footer that become buttons, on any screen.
_BY_HINT = {("save", "save"): ("Share", "."), ("enter", "Graph"): ("Show in Graph", "enter")}


def buttons_of(screen: "Screen") -> "list[Button]":
    session = screen.session
    if isinstance(screen, GraphTab):
        return _graph_buttons(session)
    if isinstance(screen, DataTab) and session.is_aimed and session.position < len(session.data):
        leave = _leave_button(session, *next(session.data.rows(session.position)))
        return [("Edit", "edit"), leave, ("Delete row", "delete")]
    hinted = [_BY_HINT[hint] for hint in screen.hints() if hint in _BY_HINT]
    return hinted if isinstance(screen, Menu) else hinted + _BY_TITLE.get(screen.title, [])


def _graph_buttons(session: "Session") -> "list[Button]":
    cursor = session.cursor
    second = _leave_button(session, cursor[1], cursor[2]) if cursor else ("Axes", "start axes")
    return [_MODEL, second, ("Show all", "home"), ("Share", "start save_graph")]


def _leave_button(session: "Session", key: int, row: "list[str]") -> "Button":
    return "Take back" if session.is_left_out(key, row) else "Leave out", " "
