"""Save the Fit tab's results as a text file."""

from pocketplot.text import shorten
from pocketreport.figures import Page
from pocketstore.exporting import save_lines

from .results import result_lines

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketapp.session.state import Session
    from pocketapp.widgets.shell import Shell

_WIDTH = 78


def save_results(app: "Shell") -> None:
    name = app.session.data.name
    saved = save_lines(app.board.file_folders(), name, "-results.txt", _lines(app.session))
    app.say_of_files("Saved as " + saved)


def _lines(session: "Session") -> "Iterator[str]":
    yield session.data.name
    yield from result_lines(session, Page(_WIDTH, shorten, None))
