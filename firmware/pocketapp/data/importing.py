"""The steps of an import that read the file. Each ends at a door, so a small heap has only one."""

import os

from pocketapp.widgets.display import DATA
from pocketplot.colours import ALERT
from pockettable.errors import Ambiguous, BadRow

if False:  # for the type checker
    from collections.abc import Iterable
    from typing import Any, BinaryIO

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.shell import Import, Shell


def import_or_ask(app: "Shell", job: "Import") -> None:
    """Where the command line would ask for a flag, the person gets a question."""
    try:
        with open(job["path"], "rb") as file:
            _take_step(app, job, _Watched(app, file, job))
    except (Ambiguous, BadRow) as error:
        from pocketapp.widgets.menu import Menu  # only now, since the reader needs the room

        items: "list[Item]" = [("Give up", app.open_tab, DATA)]
        items += [(label, app.enter, "import_file", new) for label, new in _answers(error, job)]
        app.push(Menu(app, "Import?", items))
        app.say(str(error)[: 3 * app.display.columns + 10], ALERT)


def _take_step(app: "Shell", job: "Import", file: "Any") -> None:
    """Find the table; or glance at its rows, for the person to see; or store them."""
    mark = job.get("decimal_mark", "")
    if not job.get("layout"):
        from pockettable.detect.findtable import find_table

        layout = find_table(file, 0, 0, mark, job.get("series", ""))
        app.enter("import_file", dict(job, layout=layout, pair=None))
        return
    from pockettable.table import Table

    table = Table(file, job["layout"], "skip_bad" in job, mark, job.get("date_order", ""))
    table.number_rows()
    if "columns" not in job:
        from .glance import glance

        app.enter("preview_import", glance(job, table, app.display.rows // 2))
        return
    name = add_set(app, job, table.rows(job["columns"]))
    notices = [text for text, _ in table.notices() if text not in job["notices"]]
    app.enter("open_data_set", name, "; ".join(["%d rows imported" % table.count] + notices))


def add_set(app: "Shell", job: "Import", rows: "Iterable[list[str]]") -> str:
    """Return its name; or with no storage "", and it is the open one."""
    if app.session.data.is_stored:
        shelf = app.shelf()
        return shelf.create(shelf.free_name(job["stem"]), job["names"], job["settings"], rows)
    from pocketstore.memory import MemorySet

    app.use(MemorySet(job["names"], job["settings"], rows))
    return ""


def _answers(error: Exception, job: "Import") -> "list[tuple[str, Import]]":
    if not isinstance(error, Ambiguous):
        return [("Skip bad rows", dict(job, skip_bad=True))]
    return [(meaning, dict(job, **{error.option: value})) for value, meaning in error.choices]


class _Watched:
    """A file that shows how far it has been read."""

    def __init__(self, app: "Shell", file: "BinaryIO", job: "Import") -> None:
        self._progress, self._file = app.progress, file
        self._label = "Importing" if "columns" in job else "Looking"
        self._size = os.stat(job["path"])[6] + 1
        self.seek = file.seek

    def read(self, size: int) -> bytes:
        self._progress(self._label, 100 * self._file.tell() // self._size)
        return self._file.read(size)
