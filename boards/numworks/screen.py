"""The screen: a bar of tabs, then 11 rows of 32 characters. The last row says what keys do.

Drawing is immediate, so text is drawn only where it differs from what is there.
"""

from kandinsky import draw_string, fill_rect

from keys import DOWN, OK, UP, read_key
from pocketplot.colours import ACCENT, ALERT, GRID, INK, PAPER
from pocketplot.text import flush_right

if False:  # for the type checker
    from collections.abc import Sequence

TABS = ("Data", "Fit", "Graph")
DATA = 0  # each page returns the one to open next
FIT = 1
GRAPH = 2
CONSOLE = 3
ROWS = 10  # above the footer
_TOP = 24  # of those rows, in pixels

# By the roles of pocketplot.colours, after the calculator's own apps.
_PALETTE = (
    (255, 255, 255),
    (240, 242, 245),
    (212, 215, 224),
    (0, 0, 0),
    (108, 108, 116),
    (101, 105, 117),
    (224, 0, 12),
    (64, 100, 240),
    (232, 112, 0),
    (0, 148, 72),
)

shown: "dict[int, str]" = {}  # what stands at each place, with its colours; at -1 the page's title
notices: "list[str]" = []  # for the footer, until the next key


def fill(x: int, y: int, width: int, height: int, colour: int) -> None:
    fill_rect(x, y, width, height, _PALETTE[colour])


def write(text: str, x: int, y: int, ink: int, paper: int = PAPER) -> None:
    draw_string(text, x, y, _PALETTE[ink], _PALETTE[paper])


def open_page(title: str) -> None:
    """Start a blank page under the tabs or a title, unless it is the one on screen."""
    if shown.get(-1) != title:
        shown.clear()
        fill(0, _TOP, 320, 18 * ROWS, PAPER)
        names = TABS if title in TABS else (title,)
        width = 320 // len(names)
        for place, name in enumerate(names):
            ink, paper = (ACCENT, PAPER) if name == title and title in TABS else (PAPER, ACCENT)
            fill(place * width, 0, width + 2, _TOP, paper)
            write(name, place * width + width // 2 - 5 * len(name), 3, ink, paper)
        shown[-1] = title


def put(row: int, column: int, text: str, ink: int = INK, paper: int = PAPER) -> None:
    look = "%d%d%s" % (ink, paper, text)
    if shown.get(32 * row + column) != look:
        shown[32 * row + column] = ""  # in case Back comes between the next two lines
        write(text, 10 * column, _TOP + 18 * row, ink, paper)
        shown[32 * row + column] = look


def spread(left: str, right: str = "") -> str:
    """Return a whole row, with text at both ends."""
    return (" " + left + flush_right(right, 30 - len(left)) + " ")[:32]


def footer(left: str, right: str = "toolbox:menu") -> None:
    if notices:
        put(ROWS, 0, spread(notices.pop()), PAPER, ALERT)
    else:
        put(ROWS, 0, spread(left, right), INK, GRID)


def choose(title: str, items: "Sequence[str]", chosen: int = 0) -> int:
    """Show a menu, and return the index picked. A long one has pages, and 0 turns them.

    What destroys is chosen only by moving to it.
    """
    size = ROWS if len(items) <= ROWS else ROWS - 1
    while True:
        open_page(title)
        top = chosen // size * size
        page = list(items[top : top + size])
        for row in range(ROWS):
            label = "%d %s" % ((row + 1) % 10, page[row]) if row < len(page) else ""
            label = "0 More" if row == size else label
            put(row, 0, spread(label), INK, GRID if top + row == chosen else PAPER)
        footer("OK:choose", "Back:close")
        key = read_key()
        if key == OK:
            return chosen
        if key == "0" and size < ROWS:
            chosen = top + size if top + size < len(items) else 0
        elif key in tuple("1234567890"[: len(page)]):
            place = (int(key) - 1) % 10
            if page[place] not in ("Delete row", "Quit"):
                return top + place
            notices.append("Move to it, then OK")
        chosen = (chosen + (key == DOWN) - (key == UP)) % len(items)
