"""Key numbers come from standard input. Each is down for one scan of the keys, then up for one."""

import sys

BACK = 5
_key = None
_is_down = True


def next_key():
    digits = ""
    while not digits.endswith(" "):
        digits += sys.stdin.read(1) or sys.exit("the keys ran out")
    return int(digits)


def keydown(key):
    global _key, _is_down
    assert type(key) is int and 0 <= key <= 52
    if key == 0:
        _is_down = not _is_down
        if _is_down:
            print("@look")
            _key = next_key()
            if _key == BACK:
                raise KeyboardInterrupt
    return _is_down and key == _key
