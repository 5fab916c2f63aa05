"""What every screen has."""

from .display import TABS

if False:  # for the type checker
    from typing import Any

    from .shell import Shell

    Hints = tuple[tuple[str, str], ...]


class Screen:
    """A screen is made when it is entered and dropped when it is left."""

    title = ""
    entry: "str | None" = None  # the text being typed
    shown: "tuple[int, str, Any] | None" = None  # the revision, notice and state last drawn

    def __init__(self, app: "Shell") -> None:
        self.app = app
        self.session = app.session
        self.display = app.display

    def draw(self) -> None:
        """Draw the body, which is blank."""

    def shows_model(self) -> bool:
        return False

    def state(self) -> "Any":
        """All that a key can change of the picture. While it stays the same, nothing is drawn."""
        return self.entry

    def redraw(self, before: "Any") -> bool:
        """Draw just what differs from an earlier state, or say that this cannot be done."""
        return False

    def key(self, key: str) -> None:
        """Act on a key. The base class hands it to the app, for the keys that work anywhere."""
        self.app.common_key(key)

    def hints(self) -> "Hints":
        """(key, what it does), the most needed first."""
        return (("back", "back"),)

    def tab_hints(self) -> "Hints":
        following = TABS[(TABS.index(self.title) + 1) % len(TABS)]
        return (("tab", following), ("menu", "menu"), ("help", "keys"))

    def soft_keys(self) -> "tuple[str, ...]":
        """What a keypad's A, B, C and D stand for at the moment."""
        return ("up", "down", "back", "enter")
