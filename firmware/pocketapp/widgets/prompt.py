"""Ask for one number."""

from pocketplot.colours import ACCENT, MUTED
from pocketplot.text import wrapped

from .screen import TypingScreen

if False:  # for the type checker
    from collections.abc import Callable

    from .screen import Hints, Shell


class Prompt(TypingScreen):
    """`take` gets the text, and raises FitError to have it corrected.

    If nothing is typed it gets `usual`: the present value, or else what most people want.
    """

    kept = "entry _has_erased"

    def __init__(
        self,
        app: "Shell",
        title: str,
        question: str,
        take: "Callable[[str], object]",
        usual: object = "",
    ) -> None:
        super().__init__(app)
        self.title = title
        self.entry = ""
        self.question = question
        self._take = take
        self.usual = str(usual)
        self._has_erased = False  # with the last key

    def draw(self) -> None:
        columns, question = self.display.columns, self.question
        if self.usual:
            question += " %s alone gives %s." % (self.display.key_names["enter"], self.usual)
        answer = [(line, ACCENT) for line in self.answer_lines()]
        lines = [(line, MUTED) for line in wrapped(question, columns)]
        lines = lines[: self.display.rows - len(answer)] + answer
        for row, (line, colour) in enumerate(lines):
            self.display.write(row, line, colour)

    def answer_lines(self) -> "list[str]":
        return wrapped("> %s_" % self.entry, self.display.columns)

    def key(self, key: str) -> None:
        has_erased, self._has_erased = self._has_erased, key == "erase" and bool(self.entry)
        if key == "enter":
            self._take((self.entry or "").strip() or self.usual)
            self.app.close(self)
        elif key == "erase" and not self.entry:
            # A keypad has one key for Erase and Back.
            if has_erased and not self.app.board.has_letters:
                self.app.say("%s again goes back" % self.display.key_names["back"])
            elif not self.app.board.has_letters:
                self.app.common_key("back")
        elif key == "back":
            self.app.common_key(key)
        else:
            self.edit(key)

    def edit(self, key: str) -> None:
        if len(key) == 1 or key in ("sign", "erase") or key.startswith("text "):
            self.typing_key(key)

    def hints(self) -> "Hints":
        return self.typing_hints() if self.entry else (("back", "back"), ("enter", "OK"))

    def soft_keys(self) -> "tuple[str, ...]":
        return ("left", "right", "erase", "enter")
