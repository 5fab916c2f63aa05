"""Compare an emulated board with the unix port, and data for doing so."""

from tools.simulator import SMALL
from tools.stored import curve_rows
from tools.terminal import read_text

TABLE = "when;y\n2026-01-02 10:00;1,5\n2026-01-02 10:01;2,5\n2026-01-02 10:03;4\n"


def follow(pico, app, step):
    """Press on the board what was last pressed on the unix port, and compare the pictures."""
    pico.press_named(app.pressed)
    if app.size == SMALL:
        assert pico.frame() == app.frame, (step, read_text(pico.frame()), app.text)
    else:
        body = (0, 0, 320, 296)  # the footer names other keys
        picture = app.data.parent / "pico.png"
        pico.image().save(picture)
        is_same = pico.image().crop(body) == app.image().convert("RGB").crop(body)
        assert is_same, (step, picture, app.text)


def with_error_bars(name):
    """Twelve points of a named curve, with a third column for the error of y."""
    rows = enumerate(curve_rows(name)[1::2])
    return [[x, y, f"{abs(float(y)) / 50 + 0.02 * (i % 4):.3f}"] for i, (x, y) in rows]
