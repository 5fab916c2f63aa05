"""Find the data set to begin with."""

from pocketplot.colours import ALERT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .app import App
    from .interfaces import DataSet


def first_data_set(app: "App") -> "DataSet":
    problem = "No storage."
    if app.board.data_folder:
        from .journal import explain
        from .shelf import Shelf

        try:
            data, notice = Shelf(app.board.data_folder, app.display.progress).resume()
            app.say(notice, ALERT)
            return data
        except OSError as error:
            problem = explain(error)
    from .memoryset import MemorySet

    app.say(problem + " Rows are kept in RAM only.")
    return MemorySet(["x", "y"], app.board.row_limit)
