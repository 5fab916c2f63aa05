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
    assert lines[0].endswith("sample.csv: x is x, y is y")
    assert "orthogonal 0.849204786598537 -0.098107516972449" in lines
    assert "0.341 -0.112" in " ".join(cli("fit", SAMPLE, "--digits", 3).stdout.split())
    assert "2.61 -0.05 " in " ".join(cli("fit", SAMPLE, "--decimals=2").stdout.split())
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
        (["fit", SAMPLE, "--model", "cubic"], "unknown model cubic"),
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
        ([[1, 2], ["", 3], [0, 0]], ["--model", "power"], "row 2, column x: ln of 0 (line 4)"),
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
    assert found["predictions"] == [{"x": [5], "y": 32, "interval": [32, 32]}]
    assert found["calibrations"] == [{"y": 8, "x": 3}]
    assert found["rows"][1] == {"line": 3, "fitted": Decimal("0.693147180559945"), "residual": 0}
    text = cli("fit", path, *options).stdout
    assert "least squares in ln(y) ~ x" in text and "calibration at y = 8" in text


def test_plane_and_deming(cli, table):
    path = table([[0, 0, 2], [1, 0, 2], [0, 3, 2], [5, 5, 2]], "uvw")
    plane = output_json(cli("fit", path, "--plane", "--json"))["plane"]
    assert plane == {"normal": [0, 0, 1], "distance": 2, "dispersion": 0}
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
