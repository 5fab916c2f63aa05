"""A call of the program: its command, file and flags."""

from pocketfit.exact.errors import FitError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_SIZES = ("128x64", "320x222", "320x320")


class UsageError(FitError):
    """The call is wrong, whatever the data."""


class Call:
    """`command` is "fit", "search", "help", "version", or "" for the app."""

    def __init__(self, command: str) -> None:
        self.command = command
        self.path = ""
        self.flags: "dict[str, list[str]]" = {}

    def has(self, flag: str) -> bool:
        return flag in self.flags

    def all(self, flag: str) -> "list[str]":
        return self.flags.get(flag, [])

    def text(self, flag: str) -> "str | None":
        return self.flags[flag][-1] if self.has(flag) else None

    def choice(self, flag: str, choices: "Sequence[str]") -> str:
        value = self.text(flag)
        if value is not None and value not in choices:
            raise UsageError("--%s takes one of %s" % (flag, ", ".join(choices)))
        return value or ""

    def whole(self, flag: str, least: int, most: int, default: int) -> int:
        text = self.text(flag)
        return default if text is None else whole_number(flag, text, least, most)

    def rounding(self) -> "tuple[int, int | None]":
        decimals = self.whole("decimals", 0, 99, 0) if self.has("decimals") else None
        return self.whole("digits", 1, 15, 15), decimals

    def size(self, default: str) -> "tuple[int, int]":
        width, height = (self.choice("size", _SIZES) or default).split("x")
        return int(width), int(height)

    def forbid(self, flags: str, reason: str) -> None:
        for flag in flags.split():
            if self.has(flag):
                raise UsageError("--%s %s" % (flag, reason))


def whole_number(flag: str, text: str, least: int, most: int) -> int:
    if not 0 < len(text) < 10 or text.strip("0123456789") or not least <= int(text) <= most:
        raise UsageError("--%s takes a whole number from %d to %d" % (flag, least, most))
    return int(text)
