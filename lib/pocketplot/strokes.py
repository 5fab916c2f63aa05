"""Lines in the styles that tell series apart, and their legend."""

from .colours import PAPER, SERIES

if False:  # for the type checker
    from .canvas import Canvas

DASHES = (b"#", b"#####...", b"#..", b"#########..", b"###..#..")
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
        longest = max((len(label), place) for place, label in enumerate(labels))[1]
        labels[longest] = labels[longest][:-1]
    x = room - len("".join(labels)) * width
    for (style, _), label in zip(entries, labels):
        stroke(canvas, (x, middle), (x + 2 * width + 1, middle), style)
        x += 2 * width + 4
        canvas.text(label, x, y, look_of(style)[0], PAPER)
        x += (len(label) + 1) * width - 1


def stroke(canvas: "Canvas", start: "tuple[int, int]", end: "tuple[int, int]", style: int) -> None:
    x, y = start
    dx, dy = end[0] - x, end[1] - y
    steps = max(abs(dx), abs(dy), 1)
    weight = weight_on(canvas)
    colour, dashes = look_of(style)
    width, height = (weight, 1) if abs(dy) > abs(dx) else (1, weight)
    fill = canvas.fill_rect
    period = len(dashes)
    for step in range(steps + 1):
        if dashes[step // weight % period] == _DRAWN:
            column = x + (2 * dx * step + steps) // (2 * steps)
            row = y + (2 * dy * step + steps) // (2 * steps)
            fill(column, row, width, height, colour)
