"""Checks each call as the calculator would, and prints it: a screen here would take heap."""


def _check(numbers, colours):
    for number in numbers:
        assert type(number) is int and abs(number) < 32768
    for colour in colours:
        assert type(colour) is tuple and len(colour) == 3 and 0 <= min(colour) <= max(colour) < 256


def fill_rect(*call):
    _check(call[:4], call[4:])
    assert len(call) == 5 and min(call[2:4]) >= 0
    print("@fill", *call[:4], *call[4])


def draw_string(*call):
    text, x, y, ink, paper = call
    _check((x, y), call[3:])
    assert "\n" not in text and 0 <= x <= 320 - 10 * len(text) and 0 <= y <= 222 - 18
    print("@text", x, y, *ink, *paper, text)
