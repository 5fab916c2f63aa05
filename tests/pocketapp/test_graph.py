"""Zooming, moving, and the cursor on the curve."""

import re
from fractions import Fraction

import numpy as np
import pytest

from pocketplot.colours import ALERT, INK
from tools.menus import MODELS
from tools.simulator import LARGE, MEDIUM, SMALL
from tools.stored import PLACE, stored

SQUARES = "".join(f"{x}D{x * x}D" for x in range(11))


def x_labels(app):
    return [float(label) for label in app.lines[-1 if app.size == SMALL else -3].split()]


@pytest.mark.parametrize("size", [SMALL, MEDIUM, LARGE], ids=str)
def test_sixteen_keys_zoom_move_and_come_back(size, start):
    app = start(size)
    app.keypad(SQUARES + "CC")
    whole = app.frame
    app.keypad("* AA")
    assert 3.5 <= min(x_labels(app)) < 5 < max(x_labels(app)) <= 6.5
    app.keypad("6666 2")
    assert 6 <= min(x_labels(app)) < 7.5 < max(x_labels(app)) <= 9
    app.keypad("BBBBB")
    assert min(x_labels(app)) < -10
    assert app.keypad("5 C") and app.frame == whole


def test_points_outside_the_window_are_not_drawn(start):
    app = start(LARGE)
    app.keypad(SQUARES + "CC * AAAAA 2222")
    assert INK not in app.image().crop((0, 50, 320, 296)).tobytes()


def test_the_window_follows_the_cursor_in_the_order_of_x(start):
    app = start()
    app.keypad(SQUARES + "CC B *" + "A" * 30 + "C")
    for x in range(1, 11):
        assert f"#{x + 1} x={x} y={x * x}" in app.keypad("B")


@pytest.mark.sweep
def test_zooming_has_an_end(start):
    app = start()
    app.keypad("1D5D 2D5D CC *")
    assert "no further" in app.keypad("A" * 420)
    assert "no further" in app.keypad("5" + "B" * 440)


def test_the_cursor_slides_along_the_curve_in_round_steps_and_past_its_end(start):
    app = start()
    app.keypad(SQUARES + "C [Model][Polynomial][Degree 2] C BBB")
    assert "fit x=2 y=4" in app.keypad("[Cursor][On the curve]")
    seen = [re.search(r"fit x=(.*) y=(.*)", app.keypad("B")).groups() for _ in range(60)]
    assert seen[0] == ("2.2", "4.84") and float(seen[-1][0]) == 14
    assert all(Fraction(y) == Fraction(x) ** 2 for x, y in seen)
    assert "fit" not in app.keypad("#")


def test_the_cursor_stays_where_the_curve_exists(start):
    app = start()
    app.keypad("1D0D 2D1D 4D2D C [Model][Growth][log] C #")
    assert "ln of" in app.keypad("A" * 40) and "fit x=0.1 " in app.text
    assert "This view has no curve" in app.keypad("[View][Residuals] #")


def test_a_prediction_beyond_the_points_shows_until_they_change(start):
    app = start(MEDIUM)
    app.keypad("1D2D 2D4D 3D6D C [Predict] 10D")
    assert "fit x=10 y=20" in app.keypad("D") and max(x_labels(app)) >= 10
    assert ALERT in app.image().tobytes()
    app.keypad("C 4D8D CC")
    assert ALERT not in app.image().tobytes()


@pytest.mark.parametrize("model", ["exp", "power", "saturation"])
def test_residuals_and_the_worst_point_of_a_linearized_model_are_in_y(model, start):
    xs, ys = np.array([1, 2, 4, 7, 12, 20]), np.array([1.3, 1.6, 3.1, 4.2, 7.9, 6.6])
    straight = {"exp": (xs, np.log(ys)), "power": np.log([xs, ys]), "saturation": (1 / xs, 1 / ys)}
    line = np.polyval(np.polyfit(*straight[model], 1), straight[model][0])
    misses = ys - (1 / line if model == "saturation" else np.exp(line))
    worst = np.argmax(abs(misses))
    app = start(keypad=False)
    app.keyboard(
        "".join(f"{x}<enter>{y}<enter>" for x, y in zip(xs, ys)) + "<tab>" + MODELS[model]
    )
    assert f"#{worst + 1} " in app.keyboard("<tab>[Cursor][To the worst]")
    readout = app.keyboard("[View][Residuals][Cursor][To the worst]").splitlines()[1]
    assert float(readout.split("=")[-1]) == pytest.approx(misses[worst], rel=1e-6)
    app.keyboard("<back><backtab>ln(y)~x<enter>")
    assert "residual ln(y) vs x" in app.keyboard("<tab>[View][Residuals]")


def test_equal_scales_do_not_apply_where_only_one_axis_is_logarithmic(start, tmp_path):
    """A pixel of 100 units of y would be one of 100 decades of x."""
    rows = [["1", "3000"], ["2", "50"], ["5", "5500"]]
    frames = []
    for equal in "01":
        (tmp_path / "data").mkdir(exist_ok=True)
        content = stored(["x", "y"], rows, log_x="1", equal=equal)[PLACE]
        (tmp_path / "data" / "data.pfit").write_bytes(content)
        app = start(keypad=False)
        app.keyboard("<tab><tab>")
        frames.append(app.frame)
    assert frames[0] == frames[1] and app.text.startswith("Graph")
