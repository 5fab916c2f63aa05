"""Colours by role. On a one-colour screen, those from INK on are lit."""

PAPER = 0
BAND = 1
GRID = 2
INK = 3
MUTED = 4
ACCENT = 5
ALERT = 6
SERIES = 7  # and the four after it, which also differ in their dashes
SHADE = 12

# Red, green and blue of each, in the order above.
_RGB = "ffffff eaf0f8 dee2e8 141820 606878 1c4e94 b02820 0072c4 e06800 009668 9030a8 806000 cce0f4"
COUNT = 13


def rgb(colour: int) -> "tuple[int, int, int]":
    value = int(_RGB.split()[colour], 16)
    return value >> 16, value >> 8 & 255, value & 255
