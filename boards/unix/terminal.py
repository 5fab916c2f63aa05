"""Keys from a terminal in raw mode."""

import os
import select
import sys
import termios

from pocketkeys import LEGENDS, key_for

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any

    from pocketplot.canvas import Canvas

_ESCAPE_WAIT_MS = 30  # a lone Esc is told from the start of a sequence by the pause after it
_SIZE_WAIT_MS = 400
_PASTE = "[200~"
# Code, then name. Text takes a fraction of a dict's RAM.
_NAMES = (
    " \r enter \n enter \t tab \x7f erase \b erase \x03 quit \x04 quit \x1a undo \x1b back"
    " [A up [B down [C right [D left [H home [F end [Z backtab"
    " [1~ home [3~ delete [4~ end [5~ pageup [6~ pagedown "
)


class TerminalBoard:
    canvas: "Canvas"
    key_names: "dict[str, str]"
    has_letters: bool
    data_folder: str
    can_quit = True
    file_trouble = ""
    handed = ""  # a file to import
    pasted = ""  # the file that holds the last paste
    has_new_size: "Callable[[], bool] | None" = (
        None  # asked at rest, since no signal can be caught
    )

    def __init__(self, modes: "Any") -> None:
        self._modes = modes
        self.poll = select.poll()
        self.poll.register(sys.stdin, select.POLLIN)
        self.ahead: "list[str]" = []  # codes that were read early

    def read_key(self, wait: bool) -> str:
        while self.handed or self.ahead or wait or self.poll.poll(0):
            if self.handed:
                path, self.handed = self.handed, ""
                return "file " + path
            while wait and self.has_new_size and not (self.ahead or self.poll.poll(_SIZE_WAIT_MS)):
                if self.has_new_size():
                    return "resize"
            key = self.ahead.pop(0) if self.ahead else self.next_code()
            if key == _PASTE:
                from pasting import take_paste

                take_paste(self)
                continue
            if len(key) > 1 or not " " <= key <= "~":
                key = _NAMES.partition(" %s " % key)[2].partition(" ")[0]
            if key and (self.has_letters or key == "quit"):
                return key
            if len(key) == 1 and key.upper() in LEGENDS:
                return key_for(key.upper())
        return ""

    def next_code(self) -> str:
        """A character, or an escape sequence without its escape."""
        code = _character()
        if code != "\x1b" or not self.poll.poll(_ESCAPE_WAIT_MS):
            return code
        following = _character()
        if following not in "[O":
            self.ahead.append(following)
            return code
        code = "[" + _character()
        while " " <= code[-1] < "@" and len(code) < 16:
            code += _character()
        return code

    def file_folders(self) -> "list[str]":
        return [os.getcwd()]

    def close(self) -> None:
        sys.stdout.write("\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l")
        termios.tcsetattr(0, termios.TCSANOW, self._modes)
        if self.pasted:
            os.remove(self.pasted)
            os.rmdir(self.pasted.rpartition("/")[0])
            self.pasted = ""


def _character() -> str:
    byte = sys.stdin.buffer.read(1)
    return chr(byte[0]) if byte else "\x04"  # the end of input quits
