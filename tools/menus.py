"""Pick menu items by their words, so that tests and pictures outlast a change of the digits."""

import re
from collections.abc import Callable, Sequence


def find_item(labels: Sequence[str], words: str) -> int:
    """Return the index of the menu item that has these words, or else begins with them."""
    plain = [re.sub(r"^\[.\] ", "", label).partition("\n")[0] for label in labels]
    found = [index for index, label in enumerate(plain) if label == words]
    found += [index for index, label in enumerate(plain) if label.startswith(words + " ")]
    if not found:
        raise LookupError(f"no item {words!r} among {plain}")
    return found[0]


def press_with_items(keys: str, press: Callable[[str], str], codes: dict[str, str]) -> None:
    """Type on a keyboard whose screen can be read as text. `[words]` picks a menu item.

    `press` types and returns the screen. `codes` has the keys menu, home, down and enter.
    """
    for index, part in enumerate(re.split(r"(?<!\x1b)\[([^]\x1b]+)\]", keys)):
        if index % 2:
            _choose(part, press, codes)
        else:
            press(part)


def _choose(words: str, press: Callable[[str], str], codes: dict[str, str]) -> None:
    if ":back" not in press(""):
        press(codes["menu"])
    text = press(codes["home"])
    labels: list[str] = []
    for highlighted in range(99):
        shown = re.findall(r"^[-\d] ([ -~]*[!-~])", text, re.MULTILINE)
        labels += [label for label in shown if label not in labels]
        try:
            press(codes["down"] * (find_item(labels, words) - highlighted) + codes["enter"])
            return
        except LookupError:
            text = press(codes["down"])
    raise LookupError(f"no item {words!r} among {labels}")
