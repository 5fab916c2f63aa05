"""Lines in the styles that tell series apart, and their legend."""

from .colours import MUTED, PAPER, SERIES, SHADE

if False:  # for the type checker
    from .canvas import Canvas

DASHES = (b"#", b"#####...", b"#..", b"#########..", b"###..#..")
BAND_STYLE = -1  # in a legend, the shade of a band
_DRAWN = ord("#")


def look_of(style: int) -> "tuple[int, bytes]":
    """Return the colour and dashes of a line style. Past the fifth, they come in new pairs."""
    count = len(DASHES)
    return SERIES + style % count, DASHES[(style + style // count) % count]


def weight_on(canvas: "Canvas") -> int:
    """Return a line's thickness in pixels, which follows the size of the text."""
    return 2 if canvas.line_height > 8 else 1


def legend(canvas: "Canvas", y: int, entries: "list[tuple[int, str]]") -> None:
    """Draw a row of (style, label) in a strip of its own, so that it hides no data."""
    width = canvas.char_width
    middle = y + canvas.line_height // 2 - 1
    room = canvas.width + width // 2 - len(entries) * (3 * width + 3)
    labels = [label for _, label in entries]
    while len("".join(labels)) * width > room:
        longest = max(
            (entries[i][0] != BAND_STYLE and len(one) > 1, len(one), i)
            for i, one in enumerate(labels)
        )[2]
        labels[longest] = labels[longest][:-1]
    x = room - len("".join(labels)) * width
    for (style, _), label in zip(entries, labels):
        if style == BAND_STYLE:
            _swatch(canvas, x, middle)
        else:
            stroke(canvas, (x, middle), (x + 2 * width + 1, middle), style, False, 0)
        x += 2 * width + 4
        canvas.text(label, x, y, MUTED if style == BAND_STYLE else look_of(style)[0], PAPER)
        x += (len(label) + 1) * width - 1


def _swatch(canvas: "Canvas", x: int, middle: int) -> None:
    width = 2 * canvas.char_width + 2
    if weight_on(canvas) > 1:
        canvas.fill_rect(x, middle - 3, width, 8, SHADE)
        return
    for column in range(1, width, 2):
        for row in range(column % 4 // 2 * 2, 6, 4):
            canvas.fill_rect(x + column, middle - 2 + row, 1, 1, SHADE)


def stroke(
    canvas: "Canvas",
    start: "tuple[int, int]",
    end: "tuple[int, int]",
    style: int,
    has_halo: bool = False,
    phase: "int | None" = None,
) -> None:
    """Draw a line. Unless a `phase` is given its dashes go by position, so that pieces join up."""
    x, y = start
    dx, dy = end[0] - x, end[1] - y
    steps = max(abs(dx), abs(dy), 1)
    weight = weight_on(canvas)
    colour, dashes = look_of(style)
    width, height = (weight, 1) if abs(dy) > abs(dx) else (1, weight)
    fill = canvas.fill_rect
    period, is_steep = len(dashes), abs(dy) > abs(dx)
    if phase is None:
        phase = (y if dy > 0 else -y) if is_steep else x
    for step in range(steps + 1):
        column = x + (2 * dx * step + steps) // (2 * steps)
        row = y + (2 * dy * step + steps) // (2 * steps)
        if has_halo:
            fill(*((column - 1, row, 3, 1, PAPER) if is_steep else (column, row - 1, 1, 3, PAPER)))
        if dashes[(step + phase) // weight % period] == _DRAWN:
            fill(column, row, width, height, colour)
