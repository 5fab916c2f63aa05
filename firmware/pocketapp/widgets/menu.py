"""A list of things to do."""

from pocketplot.colours import ACCENT, INK, MUTED, PAPER
from pocketplot.text import wrapped

from .screen import Screen

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any

    from .screen import Hints, Shell

    Item = tuple[Any, ...]  # label, action, the action's arguments

_WIDE = 60  # characters


class Menu(Screen):
    """Items are chosen with Enter or by number. Choosing closes a menu made from a list.

    A menu made from a function stays open, and asks it for the items at each key.
    """

    kept = "_chosen _top"

    def __init__(
        self,
        app: "Shell",
        title: str,
        items: "list[Item] | Callable[[], list[Item]]",
        chosen: int = 0,
    ) -> None:
        super().__init__(app)
        self.title = title
        self._items = items
        self._chosen = chosen
        self._top = 0

    def draw(self) -> None:
        display = self.display
        lines = []
        labels = [item[0] for item in self._current()]
        # On a wide screen a second line is a second column.
        indent = max(label.find("\n") for label in labels) + 3
        for index, label in enumerate(labels):
            if display.columns >= max(_WIDE, 2 * indent):
                label = label.replace("\n", " " * (indent - label.find("\n")))
            number = "%d " % ((index + 1) % 10) if index < 10 else "- "
            for part in label.split("\n"):
                for line in wrapped(part, display.columns - 2):
                    lines.append((index, number + line))
                    number = "  "
        rows = [row for row, line in enumerate(lines) if line[0] == self._chosen]
        self._top = min(max(self._top, rows[-1] + 1 - display.rows), rows[0])
        for row, (index, line) in enumerate(lines[self._top : self._top + display.rows]):
            display.write(row, line[:2], MUTED)
            label = line[2:] + " " * (display.columns - len(line) - (len(line) < display.columns))
            display.cell(
                row, 2, label, *((PAPER, ACCENT) if index == self._chosen else (INK, PAPER))
            )
        display.scroll_bar(self._top, display.rows, len(lines))

    def state(self) -> object:
        return [item[0] for item in self._current()], self._chosen

    def key(self, key: str) -> None:
        items = self._current()
        if key in ("up", "down"):
            self._chosen = (self._chosen + (1 if key == "down" else -1)) % len(items)
        elif key in ("home", "end"):
            self._chosen = 0 if key == "home" else len(items) - 1
        elif key == "enter" or (key.isdigit() and (int(key) - 1) % 10 < len(items)):
            if key != "enter":
                self._chosen = (int(key) - 1) % 10
            if items is self._items:
                self.app.close(self)
            item = items[self._chosen]
            item[1](*item[2:])
        else:
            super().key("back" if key in ("menu", "erase") else key)

    def hints(self) -> "Hints":
        return (("back", "back"), ("enter", "OK"))

    def _current(self) -> "list[Item]":
        items = self._items if isinstance(self._items, list) else self._items()
        self._chosen = min(self._chosen, len(items) - 1)
        return items


def last_items(app: "Shell") -> "list[Item]":
    """Return the items that the menu of every tab ends with."""
    items: "list[Item]" = [("Keys", app.send, "help")]
    return items + [("Quit", app.send, "quit")] if app.board.can_quit else items


def ticked(label: str, is_on: object) -> str:
    return ("[x] " if is_on else "[ ] ") + label
