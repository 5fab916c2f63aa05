"""What a new user does first, with the 16 keypad keys alone, on a small and a large screen."""

import re
from fractions import Fraction

import pytest
from scipy.stats import t as student

from pocketplot.colours import SERIES
from support import rounded, write_csv
from tools.simulator import MEDIUM, SMALL

pytestmark = pytest.mark.parametrize("size", [SMALL, MEDIUM], ids=["128x64", "320x222"])

POINTS = [
    ("-4", "-7.1"), ("-2.5", "-4.2"), ("-1", "-.9"), ("2e-1", "1.3"), ("1", "3.2"),
    ("2", "4.8"), ("3.5", "8.1"), ("5", "11.2"), ("7", "1.49e1"), ("9", "19"),
]  # fmt: skip


def keys_for(points):
    legends = str.maketrans(".-e", "*##")
    return "".join(f"{number.translate(legends)}D" for point in points for number in point)


def slope_of(points, digits=5):
    xs, ys = ([Fraction(point[i]) for point in points] for i in (0, 1))
    n = len(xs)
    xy = n * sum(x * y for x, y in zip(xs, ys)) - sum(xs) * sum(ys)
    return str(rounded(xy / (n * sum(x * x for x in xs) - sum(xs) ** 2), digits).normalize())


def lit(app):
    return sum(map(bool, app.image().tobytes()))


def test_key_in_correct_delete_undo_and_read_the_lines(size, start):
    app = start(size)
    app.keypad(keys_for(POINTS[:9]))
    assert app.presses == sum(len(x) + len(y) + 2 for x, y in POINTS[:9])
    assert "not a number" in app.keypad("9D 1**9D") and "y = 1..9_" in app.text
    assert "10 rows" in app.keypad("CCC 9D")
    assert "Row 9 deleted" in app.keypad("AAA [Delete row][Yes]") and "1.49e1" not in app.text
    assert "Undone: Row 9 deleted" in app.keypad("[Undo] A") and "9 7 1.49e1" in app.lines
    app.keypad("C")
    assert app.lines[1] == "slope intercept"
    assert app.lines[2].startswith(f"y on x {slope_of(POINTS)} ")
    assert app.lines[3].startswith("x on y 2.0") and app.lines[4].startswith("orthog")
    assert "C:Data" in app.keypad("C")


def test_switch_lines_and_remove_an_outlier(size, start):
    app = start(size)
    spoiled = [*POINTS[:5], ("2", "18"), *POINTS[6:]]
    assert slope_of(spoiled, 4) in app.keypad(keys_for(spoiled) + "C")
    app.keypad("C")
    everything, legend = lit(app), 1 if size == SMALL else 2
    notice, labels = app.keypad("[Show][Points]").splitlines()[legend : legend + 2]
    assert notice == "Hidden: points"
    assert labels == ("y|x x|y orth" if size == SMALL else "y on x x on y orthog")
    app.press(["home"])  # which only takes the notice away
    assert lit(app) != everything
    if size == MEDIUM:
        assert {SERIES, SERIES + 1, SERIES + 2} <= set(app.image().tobytes())
    apart = app.keypad("[Show][Points] [Show][y on x] [Show][x on y]"), app.frame
    assert apart[0].splitlines()[legend] in ("orth", "orthog")
    app.keypad("[Axes][Equal scales]")
    assert app.frame != apart[1]
    assert "#6 x=2 y=18" in app.keypad("BBBBBB")
    assert "#7 x=3.5 y=8.1" in app.keypad("B")
    assert "#6 x=2 y=18" in app.keypad("[Cursor][To the worst]")
    assert "Row 6 deleted" in app.keypad("[Cursor][Delete its row][Yes]")
    assert slope_of(POINTS[:5] + POINTS[6:]) in app.keypad("CC")


def test_calibrate_a_sensor(size, start):
    app = start(size)
    app.keypad(keys_for([("1", "11"), ("2", "19"), ("3", "33"), ("4", "39")]) + "C")
    assert "y on x 9.80 1.00" in app.lines
    app.keypad("BBBBB")
    assert "y on x ± 1.0 ± 2.8" in app.lines
    app.keypad("[Predict] B 25*5D")
    assert {"x 2.500", "y 25.5"} <= set(app.lines)
    app.keypad("A 2D")
    reach = student.ppf(0.975, 2) * (5.4 * (1 + 1 / 4 + 0.25 / 5)) ** 0.5
    assert app.lines[1:4] == ["y = 9.8 x + 1.0", "x 2", "y 20.60"]
    assert app.lines[4].endswith(f" {20.6 - reach:.0f} to {20.6 + reach:.0f}")


def test_import_search_adopt_and_look_at_residuals(size, start, tmp_path):
    rows = [
        [x, z, 3 + 2 * x * x + 20 / z + x % 3 / 100]
        for x, z in zip(range(1, 11), [1, 2, 4, 5] * 3)
    ]
    write_csv(tmp_path / "trial.csv", "xzy", rows)
    app = start(size)
    assert "1 trial.csv" in app.keypad("[Data sets][Import]")
    assert "10 rows imported" in app.keypad("[trial.csv]D")
    assert "729 tried, 0 skipped" in app.keypad("C [Model][Which fits] [Find best powers]")
    assert re.search(r"1 y = 3\.011\d+ \+ 1\.99997 x\^2 \+ 19\.9995/z", " ".join(app.lines))
    assert any("Any key stops" in header for header in app.shown)
    assert "y = 3.0115 + 1.999969 x^2" in app.keypad("1") and "+ 19.9995/z" in app.text
    assert "fitted vs observed" in app.keypad("C")
    assert "residual vs fitted" in app.keypad("[View][Residuals] CCC")
    assert re.search(r"^-?0\.01$", app.text, re.MULTILINE)


def test_be_killed_while_typing_and_carry_on(size, start):
    start(size).keypad(keys_for(POINTS[:3]) + "2##1D 1*")
    app = start(size)
    assert "3 -1 -.9" in app.lines and "3 rows" in app.text
    assert slope_of(POINTS) in app.keypad(keys_for(POINTS[3:]) + "C")
