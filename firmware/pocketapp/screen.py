"""What every screen has."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .app import App

    Hints = tuple[tuple[str, str], ...]


class Screen:
    """A screen is made when it is entered and dropped when it is left."""

    title = ""
    entry: "str | None" = None  # the text being typed

    def __init__(self, app: "App") -> None:
        self.app = app
        self.session = app.session
        self.display = app.display

    def draw(self) -> None:
        """Draw the body, which is blank."""

    def key(self, key: str) -> None:
        """Act on a key. The base class hands it to the app, for the keys that work anywhere."""
        self.app.common_key(key)

    def hints(self) -> "Hints":
        """(key, what it does), the most needed first."""
        return (("back", "back"),)

    def soft_keys(self) -> "tuple[str, ...]":
        """What a keypad's A, B, C and D stand for at the moment."""
        return ("up", "down", "back", "enter")
