"""The menu of a screen into which numbers are keyed one after another."""

from .menu import Menu

if False:  # for the type checker
    from .menu import Item
    from .screen import Hints, Shell


def table_menu(app: "Shell", title: str, items: "list[Item]") -> Menu:
    return Menu(app, title, items) if app.board.has_letters else _KeypadMenu(app, title, items)


class _KeypadMenu(Menu):
    """On a keypad, one Enter too many opens this menu. So until a move, digits go to the table."""

    kept = Menu.kept + " is_numbered"

    def __init__(self, app: "Shell", title: str, items: "list[Item]") -> None:
        super().__init__(app, title, items, -1)
        self.is_numbered = False

    def key(self, key: str) -> None:
        if self.is_numbered or key == "back":
            super().key(key)
        elif key in ("up", "down"):
            self.is_numbered, self.chosen = True, 0 if key == "down" else len(self.items()) - 1
        elif key != "enter":
            self.app.close(self)
            self.app.send(key)

    def hints(self) -> "Hints":
        return super().hints() if self.is_numbered else (("back", "back"), ("down", "pick"))
