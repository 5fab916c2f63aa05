"""Curves in the app. The figures for cooling.csv are those of curves.json."""

import shutil

import pytest

from support import DATA
from tools.simulator import LARGE

DECAY = "[Model][Growth][decay]"


@pytest.fixture
def cooling(start, tmp_path):
    shutil.copy(DATA / "cooling.csv", tmp_path)
    app = start()
    app.keypad("[Data sets][Import][cooling.csv]D C")
    return app


def test_a_curve_on_sixteen_keys_is_solved_once_until_the_data_change(cooling, start):
    app = cooling
    app.keypad(DECAY)
    assert app.lines[1:4] == ["T = 66.80 exp(-0.1395 t)", "+ 21.36", "a 66.797 ± 0.19"]
    assert "Solving" in app.shown
    assert "t 7.4465" in app.keypad("[Predict]B45D")
    assert "Solving" not in app.shown
    app.keypad("C [Digits][Significant digits] 3D C BB [View][Residuals] CC")
    assert "a 66.8 ± 0.185" in app.lines and "Solving" not in app.shown
    app.keypad("CC 30D22D")
    assert "Solving" not in app.shown
    app.keypad("C")
    assert "Solving" in app.shown and "\na 6" in app.text and "a 66.8 " not in app.text
    assert start().keypad("C") == app.text


def test_solving_can_be_left_and_is_taken_up_again(cooling):
    app = cooling
    app.keypad("[Model][Growth]")
    app.keypad("[decay]", during=["back"] * 9)
    assert "Stopped" in app.text and "a 66" not in app.text
    assert "a 66.797 ±" in app.keypad("A")


def test_a_parameter_is_held_and_let_go(cooling):
    app = cooling
    app.keypad(DECAY + "[Model][Hold a parameter][c] 20D")
    assert "c 20 fixed" in app.lines
    assert "3 c held at 20" in app.keypad("[Model][Hold a parameter]")
    assert "c 20 fixed" in app.keypad("[c held at 20]D") and "c 20 fixed" in app.keypad(DECAY)
    assert "a 66.797 ±" in app.keypad("[Model][Hold a parameter][Free c]")


def test_which_curve_is_it_adopts_the_choice(cooling):
    app = cooling
    app.keypad("[Model][Which fits]")
    assert "Comparison cancelled" in app.keypad("[Which curve is it?]", during=["5"])
    assert app.keypad("[Model][Which fits][Which curve]").splitlines()[3:5] == [
        "1 decay a*e^(b*x)+c",
        "aicc -23.228 sd 0.13991",
    ]
    assert "a 66.797 ±" in app.keypad("1")
    assert "- 0.008344 t^3" in app.keypad("[Model][Which fits][Which curve][cubic]")


def test_no_minimum_is_said_and_the_points_still_show(start):
    app = start()
    app.keypad("1D2D 2D4D 3D6D 4D8D 5D10D C" + DECAY)
    assert "line fits as well" in " ".join(app.lines)
    assert "No fit: no minimum" in app.keypad("C")


def test_a_typed_equation_and_its_starts_are_kept(cooling, start):
    app = start(LARGE, keypad=False)
    assert "Give an equation" in app.keyboard("<tab>[Model][Your own][Type]T<enter>")
    assert "for any of T0 Ta k" in app.keyboard("=Ta+T0*exp(-k*t)<enter>").replace("\n", " ")
    assert "no parameter j" in app.keyboard("j=1<enter>")
    app.keyboard("<erase><erase><erase>k=1<enter>")
    assert app.lines[1] == "T = 21.36 + 66.80 exp(-0.1395 t)" and "k 0.13949 ±" in app.text
    assert app.keyboard("<left>") == start(LARGE, keypad=False).keyboard("<tab>")


def test_an_equation_from_a_textbook_is_read_and_says_how(start):
    app = start(LARGE, keypad=False)
    app.keyboard("s<tab>")
    assert "read as T = A*e^-(k*t) + c" in app.keyboard("y = Ae^-kx + c<enter>").replace("\n", " ")
    assert "k 0.0718" in app.keyboard("<enter>")
