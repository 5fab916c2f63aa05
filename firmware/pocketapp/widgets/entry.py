"""Typing a number, which several screens share."""

from .screen import Screen

if False:  # for the type checker
    from .screen import Hints

_LONGEST_NUMBER = 48


class TypingScreen(Screen):
    """Numbers are typed into `entry`, which stays open until `accept` takes it."""

    longest = _LONGEST_NUMBER

    def accept(self, text: str) -> None:
        """Take the text, or raise FitError to have it corrected."""

    def typing_key(self, key: str) -> bool:
        """Handle a key if it is part of typing. Others accept the entry, then do their job."""
        entry = self.entry
        if key == "sign":
            # One key is enough: after a digit, no minus can come before the exponent.
            key = "e" if entry and entry[-1] not in "e-" else "-"
        if len(key) == 1 and (entry is not None or key in "0123456789.-+"):
            self.entry = ((entry or "") + key)[: self.longest]
        elif entry is None:
            return False
        elif key in ("erase", "back", "delete", "undo"):
            self.entry = entry[:-1] if entry and key == "erase" else None
        else:
            self.accept(entry.strip())
            self.entry = None
            return False
        return True

    def typing_hints(self) -> "Hints":
        has_one_key_for_both = "sign" in self.display.key_names
        return (
            ("erase", "erase") if has_one_key_for_both else ("back", "cancel"),
            ("enter", "OK"),
        )

    def draw_entry(self, label: str) -> None:
        self.display.status("%s = %s_" % (label, self.entry))
