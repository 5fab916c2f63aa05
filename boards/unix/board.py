"""The desktop as a board: the real framebuffer in a terminal, and real key presses."""

import os

from terminal import Terminal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketplot.canvas import Canvas


class Board:
    back_interrupts = False
    can_quit = True
    row_limit = 0

    def __init__(self, width: int, height: int, keypad: bool, data_folder: "str | None") -> None:
        """With `keypad`, only 0-9, a-d, * and # work, as on a 4x4 keypad."""
        self.has_letters = not keypad
        self.key_names = key_names(keypad)
        self.data_folder = _user_data_folder() if data_folder is None else data_folder
        self._terminal = Terminal()
        try:
            legend = (
                "Enter:OK  Tab:next tab  m:menu  Esc:back  arrows:move  u:undo  ?:keys  q:quit"
            )
            if keypad:
                legend = (
                    "0-9  *:point  #:minus/e  a,b:move  c:erase/back/tab  d:OK/menu  Ctrl-C:quit"
                )
            if height > 64:
                from colourscreen import ColourCanvas

                self.canvas: "Canvas" = ColourCanvas(width, height, self._terminal, legend)
            else:
                from braille import BrailleCanvas

                self.canvas = BrailleCanvas(width, height, legend)
        except BaseException:
            self.close()
            raise

    def read_key(self, wait: bool) -> str:
        while True:
            key = self._terminal.read_key(wait)
            if self.has_letters or key in ("", "quit"):
                return key
            from pocketkeys import LEGENDS, key_for

            if len(key) == 1 and key.upper() in LEGENDS:
                return key_for(key.upper())

    def file_folders(self) -> "list[str]":
        return [os.getcwd()]

    def close(self) -> None:
        self._terminal.restore()


def key_names(keypad: bool) -> "dict[str, str]":
    if keypad:
        from pocketkeys import KEY_NAMES

        return KEY_NAMES
    names = "enter Enter tab Tab menu m back Esc erase Bksp up Up down Down right Right undo u"
    words = (names + " help ? delete Del quit q fraction f").split()
    return {words[i]: words[i + 1] for i in range(0, len(words), 2)}


def _user_data_folder() -> str:
    home = os.getenv("HOME")
    base = os.getenv("XDG_DATA_HOME") or (home and home + "/.local/share")
    return base + "/pocketfit" if base else ""
