"""The steps around a fit, by keys. Figures are checked against numpy."""

import csv
from xml.etree import ElementTree

import numpy
import pytest

from support import stored_set
from tools.labjobs import LAB_JOBS
from tools.simulator import LARGE, MEDIUM, SMALL
from tools.stored import PLACE, stored

ROWS = [(1, 2), (2, 5), (3, 6), (4, 19), (5, 10), (6, 13)]
KEYPAD = "".join(f"{x}D{y}D" for x, y in ROWS)
KEYBOARD = KEYPAD.replace("D", "<enter>")
DIGITS = "[Digits][Significant]6<enter>"


def slope_line(rows, x_of=lambda x: x, y_of=lambda y: y):
    x, y = numpy.array(rows, float).T
    return f"y on x {numpy.polyfit(x_of(x), y_of(y), 1)[0]:.6g} "


def without(*numbers):
    return [row for number, row in enumerate(ROWS, 1) if number not in numbers]


@pytest.fixture
def app(start):
    """The app with a keyboard, the rows and six digits, in Data."""
    started = start(LARGE, keypad=False)
    started.keyboard(KEYBOARD + "<tab>" + DIGITS + "<backtab>")
    return started


@pytest.mark.parametrize("size", [SMALL, MEDIUM], ids=str)
@pytest.mark.parametrize("name", LAB_JOBS)
def test_a_lab_job_by_keys_alone(name, size, start):
    app = start(size)
    for keys, shown in LAB_JOBS[name]:
        text = app.keypad(keys)
        assert shown in text or size != SMALL, text
    assert shown in text


def test_one_key_leaves_a_row_out_and_takes_it_back(app, start):
    assert "Row 4 left out" in app.keyboard("<up><up><up> ")
    assert slope_line(without(4)) in app.keyboard("<tab>")
    assert len(stored_set(app.data / "data.pfit")[2]) == 6
    app = start(LARGE, keypad=False)
    assert "4 x 4 19" in app.text and slope_line(without(4)) in app.keyboard("<tab>")
    assert "#4x x=4 y=19" in app.keyboard("<tab>" + "<right>" * 4)
    assert "Row 4" in app.keyboard(" ") and slope_line(ROWS) in app.keyboard("<backtab>")
    assert slope_line(without(4)) in app.keyboard("u")


def test_on_a_keypad_too(start):
    app = start()
    assert "Row 6 left out" in app.keypad(KEYPAD + "A##")
    assert "Row 1 left out" in app.keypad("CC B#")
    assert "n 4" in app.keypad("CC")


def test_a_mark_stays_with_its_row_through_deletions_and_new_rows(app):
    app.keyboard("<up> <home><delete>")
    assert slope_line(without(1, 6)) in app.keyboard("<tab>")
    app.keyboard("<backtab>[Go to row]5<enter><delete>[Go to row]<enter>7<enter>15<enter>")
    assert slope_line([*without(1, 6), (7, 15)]) in app.keyboard("<tab>")
    assert slope_line(without(1, 6)) in app.keyboard("uu") and "left out 1" in app.text


def test_an_export_has_all_rows_and_says_which_are_left_out(app, tmp_path):
    app.keyboard("<up><up><up> <tab>[Rows to fit][A range]2<enter><enter><backtab>")
    app.keyboard("[Data sets][Export]")
    names, *rows = csv.reader((tmp_path / "data.csv").open())
    assert names == ["x", "y", "left_out"]
    assert rows == [[str(x), str(y), str(int(x in (1, 4)))] for x, y in ROWS]


def test_too_few_rows_left_are_counted(app):
    assert "1 of 6 rows is left" in app.keyboard("<tab>[Rows to fit][A condition]x>5<enter>")
    assert slope_line(ROWS) in app.keyboard("[Rows to fit][All rows]")


TRANSFORMS = {
    "Square": numpy.square,
    "Square root": numpy.sqrt,
    "1 over it": numpy.reciprocal,
    "ln": numpy.log,
    "log10": numpy.log10,
}


@pytest.mark.parametrize("name", TRANSFORMS)
def test_a_transform_follows_edits_and_is_stored(name, app, start):
    app.keyboard(f"<tab>[Columns][x is][Transform][{name}][Columns][y is][Transform][ln]")
    app.keyboard("<backtab>7<enter>15<enter>")
    line = slope_line([*ROWS, (7, 15)], TRANSFORMS[name], numpy.log)
    assert line in app.keyboard("<tab>") and line in start(LARGE, keypad=False).keyboard("<tab>")


def test_a_row_that_a_transform_cannot_take_is_named_and_can_be_left_out(app):
    text = app.keyboard("7<enter>0<enter><tab>[Columns][y is][Transform][ln]")
    assert "row 7" in text and "ln of 0" in text
    assert slope_line(ROWS, y_of=numpy.log) in app.keyboard("<backtab><up> <tab>")


def test_steps_follow_a_column_that_is_renamed(app):
    app.keyboard("<tab>[Columns][y is][Transform][An expression]y/x<enter>")
    app.keyboard("[Rows to fit][A condition]x>1<enter>")
    line = slope_line([(x, y / x) for x, y in without(1)])
    assert line in app.text
    assert line in app.keyboard("[Columns][Rename x]<erase>time<enter>") and "y/time" in app.text


def test_a_rule_weights_the_rows(app):
    x, y = numpy.array(ROWS, float).T
    text = app.keyboard("<tab>[Error bars][Weights by a rule][1/y²]")
    assert f"slope {numpy.polyfit(x, y, 1, w=1 / y)[0]:.6g} " in text and "1/y^2" in text


def test_a_wrong_derived_result_stays_open_for_correction(app):
    assert "slop" in app.keyboard("<tab>[Results][Derive]g=2*slop<enter>")
    slope = numpy.polyfit(*numpy.array(ROWS).T, 1)[0]
    assert f"g = {2 * slope:.6g} ± " in app.keyboard("e<enter>")
    assert "g: " in app.keyboard("[Model][Polynomial][Degree 2]")


def test_a_parameter_at_its_bound_has_no_error(start):
    app = start(LARGE)
    app.keypad("0D10*2D 1D7*1D 2D4*6D 3D2*9D 4D1*4D C [Model][Growth][decay]")
    assert "upside down" in app.keypad("[Model][Bound a parameter][c] 5D 0D")
    app.keypad("CCC")
    assert "c 0 at its bound" in app.keypad("[Model][Bound a parameter][c] 0D D")
    assert "a 10.39" in app.text


def test_unknowns_are_kept_and_saved_with_errors(start, tmp_path):
    start().keypad(KEYPAD + "AAAAA## C [Results][Unknowns] 8B9D 30D")
    app = start()
    assert "outside the standards" in app.keypad("C [Results][Unknowns]")
    app.keypad("[Save as CSV]")
    first, second = csv.DictReader((tmp_path / "data-unknowns.csv").open())
    x, y = numpy.array(without(4)).T
    slope, intercept = numpy.polyfit(x, y, 1)
    variance = sum((y - intercept - slope * x) ** 2) / 3
    spread = 1 / 2 + 1 / 5 + (8.5 - y.mean()) ** 2 / (slope**2 * 5 * x.var())
    assert float(first["x"]) == pytest.approx((8.5 - intercept) / slope)
    assert float(first["error"]) == pytest.approx((variance * spread) ** 0.5 / slope)
    assert (first["readings"], second["note"]) == ("2", "outside the standards")


def test_a_log_axis_counts_what_it_cannot_show(app):
    app.keyboard("100<enter>0<enter>1000<enter>-1<enter><tab><tab>[Axes][Log x][Axes][Log y]")
    app.press(["home"])  # which only takes the notice away
    assert "2 off the log axis" in app.text and "10" in app.text.split()
    assert "above 0" in app.keyboard("[Axes][Range of x]0<enter>9<enter>")


def test_a_typed_range_sets_the_axis(app):
    assert "100" in app.keyboard("<tab><tab>[Axes][Range of x]0<enter>100<enter>").split()
    assert "100" not in app.keyboard("[Axes][Whole range]").split()


def test_the_graph_is_saved_as_the_command_line_draws_it(start, cli, tmp_path):
    (tmp_path / "t.csv").write_text("<x>,y&\n" + "".join(f"{x},{y}\n" for x, y in ROWS))
    app = start(keypad=False)
    app.keyboard("[Data sets][Import][t.csv]<enter><up><up><up> <tab><tab>[Save as SVG]")
    cli("fit", tmp_path / "t.csv", "--exclude", 4, "--plot", tmp_path / "cli.svg")
    texts = [one.text for one in ElementTree.parse(tmp_path / "t.svg").iter()]
    assert {"<x>", "y&"} <= set(texts)
    assert (tmp_path / "t.svg").read_text() == (tmp_path / "cli.svg").read_text()


@pytest.mark.parametrize(
    "setting",
    [
        "left_out=9-1",
        "where=x>",
        "x_as=cube",
        "y_as==q+",
        "replicates=79",
        "weights=rule",
        "line=best",
        "derive==;;g=(",
        "bounds=c=3",
        "range_x0=5:1",
        "log_y=7",
        "unknown1=a b",
    ],
)
def test_a_damaged_step_keeps_nobody_from_a_tab(setting, start, tmp_path):
    name, _, value = setting.partition("=")
    rows = [list(map(str, row)) for row in ROWS]
    (tmp_path / "data").mkdir()
    (tmp_path / "data/data.pfit").write_bytes(stored(["x", "y"], rows, **{name: value})[PLACE])
    app = start(keypad=False)
    for tab in ("Fit", "Graph", "Data"):
        assert app.keyboard("<tab>m<back>").startswith(tab)
    assert "6 6 13" in app.text


@pytest.mark.parametrize("screen", ["[Predict]<down>", "[Results][Unknowns]"])
@pytest.mark.parametrize(
    "model, is_slow", [("[Polynomial][Degree 2]", True), ("[Line][One line]", False)]
)
def test_a_search_for_x_shows_at_once_that_it_is_working(screen, model, is_slow, start):
    app = start(keypad=False)
    app.keyboard("1<enter>2<enter>2<enter>5<enter>3<enter>9<enter>4<enter>17<enter>")
    app.keyboard(f"<tab>[Model]{model}{screen}7")
    app.keyboard("<enter>")
    assert ("Working" in app.shown) == is_slow
