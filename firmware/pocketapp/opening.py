"""Switch to another stored data set."""

from pocketplot.colours import ACCENT, ALERT

from .shelf import Shelf, trouble

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .app import App
    from .importer import Options
    from .menu import Item


def open_data_set(app: "App", name: str, notice: str = "") -> None:
    data = Shelf(app.board.data_folder, app.display.progress).open(name)
    app.session.data.close()
    app.use(data)
    app.say(trouble(data) or notice, ALERT if trouble(data) else ACCENT)


def after_import(
    app: "App", path: str, name: str, notice: str, answers: "list[tuple[str, Options]]"
) -> None:
    if name:
        open_data_set(app, name, notice)
        return
    from .menu import Menu

    items: "list[Item]" = [(label, app.import_file, path, options) for label, options in answers]
    app.push(Menu(app, "Import?", [("Give up", app.open_tab, 0)] + items))
    app.say(notice[: 3 * app.display.columns + 10], ALERT)
