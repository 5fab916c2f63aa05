"""The Data tab: a table to type into."""

from keys import ANS, CLEAR, DOWN, LEFT, OK, RIGHT, TOOLBOX, UP, VAR, read_key
from pocketfit import FitError
from pocketplot.colours import ALERT, BAND, GRID, INK, MUTED, PAPER
from pocketplot.text import flush_right, shorten
from screen import CONSOLE, FIT, ROWS, choose, footer, notices, open_page, put
from table import cells, numbers, replace, rows, store, undo

_LONGEST_NUMBER = 48
_MENU = ("Edit cell", "Delete row", "Undo", "Quit")
_DELETE = 60  # menu items that no key stands for
_QUIT = 61

cursor = [0, 0]  # the cell, counted row by row; and the top row on screen


def data_tab() -> int:
    entry = None  # type: str | None
    while True:
        cursor[0] = max(0, min(cursor[0], 2 * len(rows) + 1))
        position, column = divmod(cursor[0], 2)
        _draw(position, column, entry)
        key = read_key()
        try:
            if isinstance(key, str):
                entry = ((entry or "") + key)[:_LONGEST_NUMBER]
            elif entry is not None and key in (CLEAR, ANS):
                entry = entry[:-1] if entry and key == CLEAR else None
            else:
                if entry:
                    store(position, column, entry)
                if key == OK and entry is not None:
                    key = LEFT if column and not cells(position)[0] else RIGHT
                entry = None
                if key == TOOLBOX:
                    key = (OK, _DELETE, ANS, _QUIT)[choose("Data menu", _MENU)]
                if key in (VAR, _QUIT):
                    return FIT if key == VAR else CONSOLE
                if key in (OK, CLEAR):
                    entry = cells(position)[column][: -1 if key == CLEAR else None]
                elif key == _DELETE and position < len(rows):
                    replace(position, [])
                elif key == ANS:
                    cursor[0] = 2 * undo()
                elif key in (LEFT, RIGHT):
                    cursor[0] += 1 if key == RIGHT else -1
                elif (key == UP and position) or (key == DOWN and position < len(rows)):
                    cursor[0] += 2 if key == DOWN else -2
        except FitError as error:
            notices.append(str(error))


def _draw(position: int, column: int, entry: "str | None") -> None:
    open_page("Data")
    put(0, 0, flush_right("x ", 18) + flush_right("y ", 14), ALERT)
    top = cursor[1] = min(max(cursor[1], position + 2 - ROWS), position)
    for line in range(1, ROWS):
        at = top + line - 1
        row, paper = cells(at), BAND if line % 2 and at <= len(rows) else PAPER
        put(line, 0, flush_right(str(at + 1) if at < len(rows) else "", 3) + " ", MUTED, paper)
        for place, text in enumerate(row):
            is_here = (at, place) == (position, column)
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
