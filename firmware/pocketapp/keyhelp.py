"""The screen that says what the board's keys do."""

from pocketplot.text import wrapped

from .features import FRACTIONS, KEYPADS, LETTERS
from .listing import Listing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .app import App


def show_keys(app: "App") -> None:
    app.push(Listing(app, "Keys", _key_lines(app)))


def _key_lines(app: "App") -> "Iterator[str]":
    names = app.board.key_names
    uses = [
        ("enter", "store, edit, choose"),
        ("tab", "next tab"),
        ("menu", "menu"),
        ("back", "close, cancel"),
        ("erase", "erase while typing"),
        ("up", "up, or back a cell" if KEYPADS and "sign" in names else "up"),
        ("down", "down, or on a cell" if KEYPADS and "sign" in names else "down"),
        ("right", "the graph's cursor"),
        ("undo", "undo"),
    ]
    if KEYPADS:
        uses += [(".", "decimal point"), ("sign", "minus; after a digit, exponent")]
    if LETTERS:
        uses += [("delete", "delete a row"), ("quit", "quit")]
    if FRACTIONS:
        uses.append(("fraction", "fractions, in Fit"))
    pairs = [(names[key], use) for key, use in uses if key in names]
    pairs.append(("1-9", "a menu's item; in Fit and Graph even with the menu closed"))
    indent = max(len(name) for name, _ in pairs) + 1
    for name, use in pairs:
        for line in wrapped(use, app.display.columns - indent):
            yield name + " " * (indent - len(name)) + line
            name = ""
