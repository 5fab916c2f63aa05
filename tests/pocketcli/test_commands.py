from decimal import Decimal

import pytest
from PIL import Image

from pocketplot.colours import INK, SERIES
from support import DATA, output_json, write_csv

SAMPLE = DATA / "sample.csv"


@pytest.fixture
def table(tmp_path):
    return lambda rows, names="xy": write_csv(tmp_path / "points.csv", names, rows)


def test_the_text_table_names_its_columns_and_obeys_rounding(cli):
    lines = [" ".join(line.split()) for line in cli("fit", SAMPLE).stdout.splitlines()]
    assert lines[0].endswith("sample.csv: y against x, 24 points")
    assert "orthogonal 0.849 ± 0.47 -0.098 ± 0.28" in lines
    assert "0.849204786598537" in cli("fit", SAMPLE, "--digits", 15).stdout
    assert "0.341 ± 0.187 -0.112" in " ".join(cli("fit", SAMPLE, "--digits", 3).stdout.split())
    assert "2.61 ± 1.43 -0.05 " in " ".join(cli("fit", SAMPLE, "--decimals=2").stdout.split())
    assert "26/525" in cli("fit", DATA / "timestamps.csv", "--fractions").stdout


def test_undefined_values_are_null_with_a_why(cli, table):
    found = output_json(cli("fit", table([[2, 1], [2, 5]]), "--json"))
    assert (found["r"], found["why"]) == (None, "x is constant")
    assert found["lines"]["y_on_x"]["slope"] is None
    assert "x is constant" in found["lines"]["y_on_x"]["why"]
    assert (found["lines"]["x_on_y"]["slope"], found["lines"]["x_on_y"]["x"]) == (None, 2)
    found = output_json(cli("fit", table([[1, 1], [2, 5]]), "--json", "--model", "linear"))
    assert found["std_errors"] == [None, None]
    assert "needs 1 more point" in found["why"]


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["fit"], "needs a FILE"),
        (["plot", SAMPLE], "unknown command plot"),
        (["fit", SAMPLE, "--colour"], "unknown option --colour"),
        (["fit", SAMPLE, "--digits"], "--digits needs a value"),
        (["fit", SAMPLE, "--digits", "0"], "from 1 to 15"),
        (["fit", SAMPLE, "--relative", "--weights", "x"], "does not go with --relative"),
        (["fit", SAMPLE, "--model", "y ~ x )"], "position 7"),
        (["fit", SAMPLE, "--model", "quintic"], "unknown model quintic"),
        (["fit", SAMPLE, "--x", "time"], "the columns are x, y"),
        (["fit", SAMPLE, "--x", "x", "--y", "x"], "the same column"),
        (["fit", SAMPLE, "--ratio", "-1"], "above 0"),
        (["fit", SAMPLE, "--equal"], "needs --plot"),
        (["search", SAMPLE, "--poly", "3:2"], "MIN:MAX"),
        (["search", SAMPLE, "--powers", "1,two"], "not a number"),
        (["--size", "99x99"], "128x64"),
        ([], "needs a terminal"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_call_exits_with_2(arguments, cause, cli):
    result = cli(*arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr


@pytest.mark.parametrize(
    "rows, options, cause",
    [
        ([[1, 2]], [], "needs 1 more point"),
        ([], [], "no points"),
        ([[1, 2], [1, 2]], [], "x is constant and y is constant"),
        ([[1, 2], ["", 3], [0, 0]], ["--model", "power"], "row 3, column x: ln of 0 (line 4)"),
        ([[1, '"1,234"'], [2, 5]], [], "give --decimal-mark comma"),
        ([["01/02/2024", 1], ["02/02/2024", 2]], [], "give --date-order dmy"),
        ([[1, 2], [2, 3], [120, 4, 594]], [], "--skip-bad"),
    ],
)
def test_data_that_cannot_be_fitted_exit_with_1(rows, options, cause, cli, table):
    result = cli("fit", table(rows), *options)
    assert (result.returncode, result.stdout) == (1, "")
    assert cause in result.stderr


def test_files_that_cannot_be_read_or_written(cli, tmp_path, table):
    assert "no such file" in cli("fit", tmp_path / "absent.csv").stderr
    assert "folder" in cli("fit", tmp_path).stderr
    assert "cannot write" in cli("fit", SAMPLE, "--plot", tmp_path / "no" / "plot.png").stderr
    points = table([[1, 2], [2, 3]])
    assert cli("fit", points, "--plot", f"{tmp_path}/./points.csv").returncode == 2
    assert points.read_text().startswith("x,y")


def test_a_job_that_outgrows_the_heap_is_refused(cli):
    result = cli("search", DATA / "power-law.csv", heap="80k")
    assert (result.returncode, result.stdout) == (1, "")
    assert "out of memory" in result.stderr and "Traceback" not in result.stderr


def test_names_stay_text(cli, table):
    path = table([[1, 2], [2, 5]], ["a\x1b[31m\x07\x9b", '"b ""é"" \\ 😀"'])
    assert not set("\x1b\x07\x9b") & set(
        cli("fit", path).stdout + cli("fit", path, "--x", "q").stderr
    )
    assert output_json(cli("fit", path, "--json"))["y"]["column"] == 'b "é" \\ 😀'


def test_predictions_calibrations_and_residuals(cli, table):
    path = table([[0, 1], [1, 2], [2, 4], [3, 8]])
    options = ["--model", "base", "--predict", "5", "--calibrate", "8", "--residuals"]
    found = output_json(cli("fit", path, *options, "--json"))
    assert found["parameters"] == {"a": 1, "b": 2}
    assert found["predictions"] == [{"x": [5], "y": 32, "interval": [32, 32], "outside": True}]
    assert found["calibrations"] == [
        {"y": 8, "readings": 1, "x": 3, "x_error": 0, "interval": [3, 3], "outside": False}
    ]
    assert found["rows"][1] == {
        "line": 3,
        "row": 2,
        "x": [1],
        "y": 2,
        "fitted": Decimal("0.693147180559945"),
        "residual": 0,
        "residual_y": 0,
        "x_from_y": 1,
    }
    text = cli("fit", path, *options).stdout
    assert "those of ln(y)" in text and "where y = 8:" in text


def test_plane_and_deming(cli, table):
    path = table([[0, 0, 2], [1, 0, 2], [0, 3, 2], [5, 5, 2]], "uvw")
    plane = output_json(cli("fit", path, "--plane", "--json"))["plane"]
    assert plane == {"normal": [0, 0, 1], "distance": 2, "dispersion": 0, "rms_distance": 0}
    assert "normal w" in cli("fit", path, "--plane").stdout
    lines = output_json(cli("fit", SAMPLE, "--ratio", "1e30", "--json"))["lines"]
    assert lines["orthogonal"]["slope"] == lines["y_on_x"]["slope"]


def test_search_options(cli):
    options = ["--x", "z", "--y", "x", "--powers", "-1,0,1", "--powers", "x=1", "--json"]
    found = output_json(cli("search", DATA / "search-two.csv", *options))
    assert (found["columns"], found["tried"]) == (["z", "x"], 3)
    result = cli("search", DATA / "search-one.csv", "--top", "1")
    assert "y ~ x^2" in result.stdout and result.stderr == ""
    degrees = output_json(cli("search", DATA / "best-degree.csv", "--poly", "8:10", "--json"))
    assert degrees["best_degree"] is None
    assert degrees["degrees"][2]["why"] == "needs 1 more point"


def test_plots_are_png_files(cli, tmp_path):
    target = tmp_path / "plot.png"
    assert cli("fit", SAMPLE, "--plot", target).returncode == 0
    with Image.open(target) as image:
        assert image.size == (320, 222)
        assert {INK, SERIES, SERIES + 1, SERIES + 2} <= set(image.tobytes())
    options = ["--model", "y ~ poly(x,2)", "--view", "residuals", "--size", "128x64"]
    assert cli("fit", SAMPLE, "--plot", target, *options).returncode == 0
    with Image.open(target) as image:
        assert (image.size, len(set(image.tobytes()))) == ((128, 64), 2)


@pytest.mark.parametrize(
    "ys, cause",
    [
        (["-1.0", 2, 5, 14], "row 1, column y: ln of -1.0 (line 2);"),
        ([2, 5, "-1e0", 14, 0, 30, -7], "row 3, column y: ln of -1e0 (line 4), and 2 more rows;"),
        (
            [3, -2, -5, 0, -9],
            "row 1, column y: ln of 3 among negative values (line 2), and 1 more",
        ),
        ([-1, 1, -2, 2], "row 1, column y: ln of -1 (line 2), and 1 more row;"),
    ],
)
def test_the_rows_of_the_rarer_sign_are_named(ys, cause, cli, table):
    result = cli("fit", table(enumerate(ys)), "--model", "exp")
    assert (result.returncode, result.stdout) == (1, "") and cause in result.stderr


@pytest.mark.parametrize(
    "options", [["--model", "power"], ["--model", "y ~ sqrt(x)", "--relative"]]
)
def test_skip_bad_leaves_out_and_lists_the_rows_that_a_model_cannot_take(
    options, cli, table, tmp_path
):
    good = [[1, 2], [2, 5], [3, 14], [4, 30]]
    options = [*options, "--residuals", "--json", "--plot", tmp_path / "plot.png"]
    expected = output_json(cli("fit", table([["#"], *good[:2], ["#"], *good[2:]]), *options))
    plot = (tmp_path / "plot.png").read_bytes()
    for row, number in zip(expected["rows"], (2, 3, 5, 6)):
        row["row"] = number  # a bad row keeps its number, and a comment has none
    result = cli("fit", table([[-1, -1], *good[:2], [9, 0], *good[2:]]), *options, "--skip-bad")
    assert "2 rows that the model cannot take left out: lines 2, 5\n" in result.stderr
    assert (output_json(result), (tmp_path / "plot.png").read_bytes()) == (expected, plot)


def test_digits_that_cancel_are_worked_out_again(cli, table):
    path = table([[10**30 + i, 10**30 + i + 3] for i in range(5)])
    result = cli("fit", path, "--model", "ln(y) ~ ln(x)", "--json")
    # The residuals are those of i^2, which are 2, -1, -2, -1, 2, times 1.5/x^3.
    assert output_json(result)["sse"] == Decimal("3.15e-179") and result.stderr == ""


def test_several_solutions_are_said(cli, table):
    arguments = ["fit", table([[-1, 1], [2, 4], [4, 16]]), "--model", "y ~ x^2", "--calibrate", 9]
    assert output_json(cli(*arguments, "--json"))["calibrations"] == [
        {
            "y": 9,
            "readings": 1,
            "x": 3,
            "x_error": 0,
            "interval": [3, 3],
            "outside": False,
            "solutions": [3, -3],
        }
    ]
    assert "several solutions" in cli(*arguments).stdout


def test_the_weight_that_is_assumed_is_said_and_can_be_given(cli, table):
    points = [[1, 2], [2, 3], [3, 5], [4, 4]]
    plain = output_json(cli("fit", table(points), "--predict", 2, "--json"))["predictions"][0]
    arguments = [
        "fit",
        table([[*p, 100] for p in points], "xyw"),
        "--weights",
        "w",
        "--predict",
        2,
    ]
    text = " ".join(cli(*arguments).stdout.split())
    assert "sd y are those of a point of weight 1" in text and "new point's weight 1" in text
    found = output_json(cli(*arguments, "--predict-weight", 100, "--json"))
    assert found["predictions"] == [{**plain, "weight": 100}]
    assert cli(*arguments, "--predict-weight", 0).returncode == 2


def test_a_search_says_when_the_other_ranking_picks_another_model(cli, table):
    path = table(enumerate(["2.1", "3.9", "6.2", "7.8", "10.3"], 1))
    assert "--rank likelihood picks ln(y) ~ ln(x)\n" in cli("search", path).stdout
    assert "--rank r2 picks y^-3 ~ x^-3\n" in cli("search", path, "--rank", "likelihood").stdout
    best = output_json(cli("search", path, "--rank=likelihood", "--json", "--digits=11"))[
        "models"
    ][0]
    assert best["log_likelihood"] == Decimal("9.2590611168")
    assert "picks" not in cli("search", DATA / "search-one.csv").stdout


@pytest.mark.parametrize("end", ["\n", "\r", "\r\n", "\r\r\n", "\r\r\r\n"], ids=repr)
def test_lines_are_counted_alike_whatever_ends_them(end, cli, tmp_path):
    lines = ["x,y", *(f"{x},{x % 7}" for x in range(700)), "", "1,two", "5,5"]
    (tmp_path / "t.csv").write_bytes(end.join([*lines, ""]).encode())
    assert "line 703, column 2" in cli("fit", tmp_path / "t.csv").stderr


def test_skip_bad_leaves_out_a_y_of_zero_from_a_search_by_relative_error(cli, table):
    path = table([[x, x * x] for x in range(6)])
    assert "relative error of 0" in cli("search", path, "--relative").stderr
    for more in ([], ["--poly", "1:2"]):
        result = cli("search", path, "--relative", "--skip-bad", "--json", *more)
        assert output_json(result)["n"] == 5 and "left out: line 2\n" in result.stderr
