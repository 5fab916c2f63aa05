"""A NumWorks calculator, Epsilon 19 or later. It can store nothing, so rows stay in RAM."""

from time import monotonic

import ion
import kandinsky

from pocketplot.colours import COUNT, rgb

# ion's key numbers, and the app's names for them.
_NUMBERS = (0, 1, 2, 3, 4, 52, 15, 16, 17, 51, 48, 42, 43, 44, 36, 37, 38, 30, 31, 32, 49, 46, 50)
_NAMES = ("left", "up", "down", "right", "enter", "enter", "tab", "menu", "erase", "undo") + tuple(
    "0123456789.-e"
)
_ARROWS = 4  # the keys below this number repeat
_BACK = 5


class Canvas:
    width = 320
    height = 222
    char_width = 10
    line_height = 18
    has_colour = True

    def __init__(self) -> None:
        self._colours = [rgb(colour) for colour in range(COUNT)]

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        kandinsky.fill_rect(x, y, width, height, self._colours[colour])

    def text(self, text: str, x: int, y: int, colour: int, background: int) -> None:
        kandinsky.draw_string(text, x, y, self._colours[colour], self._colours[background])

    def show(self) -> None:
        pass  # drawing is immediate


class Board:
    has_letters = False
    can_quit = True
    back_interrupts = True
    data_folder = ""
    row_limit = 100  # well short of a full heap, which is said to reset the calculator

    def __init__(self) -> None:
        self.canvas = Canvas()
        self.key_names = {
            "enter": "OK",
            "tab": "var",
            "menu": "tools",
            "back": "Back",
            "erase": "clear",
            "undo": "Ans",
        }
        self._down = {4, 52}  # the key that started the script may not be up yet
        self._repeat_at = 0.0

    def read_key(self, wait: bool) -> str:
        while _back_is_down():
            pass
        while True:
            for number in _NUMBERS:
                if not ion.keydown(number):
                    self._down.discard(number)
                elif number not in self._down or (
                    number < _ARROWS and monotonic() > self._repeat_at
                ):
                    self._repeat_at = monotonic() + (0.1 if number in self._down else 0.4)
                    self._down.add(number)
                    return _NAMES[_NUMBERS.index(number)]

    def close(self) -> None:
        pass


open_board = Board


def _back_is_down() -> bool:
    """Back interrupts for as long as it is held, and one press should count once."""
    try:
        return bool(ion.keydown(_BACK))
    except KeyboardInterrupt:
        return True
