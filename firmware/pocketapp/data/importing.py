"""Import a file. Where the command line would ask for a flag, the user gets a question."""

from pocketapp.widgets.display import DATA
from pocketplot.colours import ALERT
from pocketstore.importing import import_table
from pockettable.errors import Ambiguous, BadRow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.shell import Shell
    from pocketstore.importing import Options


def import_or_ask(app: "Shell", path: str, options: "Options") -> None:
    try:
        name, notice = import_table(app.shelf(), path, options, app.session.habits())
    except (Ambiguous, BadRow) as error:
        from pocketapp.widgets.menu import Menu  # only now, since the reader needs the room

        items: "list[Item]" = [("Give up", app.open_tab, DATA)]
        items += [(label, app.import_file, path, new) for label, new in _answers(error, options)]
        app.push(Menu(app, "Import?", items))
        app.say(str(error)[: 3 * app.display.columns + 10], ALERT)
    else:
        app.open_data_set(name, notice)


def _answers(error: Exception, options: "Options") -> "list[tuple[str, Options]]":
    skip_bad, mark, order = options
    if not isinstance(error, Ambiguous):
        return [("Skip bad rows", (True, mark, order))]
    is_mark = error.option == "decimal_mark"
    return [
        (meaning, (skip_bad, value, order) if is_mark else (skip_bad, mark, value))
        for value, meaning in error.choices
    ]
