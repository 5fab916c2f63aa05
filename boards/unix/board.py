"""The desktop as a board. It is a terminal, with a screen drawn in it."""

import os
import sys
import termios

from pocketkeys import KEY_NAMES, KEYBOARD_NAMES
from terminal import TerminalBoard

_KEYBOARD = "Enter:OK  Tab:tab  m:menu  Esc:back  arrows:move  u,U:undo,redo  ?:keys  q:quit"
_KEYPAD = "0-9  *:point  #:minus/e  a,b:move  c:erase/back/tab  d:OK/menu  Ctrl-C:quit"


def open_board(
    size: "tuple[int, int] | None", keypad: bool, data_folder: "str | None"
) -> TerminalBoard:
    """Return the board. A `size` shows a device's pixels, and `keypad` takes only its keys."""
    try:
        board = TerminalBoard(termios.tcgetattr(0))
    except OSError:
        sys.stderr.write("pocketfit: the app needs a terminal; for files see --help\n")
        sys.exit(2)
    board.has_letters = not keypad
    board.key_names = dict(KEY_NAMES if keypad else KEYBOARD_NAMES, paste="paste")
    board.data_folder = _user_data_folder() if data_folder is None else data_folder
    legend = _KEYPAD if keypad else _KEYBOARD
    try:
        # No input or local processing. setraw() would throw away keys that were typed ahead.
        modes = termios.tcgetattr(0)
        modes[0] = modes[3] = 0
        termios.tcsetattr(0, termios.TCSANOW, modes)
        if not board.place:
            sys.stdout.write("\x1b[?1049h\x1b[?2004h\x1b[?7l\x1b[?25l\x1b[2J")
        if not size:
            from characters import CharacterCanvas

            board.canvas = canvas = CharacterCanvas()
            board.has_new_size = canvas.follow_terminal
        elif size[1] > 64:
            from colourscreen import ColourCanvas

            board.canvas = ColourCanvas(size[0], size[1], board, legend)
        else:
            from braille import BrailleCanvas

            board.canvas = BrailleCanvas(size[0], size[1], legend)
    except BaseException:
        board.close()
        raise
    return board


def _user_data_folder() -> str:
    home = os.getenv("HOME")
    base = os.getenv("XDG_DATA_HOME") or (home and home + "/.local/share")
    return base + "/pocketfit" if base else ""
