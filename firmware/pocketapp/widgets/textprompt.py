"""Ask for a name or an equation, on a keyboard or with a keypad's digits."""

from pocketfit.data.names import printable
from pocketfit.exact.errors import FitError

from .prompt import Prompt

if False:  # for the type checker
    from collections.abc import Callable

    from .screen import Hints, Shell

SIGNS = "°µΩΔλθ²"
# What a keypad's key gives as it is pressed again and again, as on a telephone.
_TAPS = {
    "1": "1-+*/^()=~.,_",
    "2": "abc2ABC",
    "3": "def3DEF",
    "4": "ghi4GHI",
    "5": "jkl5JKL",
    "6": "mno6MNO",
    "7": "pqrs7PQRS",
    "8": "tuv8TUV",
    "9": "wxyz9WXYZ",
    "0": "0 ",
    ".": SIGNS,
}
_TAP_LEGEND = ["1-+( 2abc 3def 4ghi 5jkl", "6mno 7pqrs 8tuv 9wxyz 0_", "*°µΩ #clear A,B move"]


class TextPrompt(Prompt):
    """The cursor, shown as |, is before the last `_behind` characters."""

    kept = Prompt.kept + " _behind _tapped _cleared"

    def __init__(
        self,
        app: "Shell",
        title: str,
        question: str,
        take: "Callable[[str], object]",
        text: str,
        longest: int,
        usual: str = "",
    ) -> None:
        super().__init__(app, title, question, take, usual)
        self.entry = text
        self._longest = longest
        self._behind = 0
        self._tapped = ""  # the key that gave the character before the cursor, just now
        self._cleared = ""

    def answer_lines(self) -> "list[str]":
        """Return the lines of text around the cursor, and on a keypad what its keys give."""
        display, (before, after) = self.display, self._halves()
        legend = [] if self.app.board.has_letters else self.legend()
        text, width = "> %s|%s" % (before, after), display.columns
        lines = [text[start : start + width] for start in range(0, len(text), width)]
        room = display.rows - len(legend) - 1
        first = max(0, (len(before) + 2) // width + 1 - room)
        return lines[first : first + room] + legend

    def legend(self) -> "list[str]":
        return _TAP_LEGEND

    def state(self) -> object:
        return self.entry, self._behind

    def key(self, key: str) -> None:
        if key.startswith("answer "):  # all the text, from the board's own text field
            self.entry, self._behind = "", 0
            self.entry, key = self._checked(key[7:]), "enter"
        super().key(key)

    def edit(self, key: str) -> None:
        before, after = self._halves()
        taps = {"up": SIGNS} if self.app.board.has_letters else _TAPS
        tapped, self._tapped = self._tapped, ""
        if key in taps:
            ring = taps[key]
            if key == tapped and before:
                before = before[:-1] + ring[(ring.find(before[-1]) + 1) % len(ring)]
            else:
                before += self._checked(ring[0])
            self._tapped = key
        elif len(key) == 1 or key.startswith("text "):
            before += self._checked(key[5:] or key)
        elif key in ("down", "sign", "undo"):  # to clear the text, or to have it back
            before, after, self._cleared = "" if self.entry else self._cleared, "", before + after
        elif key == "erase":
            before = before[:-1]
        elif key == "delete":
            after = after[1:]
        else:
            moves = {"left": len(before) - 1, "right": len(before) + 1, "home": 0, "end": 9999}
            text, place = before + after, max(0, moves.get(key, len(before)))
            if not (tapped and key == "right"):  # which only ends the tapping
                before, after = text[:place], text[place:]
        self.entry, self._behind = before + after, len(after)

    def hints(self) -> "Hints":
        more = (("down", "clear"), ("up", "°µΩ")) if self.app.board.has_letters else ()
        return super().hints() + more

    def _halves(self) -> "tuple[str, str]":
        text = self.entry or ""
        return text[: len(text) - self._behind], text[len(text) - self._behind :]

    def _checked(self, text: str) -> str:
        if printable(text) != text or "\ufffd" in text:
            raise FitError("That has a tab or a character that cannot be read")
        if len(self.entry or "") + len(text) > self._longest:
            raise FitError("At most %d characters" % self._longest)
        return text
