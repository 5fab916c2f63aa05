"""Save the Fit tab's results as a text file."""

from pocketplot.text import shorten
from pocketstore.exporting import save_lines

from .results import result_lines

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketapp.widgets.shell import Shell

_WIDTH = 60


def save_results(app: "Shell") -> None:
    lines = result_lines(app.session, _WIDTH, shorten)
    name = save_lines(app.board.file_folders(), app.session.data.name, "-results.txt", lines)
    app.say_of_files("Saved as " + name)
