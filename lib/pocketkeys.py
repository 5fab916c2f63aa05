"""The 4x4 keypad: what its keys send, and what the app should call them."""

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
    "sample": "A",
}


def key_for(legend: str) -> str:
    """A to D are soft keys, whose meaning is up to the screen."""
    if legend in "ABCD":
        return "soft%d" % "ABCD".index(legend)
    return {"*": ".", "#": "sign"}.get(legend, legend)
