"""Which glyph of the font shows a character."""

from .font import LETTERS, MISSING, STAND_INS

if False:  # for the type checker
    from collections.abc import Iterator

FIRST_LETTER = 127  # the code of LETTERS[0]


def codes_of(text: str) -> "Iterator[int]":
    """Yield each glyph's code. Past ASCII the codes count LETTERS. Loose accents are dropped."""
    for char in text:
        if ord(char) >= FIRST_LETTER and char in MISSING:
            char = STAND_INS[MISSING.index(char)]
        if ord(char) < FIRST_LETTER:
            yield ord(char)
        elif not 0x300 <= ord(char) < 0x370:
            yield FIRST_LETTER + LETTERS.find(char) % len(LETTERS)
