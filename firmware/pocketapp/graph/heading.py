"""The equation above the graph."""

if False:  # for the type checker
    from pocketapp.session.state import Session
    from pocketapp.widgets.display import Display
    from pocketreport.views import View


def heading(session: "Session", display: "Display", view: "View") -> "list[str]":
    """Its lines, if the screen and the heap have room for them."""
    from pocketreport.figures import equation_lines

    text = view.equation(session.page(display.columns))
    lines = equation_lines(text, display.columns)
    return lines if text and len(lines) <= display.rows // 6 else []
