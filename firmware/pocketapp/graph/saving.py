"""Save the graph as it is shown, as an SVG file."""

from pocketfit.exact.errors import FitError
from pocketreport.graphs.svg import svg
from pocketstore.exporting import Export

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
    with Export(app.board.file_folders(), session.data.name, ".svg") as file:
        svg(picture, file.write)
    app.say_of_files("Saved as " + file.name)
