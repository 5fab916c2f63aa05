"""Keys from a terminal in raw mode."""

import os
import select
import sys
import termios

from pocketkeys import LEGENDS, key_for

if False:  # for the type checker
    from collections.abc import Callable, Iterator
    from typing import Any, BinaryIO

    from pocketplot.canvas import Canvas

_ESCAPE_WAIT_MS = 30  # a lone Esc is told from the start of a sequence by the pause after it
_SIZE_WAIT_MS = 400
_RESTART = 75  # the exit status at which the launcher starts the app again
_PASTE = "[200~"
_END = b"\x1b[201~"  # of a paste
_PIECE = 640  # bytes, which hold the longest equation
# Code, then name. Text takes a fraction of a dict's RAM.
_NAMES = (
    " \r enter \n enter \t tab \x7f erase \b erase \x03 quit \x04 quit \x1a undo \x19 redo"
    " \x1b back [A up [B down [C right [D left [H home [F end [Z backtab"
    " [1~ home [3~ delete [4~ end [5~ pageup [6~ pagedown "
)


class TerminalBoard:
    canvas: "Canvas"
    key_names: "dict[str, str]"
    has_letters: bool
    data_folder: str
    can_quit = True
    read_analog = None
    file_trouble = ""
    ask_for_file = None
    handed = ""  # a file to import
    pasted = ""  # the file that holds the last paste
    has_new_size: "Callable[[], bool] | None" = None  # polled, since no signal can be caught

    def __init__(self, modes: "Any") -> None:
        self._modes = modes
        self.poll = select.poll()
        self.poll.register(sys.stdin, select.POLLIN)
        self.ahead: "list[str]" = []  # codes that were read early
        # The launcher gives a folder that lasts through restarts, and removes it at the end.
        self.scratch = os.getenv("POCKETFIT_SCRATCH") or ""
        self.can_restart = bool(self.scratch)
        self.place = self._take_place()
        self._is_restarting = False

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
                line = self._take_paste()
                if line:
                    return "text " + line
                continue
            if len(key) > 1 or key < " " or key == "\x7f":
                key = _NAMES.partition(" %s " % key)[2].partition(" ")[0]
            if key and (self.has_letters or key == "quit"):
                return key
            if len(key) == 1 and key.upper() in LEGENDS:
                return key_for(key.upper())
        return ""

    def next_code(self) -> str:
        """Return a character, or an escape sequence without its escape."""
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

    def waiting_keys(self) -> "list[str]":
        """Return the keys that were read ahead. The terminal keeps the others."""
        keys = []
        while self.ahead or self.handed:
            keys.append(self.read_key(False))
        return [key for key in keys if key]

    def restart(self, write_place: "Callable[[BinaryIO], None]") -> None:
        with open(self.scratch + "/place", "wb") as file:
            write_place(file)
        self._is_restarting = True
        sys.exit(_RESTART)

    def close(self) -> None:
        if self._is_restarting:
            return
        sys.stdout.write("\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l")
        termios.tcsetattr(0, termios.TCSANOW, self._modes)
        if self.pasted and not self.scratch:
            os.remove(self.pasted)
            os.rmdir(self.pasted.rpartition("/")[0])
            self.pasted = ""

    def _take_paste(self) -> str:
        """Read a paste. Return it if it is one short line; else it goes to the app as a file."""
        pieces = _pasted_pieces()
        first = next(pieces)
        if len(first) < _PIECE and len(first.strip().replace(b"\n", b"\r").split(b"\r")) == 1:
            return _decoded(first.strip())
        try:
            if self.scratch:
                self.pasted = self.scratch + "/pasted.txt"
            elif not self.pasted:
                folder = "%s/pocketfit-%s" % (os.getenv("TMPDIR") or "/tmp", os.urandom(12).hex())
                os.mkdir(folder)
                self.pasted = folder + "/pasted.txt"
            with open(self.pasted, "wb") as file:
                file.write(first)
                for piece in pieces:
                    file.write(piece)
            self.handed = self.pasted
        except OSError:
            for _ in pieces:  # or the rest would count as keys
                pass
            self.handed = "/"  # no file, so the app says that the import failed
        return ""

    def _take_place(self) -> str:
        if not (self.scratch and "place" in os.listdir(self.scratch)):
            return ""
        with open(self.scratch + "/place") as file:
            place = file.read()
        os.remove(self.scratch + "/place")
        return place


def in_cells(text: str) -> str:
    """Return text that takes one cell a character. A box stands for one that might not."""
    kept = [char for char in text if not 0x300 <= ord(char) < 0x370]  # those are accents
    return "".join(char if _is_one_cell(ord(char)) else "□" for char in kept)


def _is_one_cell(code: int) -> bool:
    is_sign = 0x2010 <= code < 0x2028 or 0x2070 <= code < 0x20D0 or 0x2100 <= code < 0x2300
    return 0x20 <= code < 0x7F or (0xA0 <= code < 0x483 and code != 0xAD) or is_sign


def _character() -> str:
    """Read one character of UTF-8. The end of input quits."""
    code = sys.stdin.buffer.read(1) or b"\x04"
    for least in (0xC2, 0xE0, 0xF0):
        if least <= code[0] <= 0xF4:
            code += sys.stdin.buffer.read(1)
    return _decoded(code)


def _decoded(code: bytes) -> str:
    try:
        return code.decode()
    except UnicodeError:
        return "\ufffd"  # no name or number takes this, so the app refuses it


def _pasted_pieces() -> "Iterator[bytes]":
    piece = b""
    while not piece.endswith(_END):
        if len(piece) == _PIECE + len(_END):
            yield piece[:_PIECE]
            piece = piece[_PIECE:]
        piece += sys.stdin.buffer.read(1) or _END
    yield piece[: -len(_END)]
