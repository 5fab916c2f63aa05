"""Pick menu items by their words, so that tests and pictures outlast a change of the digits."""

import re
import time
from collections.abc import Callable, Sequence

PAGE = 9  # items, in a menu of more than ten
READING_SECONDS = 0.45  # a list whose items nobody can know takes no choice sooner
_TURNS = ("More", "Back to the top")
# The items that choose each named model, from the Fit tab.
MODELS = {
    "linear": "[Model][Line][One line]",
    "proportional": "[Model][Line][Through zero]",
    "log": "[Model][Growth][log]",
    "exp": "[Model][Growth][exp][Fit a line]",
    "base": "[Model][Growth][exp][As a*b^x, by a line]",
    "power": "[Model][Growth][power][Fit a line]",
    "inverse": "[Model][Levelling][inverse]",
    "saturation": "[Model][Levelling][saturation][Fit a line]",
    "decay": "[Model][Growth][decay]",
    "logistic": "[Model][Levelling][logistic]",
    "hill": "[Model][Levelling][hill]",
    "gaussian": "[Model][Peak][gaussian]",
    "sine": "[Model][Peak][sine]",
    "exp direct": "[Model][Growth][exp][Fit y itself]",
    "power direct": "[Model][Growth][power][Fit y itself]",
}


def find_item(labels: Sequence[str], words: str) -> int:
    """Return the index of the menu item that has these words, or else begins with them."""
    plain = [re.sub(r"^\[.\] ", "", label).partition("\n")[0] for label in labels]
    found = [index for index, label in enumerate(plain) if label == words]
    found += [
        index for index, label in enumerate(plain) if re.match(re.escape(words) + "[ ,:]", label)
    ]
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
        shown = re.findall(
            r"^(?:\d |(?=No\b|Yes, ))([^\n\u2800-\u28ff]*[^\s\u2800-\u28ff])", text, re.MULTILINE
        )
        labels += [one for one in shown if one not in (*labels, *_TURNS)]
        try:
            moves = find_item(labels, words) - highlighted
        except LookupError:
            text = press(codes["down"])
            continue
        time.sleep(READING_SECONDS)
        press(codes["down"] * moves + codes["enter"])
        return
    raise LookupError(f"no item {words!r} among {labels}")
