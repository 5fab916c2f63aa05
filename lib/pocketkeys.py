"""What the app calls the keys of a 4x4 keypad and of a keyboard, and what the keypad sends."""

LEGENDS = "123A456B789C*0#D"  # row by row

KEY_NAMES = {
    "up": "A",
    "down": "B",
    "right": "B",
    "tab": "C",
    "back": "C",
    "erase": "C",
    "enter": "D",
    "menu": "D",
    ".": "*",
    "fraction": "*",
    "sign": "#",
    "zoom": "*",
    "in": "A",
    "out": "B",
    "trace": "#",
    "leave": "#",
    "sample": "A",
    "save": "*",
}
KEYBOARD_NAMES = {
    "enter": "Enter",
    "tab": "Tab",
    "menu": "m",
    "back": "Esc",
    "erase": "Bksp",
    "delete": "Del",
    "up": "Up",
    "down": "Down",
    "right": "Right",
    "undo": "u",
    "redo": "U",
    "help": "?",
    "quit": "q",
    "fraction": "f",
    "zoom": "z",
    "in": "+",
    "out": "-",
    "trace": "Up",
    "leave": "Space",
    "sample": "s",
    "save": "s",
}


def key_for(legend: str) -> str:
    """Return the key that a legend stands for. A to D are soft keys, which each screen maps."""
    if legend in "ABCD":
        return "soft%d" % "ABCD".index(legend)
    return {"*": ".", "#": "sign"}.get(legend, legend)
