"""Write the device's font module from the drawing in font.txt."""

import textwrap
import unicodedata

from tools.project import LIB, ROOT

TARGET = LIB / "pocketplot" / "font.py"
_NARROW, _WIDE = 5, 8
_ACCENTED = (*range(0xA0, 0x180), *range(0x386, 0x3CF), *range(0x2070, 0x208A), 0x2126, 0x212B)
# Characters with no glyph, and under each the one that looks or sounds most like it.
_ALIKE = (
    ("μ∆ϑϕϵνικοςυχζξψ", "µΔθφεvikosuxzxy"),
    ("ΑΒΓΕΖΗΘΙΚΛΜΝΞΟΠΡΤΥΦΧΨ", "ABGEZHθIKλMNXOπPTYφXY"),
    ("абвгдеёжзийклмнопрстуфхцчшщъыьэюя", "abvgdeezzijklmnoprstufhccss'y'eua"),
    ("АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ", "ABVGDEEZZIJKLMNOPRSTUFHCCSS'Y'EUA"),
    ("ØøŁłÆæŒœĐđðı", "OoLlAaOoDddi"),
    ("−–—‘’′“”″×÷‰≈≤≥º˚", "---'''\"\"\"x/%~<>°°"),
)


def drawn_glyphs(width: int) -> dict[str, bytes]:
    """Return the glyphs of this width: a byte for each column, with the top pixel in bit 0."""
    glyphs = {}
    for block in (ROOT / "tools" / "font.txt").read_text().split("\n\n")[1:]:
        characters, *rows = (line.split() for line in block.splitlines())
        for character, *picture in zip(characters, *rows, strict=True):
            if len(picture[0]) == width:
                glyphs[character] = bytes(
                    sum((row[x] == "#") << y for y, row in enumerate(picture))
                    for x in range(width)
                )
    return glyphs


def stand_ins() -> dict[str, str]:
    """Return, for characters that have no glyph, the one to show in their place."""
    drawn = drawn_glyphs(_NARROW)
    table = {old: new for olds, news in _ALIKE for old, new in zip(olds, news, strict=True)}
    for character in map(chr, _ACCENTED):
        parts = unicodedata.normalize("NFKD", character)
        plain = "".join(table.get(part, part) for part in parts if not unicodedata.combining(part))
        if character not in drawn and plain in drawn:
            table.setdefault(character, plain)
    return table


def module_source() -> str:
    narrow, wide, table = drawn_glyphs(_NARROW), drawn_glyphs(_WIDE), stand_ins()
    lines = [
        '"""The fonts, written by tools/font.py from the drawing in tools/font.txt."""',
        "",
        f"GLYPH_WIDTH = {_NARROW}",
        "# The letters and signs beyond ASCII. The last one stands for any that is not known.",
        f'LETTERS = "{"".join(wide)}"',
        '# From "!" to "~", then LETTERS: a byte for each column, with the top pixel in bit 0.',
        *_glyph_lines("GLYPHS", narrow, 4),
        "# LETTERS alone, 8 columns each.",
        *_glyph_lines("WIDE_GLYPHS", wide, 2),
        "# Characters with no glyph, and at the same index the one that is shown in their place.",
        *_text_lines("MISSING", "".join(table)),
        *_text_lines("STAND_INS", "".join(table.values())),
    ]
    return "\n".join([*lines, ""])


def _glyph_lines(name: str, glyphs: dict[str, bytes], per_line: int) -> list[str]:
    lines, characters = [f"{name} = ("], list(glyphs)
    for start in range(0, len(characters), per_line):
        some = characters[start : start + per_line]
        codes = "".join(f"\\x{column:02x}" for character in some for column in glyphs[character])
        lines.append(f'    b"{codes}"  # {" ".join(some)}')
    return [*lines, ")"]


def _text_lines(name: str, text: str) -> list[str]:
    pieces = (piece.replace('"', '\\"') for piece in textwrap.wrap(text, 80))
    return [f"{name} = (", *(f'    "{piece}"' for piece in pieces), ")"]


if __name__ == "__main__":
    TARGET.write_text(module_source())
