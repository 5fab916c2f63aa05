"""Save the graph as it is shown, as an SVG file."""

from pocketfit.exact.errors import FitError
from pocketreport.graphs.svg import svg
from pocketstore.exporting import save

from .composing import chosen_picture

if False:  # for the type checker
    from pocketapp.widgets.screen import Shell
    from pocketfit.data.steps import Steps


def save_graph(app: "Shell") -> "Steps[None]":
    session = app.session
    if not len(session.data):
        raise FitError("No points yet.")
    picture, _ = yield from chosen_picture(session, True)
    picture.box = session.window or picture.box
    folders = app.board.file_folders()
    saved = save(folders, session.data.name, ".svg", lambda write: svg(picture, write))
    app.say_of_files("Saved as " + saved)
