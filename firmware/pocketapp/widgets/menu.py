"""A list of things to do."""

from pocketplot.colours import ACCENT, INK, MUTED, PAPER
from pocketplot.text import wrapped

from .screen import Screen

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any

    from .screen import Hints, Shell

    # A label, an action and its arguments. An action may return a screen, which is then opened.
    Item = tuple[Any, ...]

PAGE = 9  # items, in a menu of more than ten; 0 turns the page
_WIDE = 60  # characters


class Menu(Screen):
    """Items are chosen with Enter or by number. Choosing closes a menu made from a list.

    A menu made from a function stays open, and asks it for the items at each key.
    """

    kept = "chosen _top"
    is_numbered = True

    def __init__(
        self,
        app: "Shell",
        title: str,
        items: "list[Item] | Callable[[], list[Item]]",
        chosen: int = 0,
        note: str = "",
    ) -> None:
        super().__init__(app)
        self.title = title
        self.chosen = chosen
        self._items = items
        self.note = note  # stands above the items
        self._top = 0

    def draw(self) -> None:
        display, lines = self.display, self._lines()
        rows = [row for row, line in enumerate(lines) if line[0] == self.chosen] or [0]
        first, end = self._page()
        # What stands above the first item, or below the last, is shown with it.
        self._top = (
            0 if self.chosen == first else len(lines) if self.chosen == end - 1 else self._top
        )
        self._top = min(self._top, max(0, len(lines) - display.rows))
        self._top = min(max(self._top, rows[-1] + 1 - display.rows), rows[0])
        for row, (index, line) in enumerate(lines[self._top : self._top + display.rows]):
            if index is None:
                display.write(row, line, MUTED)
                continue
            display.write(row, line[:2], MUTED)
            label = line[2:] + " " * (display.columns - len(line) - (len(line) < display.columns))
            display.cell(
                row, 2, label, *((PAPER, ACCENT) if index == self.chosen else (INK, PAPER))
            )
        display.scroll_bar(self._top, display.rows, len(lines))

    def state(self) -> object:
        return [item[0] for item in self.items()], self.chosen, self.is_numbered

    def key(self, key: str) -> None:
        count, (first, end) = len(self.items()), self._page()
        if key in ("up", "down"):
            self.chosen = (self.chosen + (1 if key == "down" else -1)) % count
        elif key in ("home", "end"):
            self.chosen = 0 if key == "home" else count - 1
        elif key == "enter":
            self._choose()
        elif key.startswith("pick "):
            self.chosen = int(key[5:])
            self._choose()
        elif not (key.isdigit() and self.is_numbered):
            super().key("back" if key in ("menu", "erase") else key)
        elif key == "0" and end - first < count:
            self.chosen = end % count
        elif first + (int(key) - 1) % 10 < end:
            self.chosen = first + (int(key) - 1) % 10
            self._choose()

    def hints(self) -> "Hints":
        return (("back", "back"), ("enter", "OK"))

    def items(self) -> "list[Item]":
        items = self._items if isinstance(self._items, list) else self._items()
        self.chosen = min(self.chosen, len(items) - 1)
        return items

    def _choose(self) -> None:
        item, closes = self.items()[self.chosen], isinstance(self._items, list)
        if closes:
            self.app.close(self)
        opened = item[1](*item[2:])
        if isinstance(opened, Screen):
            opened.parent = self if closes else None
            self.app.push(opened)

    def _page(self) -> "tuple[int, int]":
        """Return the range of the items that are shown."""
        count = len(self.items())
        first = max(0, self.chosen) // PAGE * PAGE
        return (0, count) if count <= PAGE + 1 else (first, min(first + PAGE, count))

    def _lines(self) -> "list[tuple[int | None, str]]":
        """Return the lines of this page, each with the index of its item."""
        columns, items, (first, end) = self.display.columns, self.items(), self._page()
        lines: "list[tuple[int | None, str]]" = []
        note = "From number %d on:" % (first + 1) if first else self.note
        if note:
            lines += [(None, line) for line in wrapped(note, columns)]
        labels = [item[0] for item in items[first:end]]
        # On a wide screen a second line is a second column.
        indent = max(label.find("\n") for label in labels) + 3
        for place, label in enumerate(labels):
            if columns >= max(_WIDE, indent + max(len(one) - one.find("\n") for one in labels)):
                label = label.replace("\n", " " * (indent - label.find("\n")))
            number = "%d " % ((place + 1) % 10) if self.is_numbered else "  "
            for part in label.split("\n"):
                for line in wrapped(part, columns - 2):
                    lines.append((first + place, number + line))
                    number = "  "
        if len(labels) < len(items):
            lines.append((None, "0 More" if end < len(items) else "0 Back to the top"))
        return lines


class Confirm(Menu):
    """Asks before something is lost. It takes a move and then Enter, so no slip can say yes."""

    is_numbered = False

    def __init__(self, app: "Shell", verb: str, question: str, *action: object) -> None:
        items = [("No", lambda: None), ("Yes, " + verb.lower(),) + action]
        super().__init__(app, verb + "?", items, 0, question)

    def hints(self) -> "Hints":
        return (("back", "back"), ("down", "move"), ("enter", "OK"))


def last_items(app: "Shell") -> "list[Item]":
    """Return the items that the menu of every tab ends with."""
    items: "list[Item]" = [("Undo or redo", app.start, "history"), ("Keys", app.send, "help")]
    if app.board.can_quit:
        items.append(("Quit", Confirm, app, "Quit", "Leave pocketfit?", app.send, "quit"))
    return items


def ticked(label: str, is_on: object) -> str:
    return ("[x] " if is_on else "[ ] ") + label


def switch(app: "Shell", label: str, name: str, default: int = 0) -> "Item":
    """Return an item that turns a setting on or off."""
    is_on = app.session.option(name, default)
    words = label + (": off" if is_on else ": on")
    return ticked(label, is_on), app.choose, words, {name: int(not is_on)}
