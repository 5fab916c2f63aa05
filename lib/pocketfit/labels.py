"""How a column's name is shown."""


def printable(text: str) -> str:
    """Text that cannot steer a terminal: controls and direction marks become spaces."""
    for char in text:
        if not " " <= char <= "~" and _is_control(ord(char)):
            text = text.replace(char, " ")
    return text


def _is_control(code: int) -> bool:
    if code < 0xA0:
        return not 0x20 <= code < 0x7F
    return 0x200E <= code <= 0x200F or 0x2028 <= code <= 0x202E or 0x2066 <= code <= 0x2069


def is_name_character(char: str) -> bool:
    return char.isalpha() or char.isdigit() or char == "_" or char > "\x9f"


def column_label(names: "list[str]", column: int) -> str:
    """The column as a formula must name it."""
    name = names[column]
    if not name or "`" in name or names.count(name) > 1:
        return "c%d" % (column + 1)
    return name if all(map(is_name_character, name)) and not name[0].isdigit() else "`%s`" % name
