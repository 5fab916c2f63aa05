"""The calculator's keys. Back is not among them: it arrives as KeyboardInterrupt, anywhere."""

from time import monotonic

from ion import keydown

LEFT = 0
UP = 1
DOWN = 2
RIGHT = 3
OK = 4
VAR = 15
TOOLBOX = 16
CLEAR = 17
ANS = 51
EXE = 52
# MicroPython interns each character that is taken from a string. If that fills its table of names,
# the next table needs a large free block, so it is done now and not in a full heap.
_CHARACTERS = tuple("0123456789.-e")
_TYPING = (48, 42, 43, 44, 36, 37, 38, 30, 31, 32, 49, 46, 50)

held: "set[int]" = set()


def read_key() -> "int | str":
    """Wait for a key, and return its number or its character. Only the arrows repeat."""
    repeat_at = monotonic() + 0.2
    while True:
        for key in (LEFT, UP, DOWN, RIGHT, OK, VAR, TOOLBOX, CLEAR, ANS, EXE) + _TYPING:
            if not keydown(key):
                held.discard(key)
            elif key not in held or (key < OK and monotonic() > repeat_at):
                held.add(key)
                if key in _TYPING:
                    return _CHARACTERS[_TYPING.index(key)]
                return OK if key == EXE else key
