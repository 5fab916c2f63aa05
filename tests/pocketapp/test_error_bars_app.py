"""Error bars, York's line and the robust line in the app. The figures are those of curves.json."""

import shutil

import pytest

from support import DATA
from tools.simulator import LARGE, MEDIUM, SMALL
from tools.stored import PLACE, stored

POOR = "1D2D*1D 2D4D*1D 3D6D*1D 4D12D5D"


def test_a_student_keys_in_points_with_error_bars(start):
    app = start()
    app.keypad("[Data sets][New][With errors in y] D" + POOR + "C")
    assert app.lines[1:3] == ["y = 2.002 x - 0.003", "slope 2.0016 ± 0.071"]
    assert "-0.003 ± 0.15" in app.text
    assert {"chi2 0.639", "degrees of freedom 2", "The scatter agrees with"} <= set(
        app.keypad("B" * 8).splitlines()
    )
    assert "residual/sigma vs x" in app.keypad("C [View][Residuals]")
    assert "#4 x=4 y=0.7992" in app.keypad("[Cursor][To the worst]")
    assert "slope 2.0016" in start().keypad("C")


@pytest.mark.parametrize("size", [SMALL, MEDIUM, LARGE])
def test_york_from_two_columns_in_fit_graph_and_predict(size, start, tmp_path):
    shutil.copy(DATA / "pearson.csv", tmp_path)
    app = start(size)
    app.keypad("[Data sets][Import][pearson.csv]D C [Error bars][Error bars of y][Column sy]")
    app.keypad("[Error bars][Error bars of x][Column sx]")
    assert app.lines[5].startswith("York -0.4794 ") and app.lines[5].endswith(" 5.475")
    assert "York ± 0.058 ± 0.29" in app.keypad("B" * 7)
    assert "York" in app.keypad("C")
    with_bars = app.frame
    for item, is_same in (("Error bars", False), ("Error bars", True), ("95% band", False)):
        assert item + ": o" in app.keypad(f"[Show][{item}]")
        app.press(["home"])  # which only takes the notice away
        assert (app.frame == with_bars) == is_same
    assert "x 5.164" in app.keypad("CC [Predict] B 3D") and "Solving" not in app.shown


def test_one_number_for_all_rows_until_other_weights_are_chosen(start):
    app = start(LARGE)
    app.keypad("0D1D 1D5D C [Error bars][Error bars of y][One for all rows]")
    assert "must be above 0" in app.keypad("0D")
    app.keypad("C 3D")
    assert "intercept 1.00 ± 3.0" in app.text
    assert {"error bars of y 3", "p needs 1 more point"} <= set(app.lines)
    assert "[x] One for all rows: 3" in app.keypad("[Error bars][Error bars of y]")
    assert "error bars" not in app.keypad("C [Relative error]") and "weights relative" in app.lines


def test_a_bad_sigma_names_its_row_and_the_points_still_show(start):
    app = start(LARGE)
    assert "row 2, column sy: negative sigma -1" in app.keypad(
        "[Data sets][New][With errors in y] D 1D2D1D 2D4D#1D 3D7D1D C"
    )
    assert "No fit: row 2" in app.keypad("C")
    app.keypad("C [Data sets][New][With errors in both] D 1D2D1D1D 2D4D0D0D 3D7D1D1D C")
    assert "y on x 2.5" in app.text and "row 2, column sx and sy: sigma is 0" in app.text


def test_the_robust_line_follows_the_rows(start):
    app = start()
    app.keypad(
        "".join(f"{x}D{2 * x}D" for x in range(1, 9)) + "9D90D C [Model][Line][Robust line]"
    )
    assert app.lines[5] == "median 2 0"
    assert "#9 x=9 y=90" in app.keypad("C [Cursor][To the worst]")
    assert (
        "median 2 0" in app.keypad("[Cursor][Delete its row][Yes] CC")
        and "y on x 2 0" in app.lines
    )
    assert "median" not in app.keypad("[Model][Line][Robust line]")


def test_calibration_from_a_mean_of_readings(start):
    app = start(LARGE)
    app.keypad(
        "".join(f"{x}D{y}D" for x, y in enumerate([1, 1, 3, 7, 9, 9, 11, 15])) + "C [Predict] B 7D"
    )
    assert {"x 3.500", f"error of x ± {(8 / 6 * 9 / 8) ** 0.5 / 2:.2f}"} <= set(app.lines)
    assert "by x on y 3.500 ± " in app.text
    assert f"error of x ± {(8 / 6 * 3 / 8) ** 0.5 / 2:.2f}" in app.keypad("B 4D")
    assert "outside the data's range" in app.keypad("40D")
    assert "give 1 to 9999" in app.keypad("B 1*5D")


@pytest.mark.parametrize("sigma", ["c9", "c", "c0", "-1", "0", "wide"])
def test_a_stored_sigma_that_cannot_be_used_counts_as_none(sigma, start, tmp_path):
    (tmp_path / "data").mkdir()
    files = stored(["x", "y"], [["1", "2"], ["2", "4"]], sigma_y=sigma, sigma_x=sigma)
    (tmp_path / "data" / "data.pfit").write_bytes(files[PLACE])
    app = start()
    assert "y on x 2 0" in app.keypad("C") and "York" not in app.text
