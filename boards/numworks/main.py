"""pocketfit on a NumWorks calculator, Epsilon 19 or later. It can store nothing.

On leaving, the console has the list `rows`, and `run(rows)` carries on with it.
"""

from data import data_tab
from fit import fit_tab
from graph import graph_tab
from keys import EXE, OK, held
from screen import CONSOLE, DATA, footer, notices, shown
from table import load, rows

if False:  # for the type checker
    from collections.abc import Iterable

_CONSOLE_ROOM = 1500  # bytes held in one piece until leaving, to compile the next line typed


def run(given: "Iterable[str | Iterable[object]]" = rows) -> None:
    load(given)
    _ = bytes(_CONSOLE_ROOM)
    shown.clear()
    held.update((OK, EXE))  # the key that started this may not be up yet
    page = DATA  # type: int | None
    while page is not None:
        try:  # for a Back that comes while the inner loop is busy with the last one
            while page is not None:
                try:
                    page = (data_tab, fit_tab, graph_tab, _leave)[page]()
                except KeyboardInterrupt:
                    pass  # the page starts afresh, without its entry, menu or cursor
                except MemoryError:
                    page = CONSOLE if page == DATA else DATA
                    notices.append("Out of memory")
        except KeyboardInterrupt:
            pass


def _leave() -> None:
    footer("OK:console", "")
    shown.clear()
    print("The points are in rows.\nrun(rows) carries on.")


run([])
