"""Write the device's font module from the drawing in font.txt."""

from tools.project import LIB, ROOT

TARGET = LIB / "pocketplot" / "font.py"
_WIDTH = 5


def module_source() -> str:
    lines = [
        '"""The narrow font, written by tools/font.py from the drawing in tools/font.txt."""',
        "",
        f"GLYPH_WIDTH = {_WIDTH}",
        '# From "!" to "~": a byte for each column, with the top pixel in bit 0.',
        "GLYPHS = (",
    ]
    for block in (ROOT / "tools" / "font.txt").read_text().split("\n\n")[1:]:
        characters, *rows = (line.split() for line in block.splitlines())
        glyphs = [
            "".join(
                f"\\x{sum((row[index][x] == '#') << y for y, row in enumerate(rows)):02x}"
                for x in range(_WIDTH)
            )
            for index in range(len(characters))
        ]
        for start in range(0, len(glyphs), 4):
            names = " ".join(characters[start : start + 4])
            lines.append(f'    b"{"".join(glyphs[start : start + 4])}"  # {names}')
    return "\n".join([*lines, ")", ""])


if __name__ == "__main__":
    TARGET.write_text(module_source())
