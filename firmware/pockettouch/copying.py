"""The texts that a screen offers for the clipboard."""

from pocketapp.fit.fittab import FitTab
from pocketapp.results.codelisting import Code
from pocketfit.exact.errors import FitError
from pocketfit.printing.labbook import equation
from pocketreport.figures import Page
from pocketreport.reports.linereport import line_equation

if False:  # for the type checker
    from pocketapp.state.session import Session
    from pocketapp.widgets.screen import Screen

_WIDTH = 200  # characters, so that no number is shortened


def equation_of(screen: "Screen") -> str:
    """Return the equation that the Fit tab shows, in one line, or ""."""
    if not isinstance(screen, FitTab) or screen.app.progress.stopped_drawing:
        return ""
    try:
        return _equation(screen.session) if len(screen.session.data) else ""
    except FitError:
        return ""  # the tab says why there is none


def code_of(screen: "Screen") -> "list[tuple[str, str]]":
    """Return each heading of the Code screen with the code under it."""
    blocks: "list[tuple[str, str]]" = []
    language = ""
    for line in screen.lines if isinstance(screen, Code) else ():
        if line == "inverse:":
            blocks.append((language + ", inverse", ""))
        elif line.endswith(":"):
            language = line[:-1]
            blocks.append((language, ""))
        else:
            heading, code = blocks.pop()
            blocks.append((heading, code + "\n" + line if code else line))
    return blocks


def _equation(session: "Session") -> str:
    spec = session.spec()
    result, page = session.result(spec), Page(_WIDTH, session.spell, session.chosen_rounding())
    if result.lines:
        return line_equation(result.lines, [spec.names[i] for i in spec.pair()], page)
    return "" if result.plane else equation(result.model(), page)
