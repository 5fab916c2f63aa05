"""The screen that says what the board's keys do."""

from pocketplot.text import wrapped

from .listing import Listing

if False:  # for the type checker
    from collections.abc import Iterator

    from .shell import Shell


def show_keys(app: "Shell") -> None:
    app.push(Listing(app, "Keys", _key_lines(app)))


def _key_lines(app: "Shell") -> "Iterator[str]":
    names = app.board.key_names
    uses = [
        ("enter", "store, edit, choose"),
        ("tab", "next tab"),
        ("menu", "menu"),
        ("back", "close, cancel"),
        ("erase", "erase while typing"),
        ("undo", "undo"),
    ]
    if "sign" in names:
        uses = [
            ("enter", "OK; else the menu"),
            ("back", "erase while typing; else back; else next tab"),
            ("up", "up; previous cell or point"),
            ("down", "down; next cell or point"),
            (".", "decimal point"),
            ("sign", "minus; after a digit, exponent"),
        ]
    if app.board.has_letters:
        uses += [("delete", "delete a row or point"), ("right", "graph cursor"), ("quit", "quit")]
    uses += [("fraction", "fractions, in Fit"), ("zoom", "zoom and move, in Graph")]
    uses.append(("trace", "cursor on the curve, in Graph"))
    pairs = [(names[key], use) for key, use in uses if key in names]
    if app.board.has_letters and hasattr(app.board, "read_analog"):
        pairs.append(("r", "read the sensor, in Data and Predict"))
    pairs.append(("1-9", "menu items; in Fit and Graph at any time"))
    indent = max(len(name) for name, _ in pairs) + 1
    for name, use in pairs:
        for line in wrapped(use, app.display.columns - indent):
            yield name + " " * (indent - len(name)) + line
            name = ""
