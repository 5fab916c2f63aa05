"""Fit numbers and words to a width."""

from pocketfit.exact.number import Number


def shorten(value: Number, width: int, digits: int = 15, decimals: "int | None" = None) -> str:
    """Round further, if need be, until the text fits `width` characters."""
    text = value.text(digits, decimals)
    while len(text) > width and digits > 1:
        digits -= 1
        text = value.text(digits, decimals)
    return text


def wrapped(text: str, width: int) -> "list[str]":
    lines = []
    while len(text) > width:
        cut = text.rfind(" ", 1, width + 1)
        cut = width if cut < 0 else cut
        lines.append(text[:cut])
        text = text[cut:].lstrip()
    return lines + [text]


def flush_right(text: str, width: int) -> str:
    return " " * (width - len(text)) + text
