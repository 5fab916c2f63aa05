"""The Data tab: a table to type into."""

from keys import ANS, CLEAR, DOWN, LEFT, OK, RIGHT, TOOLBOX, UP, VAR, read_key
from pocketfit import FitError
from pocketplot.colours import ALERT, BAND, GRID, INK, MUTED, PAPER
from pocketplot.text import flush_right, shorten
from screen import CONSOLE, FIT, ROWS, choose, footer, notices, open_page, put
from table import cells, next_cell, numbers, rows, store
from undo import change, step

_LONGEST_NUMBER = 48
_MENU = ("Edit cell", "Delete row", "Undo", "Redo", "Quit")
_EDIT = 60  # menu items that no key stands for
_DELETE = 61
_REDO = 62
_QUIT = 63

cursor = [0, 0]  # the cell, counted row by row; and the top row on screen


def data_tab() -> int:
    entry = None  # type: str | None
    is_aimed = False  # a stored cell is typed over only straight after a move to it
    while True:
        cursor[0] = max(0, min(cursor[0], 2 * len(rows) + 1))
        position, column = divmod(cursor[0], 2)
        _draw(position, column, entry, is_aimed)
        key = read_key()
        try:
            if isinstance(key, str):
                if entry is None and not is_aimed:
                    cursor[0] = next_cell()
                if len(entry or "") == _LONGEST_NUMBER:
                    raise FitError("At most 48 characters")
                entry = (entry or "") + key
            elif entry is not None and key in (CLEAR, ANS):
                entry = entry[:-1] if entry and key == CLEAR else None
            else:
                if entry is not None:
                    _accept(position, column, entry, key)
                    entry, is_aimed = None, False
                if key == TOOLBOX:
                    key = (_EDIT, _DELETE, ANS, _REDO, _QUIT)[choose("Data menu", _MENU)]
                if key in (VAR, _QUIT):
                    return FIT if key == VAR else CONSOLE
                if key in (_EDIT, CLEAR) or (key == OK and is_aimed and cells(position)[column]):
                    entry = cells(position)[column][: -1 if key == CLEAR else None]
                elif key == _DELETE and position < len(rows):
                    notices.append("row %d deleted" % (position + 1))
                    change(notices[-1], rows, position, position + 1, [])
                elif key in (ANS, _REDO):
                    step(key == ANS)
                elif key in (LEFT, RIGHT):
                    cursor[0] += 1 if key == RIGHT else -1
                elif (key == UP and position) or (key == DOWN and position < len(rows)):
                    cursor[0] += 2 if key == DOWN else -2
                is_aimed = key < OK  # an arrow
        except FitError as error:
            notices.append(str(error))


def _accept(position: int, column: int, entry: str, key: int) -> None:
    old = cells(position)[column]
    if entry:
        store(position, column, entry)
    if old and entry not in ("", old):
        notices.append("%s is now %s" % (old, entry))
    elif key == OK:
        cursor[0] = next_cell()


def _draw(position: int, column: int, entry: "str | None", is_aimed: bool) -> None:
    open_page("Data")
    put(0, 0, flush_right("x ", 18) + flush_right("y ", 14), ALERT)
    top = cursor[1] = min(max(cursor[1], position + 2 - ROWS), position)
    for line in range(1, ROWS):
        at = top + line - 1
        row, paper = cells(at), BAND if line % 2 and at <= len(rows) else PAPER
        # On a stored row that a number would not replace, the cursor marks only the row's number.
        is_resting = at == position and all(row) and entry is None and not is_aimed
        number = flush_right(str(at + 1) if at < len(rows) else "", 3) + " "
        put(line, 0, number, MUTED, GRID if is_resting else paper)
        for place, text in enumerate(row):
            is_here = (at, place) == (position, column) and not is_resting
            if is_here and entry is not None:
                text = "%-13s" % (entry + "_")[-13:]
            elif len(text) > 13:
                text = shorten(numbers(text)[0], 13)
            ink = INK if is_here or all(row) else MUTED
            put(line, 4 + 14 * place, flush_right(text, 13) + " ", ink, GRID if is_here else paper)
    text = cells(position)[column]
    if entry is not None:
        footer("OK:store", "Back:cancel")
    elif len(text) > 13:
        footer(shorten(numbers(text)[0], 30, 30), "")
    else:
        footer("var:Fit" if rows else "Type x, then OK")
