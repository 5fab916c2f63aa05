"""Ask for one number or name."""

from pocketplot.colours import ACCENT, MUTED
from pocketplot.text import wrapped

from .screen import TypingScreen

if False:  # for the type checker
    from collections.abc import Callable

    from .screen import Hints, Shell

_ALPHABET = "abcdefghijklmnopqrstuvwxyz-_ "


class Prompt(TypingScreen):
    """Asks for a number. `take` gets the text, and raises FitError to have it corrected."""

    def __init__(
        self, app: "Shell", title: str, question: str, take: "Callable[[str], object]"
    ) -> None:
        super().__init__(app)
        self.title = title
        self.entry = ""
        self.question = question
        self._take = take

    def draw(self) -> None:
        columns = self.display.columns
        question = wrapped(self.question, columns)
        answer = wrapped("> %s_" % self.entry, columns)
        lines = [(line, MUTED) for line in question] + [(line, ACCENT) for line in answer]
        for row, (line, colour) in enumerate(lines[-self.display.rows :]):
            self.display.write(row, line, colour)

    def key(self, key: str) -> None:
        if key == "enter":
            self._take((self.entry or "").strip())
            self.app.close(self)
        elif len(key) == 1 or key in ("sign", "erase", "back"):
            self.typing_key(key)
            if self.entry is None:
                self.app.close(self)

    def hints(self) -> "Hints":
        return self.typing_hints() if self.entry else (("back", "back"), ("enter", "OK"))

    def soft_keys(self) -> "tuple[str, ...]":
        return ("up", "down", "erase", "enter")


class TextPrompt(Prompt):
    """Asks for text. With no letter keys, the point key adds a letter; Up and Down change it."""

    def __init__(
        self, app: "Shell", title: str, text: str, longest: int, take: "Callable[[str], object]"
    ) -> None:
        names = app.board.key_names
        question = "Type it, then %s." % names["enter"]
        if not app.board.has_letters:
            question = "%s adds a letter, %s and %s change it." % (
                names.get(".", "."),
                names["up"],
                names["down"],
            )
        super().__init__(app, title, question, take)
        self.entry = text
        self.longest = longest

    def key(self, key: str) -> None:
        entry = self.entry or ""
        if key in ("up", "down") and entry:
            place = _ALPHABET.find(entry[-1].lower()) + (1 if key == "down" else -1)
            self.entry = entry[:-1] + _ALPHABET[place % len(_ALPHABET)]
        elif key in (".", "sign") and not self.app.board.has_letters:
            super().key("a" if key == "." else "-")
        else:
            super().key(key)
