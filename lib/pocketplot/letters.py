"""Which glyph of the font shows a character."""

from .font import LETTERS, MISSING, STAND_INS

FIRST_LETTER = 127  # the code of LETTERS[0]


def codes_of(text: str) -> "list[int]":
    """Return each glyph's code. Past ASCII the codes count LETTERS. Loose accents are dropped."""
    codes = []
    for char in text:
        if char in MISSING:
            char = STAND_INS[MISSING.index(char)]
        if ord(char) < FIRST_LETTER:
            codes.append(ord(char))
        elif not 0x300 <= ord(char) < 0x370:
            codes.append(FIRST_LETTER + LETTERS.find(char) % len(LETTERS))
    return codes
