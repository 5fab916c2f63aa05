"""The terminal's keyboard and modes."""

import select
import sys
import termios

_ESCAPE_WAIT_MS = 30  # a lone Esc is told from the start of a sequence by the pause after it
_CONTROLS = "\r enter \n enter \t tab \x7f erase \b erase \x03 quit \x04 quit \x1a undo"
_SEQUENCES = (
    "A up B down C right D left H home F end Z backtab"
    " 1~ home 3~ delete 4~ end 5~ pageup 6~ pagedown"
)


class Terminal:
    """Raw mode and the alternate screen, until restore()."""

    def __init__(self) -> None:
        try:
            self._modes = termios.tcgetattr(0)
        except OSError:
            sys.stderr.write("pocketfit: the app needs a terminal; for files see --help\n")
            sys.exit(2)
        self.poll = select.poll()
        self.poll.register(sys.stdin, select.POLLIN)
        self.ahead: "list[str]" = []
        termios.setraw(0)  # type: ignore[attr-defined]
        sys.stdout.write("\x1b[?1049h\x1b[?25l\x1b[2J")

    def restore(self) -> None:
        sys.stdout.write("\x1b[0m\x1b[?25h\x1b[?1049l")
        termios.tcsetattr(0, termios.TCSANOW, self._modes)

    def read_key(self, wait: bool) -> str:
        while self.ahead or wait or self.poll.poll(0):
            key = self.ahead.pop(0) if self.ahead else self.decode()
            if len(key) == 1 or key.islower() and key.isalpha():
                return key
        return ""

    def decode(self) -> str:
        """A character, a key's name, or the body of a sequence that has none."""
        char = self._character()
        if char != "\x1b":
            return char if " " <= char <= "~" else _named(_CONTROLS, char, "")
        if not self.poll.poll(_ESCAPE_WAIT_MS):
            return "back"
        char = self._character()
        if char not in "[O":
            self.ahead.append(
                char if " " <= char <= "~" else _named(_CONTROLS + " \x1b back", char, "")
            )
            return "back"
        body = self._character()
        while " " <= body[-1] < "@" and len(body) < 16:
            body += self._character()
        return _named(_SEQUENCES, body, body if len(body) > 1 else "")

    def _character(self) -> str:
        byte = sys.stdin.buffer.read(1)
        return chr(byte[0]) if byte else "\x04"


def _named(table: str, code: str, default: str) -> str:
    """Tables are text, code then name, because that takes a fraction of a dict's RAM."""
    words = table.split(" ")
    for index in range(0, len(words), 2):
        if words[index] == code:
            return words[index + 1]
    return default
