import re

import pytest

from support import read_rows, store_rows, write_csv
from tools.simulator import LARGE

FOUR = "1D2D 2D4D 3D7D 4D9D"


def test_empty_tabs_say_so(start):
    app = start()
    assert "Each number, then D" in app.text
    assert "No points yet" in app.keypad("C")
    assert "No points yet" in app.keypad("C")


def test_the_screen_is_drawn_in_the_projects_font(start):
    from pocketplot.font import GLYPHS

    app = start()
    app.keypad("7D8D")
    row = app.frame[2 * 128 : 3 * 128]
    for digit in "178":
        place = 5 * (ord(digit) - 33)
        assert GLYPHS[place : place + 5] in row
    assert app.frame[127] == 0xFF  # the header is lit


@pytest.mark.parametrize(
    "keys, expected",
    [
        ("2D1D 2D3D", ["y on x x is constant", "x on y x = 2", "orthog x = 2"]),
        ("1D5D 3D5D", ["y on x 0 5", "x on y y is constant", "orthog 0 5"]),
        (
            "0D0D 0D1D 1D0D 1D1D",
            ["y on x 0 0.500", "x on y x = 0.5", "orthog", "every direction fits"],
        ),
        ("1D2D", ["y on x needs 1 more point"]),
    ],
)
def test_degenerate_lines_give_their_reason_and_still_plot(keys, expected, start):
    app = start()
    app.keypad(keys + "C")
    assert app.lines[2 : 2 + len(expected)] == expected
    assert "error" not in app.keypad("C") and len(app.lines) > 3


def test_editing_with_a_keyboard(start):
    app = start(keypad=False)
    app.keyboard("1<enter>2<enter>3<enter>4<enter><up><enter>5<enter>")
    assert "2 35 4" in app.lines and "Row 2, x: 3 is now 35" in app.lines
    assert "not a number" in app.keyboard("<right>1,5<enter>")
    assert "2 35 4" in app.keyboard("<back>").splitlines()
    assert "2 rows" in app.keyboard("<erase><erase><erase><erase><back><end>")
    assert "Row 1 deleted" in app.keyboard("<home><delete>")
    assert "1 1 2" in app.keyboard("u").splitlines()
    assert "2 3 4" in app.keyboard("u").splitlines()
    assert "Undone: Half row typed" in app.keyboard("<end>9<enter>u")
    assert "Tab next tab" in app.keyboard("?")
    app.keyboard("q")
    assert not app.running


def test_long_numbers_are_rounded_in_the_table_and_whole_below_it(start):
    app = start()
    app.keypad("1*23456789012345678D #9*9999999999##98D A A")
    assert "1 1.23456789 -1e-97" in app.lines
    assert "x = 1.23456789012345678" in app.lines


def test_digits_decimals_and_fractions(start):
    app = start()
    app.keypad("0D0D 7D3D C")
    assert "y on x 0.428571 0" in app.lines
    assert "y on x 3/7 0" in app.keypad("*").splitlines()
    app.keypad("* [Digits][Significant digits] 15D")
    assert "slope 0.428571428571429" in app.keypad("BBB").splitlines()
    assert "y = 0.43 x (y on x)" in app.keypad("[Digits][At most N decimals] 2D").splitlines()
    assert "y on x 0.428571 0" in app.keypad("[Digits][As usual] AAA").splitlines()


def test_all_of_the_line_figures_scroll_into_view(start, tmp_path):
    write_csv(tmp_path / "sample.csv", *read_rows("sample.csv"))
    app = start()
    app.keypad("[Data sets][Import][sample.csv]D")
    app.keypad("AAAAAA [Delete row][Yes] C")  # the point with the largest x but one
    seen = {line for _ in range(40) for line in app.keypad("B").splitlines()}
    labels = {line.rpartition(" ")[0] for line in seen}
    wanted = (
        "Σxy,sample sd x,population sd y,moment xy,residual var.,direction y,normal x,distance"
    )
    assert {*wanted.split(","), "dispersion", "data set"} <= labels
    assert {"max x 2.341", "min x -2.357", "standard errors:"} <= seen
    app.keypad("CC [Go to row] 21D [Delete row][Yes] C")
    assert "max x 1.517" in app.keypad("B" * 40).splitlines()


def test_deming_ratio(start):
    app = start()
    app.keypad(FOUR + "C [Model][Line][Deming ratio] 1#30D")
    assert app.lines[2].split()[3:] == app.lines[4].split()[1:] == ["2.400", "-0.500"]
    assert "above 0" in app.keypad("[Model][Line][Deming ratio] 0D")


def test_a_model_survives_edits_and_a_restart_and_names_a_bad_row(start):
    app = start()
    app.keypad("1D3D 2D12D 3D27D C [Model][Growth][power][Fit a line]")
    assert app.lines[1:4] == ["y = 3 x^2", "a 3 ± 0", "b 2 ± 0"]
    assert "row 4, column x: ln of 0" in app.keypad("CC 0D0D C")
    assert "No fit: row 4" in app.keypad("C")
    app.keypad("C AA 4B48D C")
    assert app.lines[1:4] == ["y = 3 x^2", "a 3 ± 0", "b 2 ± 0"]
    assert "y = 3 x^2" in start().keypad("C")


def test_build_a_published_model_from_menus(start, tmp_path):
    write_csv(tmp_path / "two.csv", *read_rows("two-transforms.csv"))
    app = start(LARGE)
    app.keypad(
        "[Data sets][Import][two.csv]D C [Model][Your own][Build from terms] [Drop x] [Drop z]"
    )
    assert "Add a term first" in app.keypad("[Fit this model]")
    assert "Use ln(1.5*x+2)" in app.keypad("[Add a term] [Scale] 1*5D [Shift] 2D [Power] 0D")
    assert "Use (2*z-1)^-1" in app.keypad(
        "[Use] [Add a term] [Column] [Scale] 2D [Shift] #1D [Power] #1D"
    )
    app.keypad("[Use] [Fit this model] [Digits][Significant] 6D")
    assert all(text in app.text for text in ("intercept 1.94949", "x+2) -2.10031", "r2 0.93253"))
    assert "Use x*z/y" in app.keypad(
        "[Model][Your own][Build from terms] [Add a term]"
        " [Times a factor] [Column] [Over a factor] [Column]"
    )
    assert "needs a model in one column" in app.keypad("CC [Predict] A 1D")


def test_typed_formulas_weights_and_planes(start):
    app = start(LARGE, keypad=False)
    app.keyboard("[Data sets][New][More columns]3<enter><enter>")
    for row in read_rows("weighted.csv")[1]:
        app.keyboard("".join(f"{row[column]}<enter>" for column in (0, 2, 1)))
    assert "position 8" in app.keyboard("<tab>[Model][Your own][Type]y ~ x1 x2<enter>")
    app.keyboard("<erase><erase><enter>[Error bars][Weights in a column][x2]")
    assert "slope 1.9412 ±" in app.text and "weights x2" in app.lines
    assert "weights relative" in app.keyboard("[Error bars][Relative error]").splitlines()
    assert "normal x2" in app.keyboard("[Model][Line][Orthogonal plane]")
    assert re.search(
        r"^y = \S+ x2 ",
        app.keyboard("[Model][Line][Three lines][Columns][x is][x2]"),
        re.MULTILINE,
    )


def test_labels_and_markers(start):
    app = start()
    app.keypad(FOUR + "CC")
    assert (
        app.keypad("[Show][Labels and markers][Label of y on x] 22B2 77777 D").splitlines()[1]
        == "ba7 x|y orth"
    )
    before = app.frame
    app.keypad("[Show][Labels and markers][Marker size] 3D")
    assert app.frame != before
    assert "orth" not in app.keypad("[Show][Labels and markers][Labels]")


@pytest.mark.parametrize("count", [30, 1100])
def test_the_cursor_walks_in_the_order_of_x_and_of_equals_in_that_of_the_rows(
    count, start, tmp_path
):
    xs = [x * x % 1201 // 7 for x in range(count)]
    store_rows(tmp_path, [[str(x), "1"] for x in xs])
    order = sorted(range(count), key=xs.__getitem__)
    app = start()
    app.keypad("CC")
    visited = [app.keypad(key).splitlines()[1].split()[0] for key in "BBBBAAAAAA"]
    expected = [f"#{order[place] + 1}" for place in (0, 1, 2, 3, 2, 1, 0)]
    assert visited[:7] + visited[8:] == [*expected, f"#{order[-1] + 1}", f"#{order[-2] + 1}"]


def test_back_stops_a_long_job_and_nothing_is_lost(start, tmp_path):
    rows = [[str(x), str(x % 7)] for x in range(2000)]
    store_rows(tmp_path, rows, model="3")
    write_csv(tmp_path / "long.csv", "xy", rows * 5)
    app = start()
    assert app.keypad("C", during=["back"]).splitlines() == ["Fit C:Graph D:menu", "Stopped"]
    assert "y on x" in app.keypad("[Model][Line][Three lines]")
    assert "Stopped" in app.keypad("C", during=["back"]) and app.text.startswith("Graph")
    app.keypad("C [Data sets][Import][long.csv]")
    assert "Stopped" in app.keypad("D", during=["7", "soft2"])
    app.keypad("[Data sets]")
    assert "Stopped" in app.keypad("[Export as CSV]", during=["soft2"])
    assert sorted(path.name for path in tmp_path.rglob("*.*")) == ["data.pfit", "long.csv"]
    assert "data: 2000 rows" in start().text


def test_the_row_of_the_rarer_sign_is_named(start):
    text = " ".join(
        start()
        .keypad("0D#1D 1D2D 2D5D 3D14D 4D0D C [Model][Growth][exp][Fit a line]")
        .splitlines()
    )
    assert "row 1, column y: ln of -1, and 1 more row" in text


def test_calibration_names_the_other_solution_and_forgets_a_deleted_row(start):
    app = start(keypad=False)
    for row in ("-9 81", "-1 1", "2 4", "4 16"):
        app.keyboard(row.replace(" ", "<enter>") + "<enter>")
    app.keyboard("<tab>[Model][Your own][Type]y~x^2<enter>[Predict]<down>9<enter>")
    assert {"x -3", "y 9", "or x 3"} <= set(app.lines)
    app.keyboard("<back><backtab><home><delete><tab>[Predict]<down>9<enter>")
    assert {"x 3", "y 9", "or x -3"} <= set(app.lines)


def test_a_prediction_takes_the_weight_of_the_new_point(start, tmp_path):
    write_csv(tmp_path / "w.csv", "xyw", [[1, 2, 100], [2, 3, 100], [3, 5, 100], [4, 4, 100]])
    app = start()
    (plain,) = (
        line
        for line in app.keypad("[Data sets][Import][w.csv]D C [Predict] 2D").splitlines()
        if "95%" in line
    )
    assert "usual weight 100" in app.keypad("C [Error bars][Weights in a column][w] [Predict] 2D")
    assert plain in app.lines and plain not in app.keypad("AA 1D").splitlines()
    assert "outside the data's range" in app.keypad("A 9D")
