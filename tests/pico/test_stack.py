"""The deepest calls stay within a Pico's stack. The `boot` fixture checks the limit."""

import pytest
from pairing import TABLE, follow, with_error_bars

from support import read_rows
from tools.stored import curve_rows, data_set, stored


@pytest.mark.parametrize("keys", ["<right>", "[Cursor][To the worst]"])
def test_a_key_in_a_stopped_graph_fits_the_curve_within_the_stack(keys, pair):
    files = stored(["x", "y"], curve_rows("hill"), model="=hill")  # which takes over 4 s
    pico, app = pair("picocalc", files)
    pico.begin("\t", 2)
    pico.interrupt("\t", 2, "\x1b")
    app.keyboard("<tab><tab>")
    app.keyboard(keys)
    follow(pico, app, keys)


@pytest.mark.parametrize(
    "model, keys",
    [
        ("exp", "C"),
        ("=power", "C"),
        ("", "C[Predict]"),
        ("", "C[Model][Which fits][Find best powers]"),
        ("", "[Data sets][Import][t.csv]D"),
    ],
)
def test_the_stack_has_room_for_the_keypads_interrupt_while_code_loads(model, keys, pair):
    pico, app = pair("pico_oled", data_set(6, model=model) | {"t.csv": TABLE.encode()})
    app.keypad(keys)
    pico.press_named(app.pressed, hold=1.3)
    assert pico.stack > 4000 and pico.frame() == app.frame  # `boot` checks the upper limit


@pytest.mark.parametrize(
    "model, keys, shown",
    [
        ("linear", "#8 #3 ##1 D D", "Derived: pi*slope"),
        ("linear", "#6 ##1 #7 D D", "Derived: (slope)"),
        ("linear", "##1 #1 #1 #7 D", "position 7"),
        ("=exp", "##1 #4 ##2 D D", "Derived: a/b"),
    ],
    ids=["pi", "brackets", "mistake", "curve"],
)
def test_the_stack_has_room_for_the_keypads_interrupt_in_derive(model, keys, shown, pair):
    """The keypad is scanned for as long as a key is down, so these are held."""
    pico, app = pair("pico_oled", stored(["x", "y"], curve_rows("decay")[::3], model=model))
    app.keypad("C[Results][Derive a result]")
    follow(pico, app, "the prompt")
    app.keypad(keys)
    pico.press_named(app.pressed, hold=0.6)
    assert shown in app.text and pico.frame() == app.frame


@pytest.mark.parametrize("model", ["y~x+1/x", "y~x+ln(x)", "=hill"])
def test_the_stack_has_room_for_the_keypads_interrupt_in_residuals(model, pair):
    """Each row's x is searched for, from its y."""
    files = stored([*"xys"], with_error_bars("hill"), model=model, y="1", sigma_y="c3")
    pico, app = pair("pico_oled", files)
    app.keypad("C[Results][Residuals]")
    pico.press_named(app.pressed[:-1])
    pico.press_named(app.pressed[-1:], hold=5)
    assert "fitted" in app.text and pico.frame() == app.frame
    pico.press("D", hold=8)
    assert "Saved as" in app.keypad("D") and pico.frame() == app.frame


@pytest.mark.parametrize(
    "settings",
    [
        {"model": "y~x+1/x", "weights": "2"},
        {"model": "2", "sigma_y": "c3", "x_as": "root"},
        {"model": "power", "sigma_y": "c3", "where": "3<=x<=44"},
        {"model": "=hill", "weights": "2"},
    ],
    ids=lambda settings: settings["model"],
)
def test_a_calibration_with_a_column_of_weights_stays_within_the_stack(settings, walk):
    files = stored([*"xys"], with_error_bars("hill"), y="1", **settings)
    keys = "C [Predict]B1*5D C [Results][Unknowns] 1*5D [Save as CSV]"
    app = walk("pico_oled", keys, files)
    saved = (app.data.parent / "data-unknowns.csv").read_bytes()
    assert walk.pico.read("data-unknowns.csv") == saved and saved.count(b"\n") == 2
    assert walk.pico.silence < 1


@pytest.mark.parametrize(
    "settings", [{"view": "1", "sigma_y": "c4"}, {"band": "1"}], ids=["residuals", "band"]
)
def test_the_deepest_drawings_invert_a_power_of_y(settings, boot):
    rows = read_rows("pearson.csv")[1][1::2]
    pico = boot("picocalc", stored(["x", "y", "sx", "sy"], rows, model="y^-3~x^0.7", **settings))
    pico.press("\t\t")
    assert pico.stack > 5000  # `boot` checks the upper limit
