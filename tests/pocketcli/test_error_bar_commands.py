"""Error bars, the robust line and calibration on the command line."""

from decimal import Decimal

import pytest
from PIL import Image

from pocketplot.colours import MUTED, SERIES, SHADE
from support import DATA, output_json, read_rows, write_csv

PEARSON = DATA / "pearson.csv"
BOTH = ["--sigma-x", "sx", "--sigma-y", "sy"]


@pytest.fixture
def zigzag(tmp_path):
    """About y = 2x, with residuals of 1 and -1, so that chi2 is 8 / sigma^2."""
    ys = [2 * x + miss for x, miss in enumerate([1, -1, -1, 1, 1, -1, -1, 1])]
    return write_csv(tmp_path / "zigzag.csv", ["t", "volts"], enumerate(ys))


@pytest.mark.parametrize(
    "sigma, words",
    [
        ("1", "The scatter agrees with the error bars"),
        ("0.1", "scatter 12 times as much as their error bars allow"),
        ("1e-9", "p below 1e-300"),
        ("10", "the bars may be too large"),
    ],
)
def test_it_says_whether_scatter_and_error_bars_agree(sigma, words, zigzag, cli):
    assert words in " ".join(cli("fit", zigzag, "--sigma-y", sigma).stdout.split())
    found = output_json(cli("fit", zigzag, "--sigma-y", sigma, "--json"))
    assert (found["chi2"], found["dof"]) == (8 / Decimal(sigma) ** 2, 6)
    assert float(found["parameter_errors"]["b"]) == pytest.approx(float(sigma) / 42**0.5)


def test_a_formula_has_its_errors_by_term_and_residuals_in_sigmas(zigzag, cli):
    options = ["--model", "volts ~ t", "--sigma-y", "0.5", "--residuals"]
    found = output_json(cli("fit", zigzag, *options, "--json"))
    assert list(found["parameter_errors"].items()) == list(
        zip(found["terms"], found["std_errors"])
    )
    assert [row["residual_in_sigmas"] for row in found["rows"][:2]] == [2, -2]
    assert cli("fit", zigzag, *options).stdout.split()[-4:-2] == ["1.00", "2.00"]


def test_a_column_of_errors_is_not_taken_for_x_or_y(cli, tmp_path):
    rows = [[x, sx, y, sy] for x, y, sx, sy in read_rows("pearson.csv")[1]]
    path = write_csv(tmp_path / "lab.csv", ["U", "dU", "I", "dI"], rows)
    found = output_json(cli("fit", path, "--sigma-x", "dU", "--sigma-y", "c4", "--json"))
    assert found["lines"] == output_json(cli("fit", PEARSON, *BOTH, "--json"))["lines"]


@pytest.mark.parametrize("more", [[], ["--model", "decay"], ["--sigma-x", "0"]], ids=str)
@pytest.mark.parametrize(
    "cell, why", [("-1", "negative sigma -1"), ("0", "sigma is 0"), ("", "no sigma")]
)
def test_a_bad_sigma_names_its_row_and_can_be_skipped(cell, why, more, cli, tmp_path):
    names, rows = read_rows("cooling.csv")
    rows = [[*row, "0.2"] for row in rows]
    good = write_csv(tmp_path / "good.csv", [*names, "s"], rows)
    bad = write_csv(tmp_path / "bad.csv", [*names, "s"], [*rows[:2], [3, 7, cell], *rows[2:]])
    options = ["--sigma-y", "s", *more, "--json"]
    refused = cli("fit", bad, *options)
    assert refused.returncode == 1 and f"row 3, column s: {why} (line 4)" in refused.stderr
    assert output_json(cli("fit", bad, *options, "--skip-bad")) == output_json(
        cli("fit", good, *options)
    )


@pytest.mark.parametrize(
    "options, words",
    [
        ("--sigma-x sx", "needs --sigma-y"),
        ("--sigma-y 0", "above 0"),
        ("--sigma-y -2", "negative"),
        ("--sigma-y nope", "unknown column nope"),
        ("--sigma-y sy --relative", "does not go with --relative"),
        ("--sigma-y sy --weights sx", "does not go with --sigma-y"),
        ("--sigma-y sy --sigma-x sx --model exp", "for straight lines"),
        ("--sigma-y sy --plane", "does not go with --plane"),
        ("--robust --model exp", "for straight lines"),
        ("--predict 1 --predict-sigma 1", "needs --sigma-y"),
        ("--calibrate 1,,2", "not a number"),
        ("--band", "needs --plot"),
    ],
)
def test_a_wrong_call(options, words, cli):
    result = cli("fit", PEARSON, *options.split())
    assert result.returncode == 2 and words in result.stderr and not result.stdout


def test_a_vertical_or_missing_york_line_leaves_the_others(cli, tmp_path):
    path = write_csv(tmp_path / "upright.csv", "xy", [[3, 1], [3, 2], [3, 4]])
    lines = output_json(cli("fit", path, "--sigma-x", 1, "--sigma-y", 1, "--robust", "--json"))[
        "lines"
    ]
    assert lines["york"]["x"] == lines["orthogonal"]["x"] == 3
    assert (
        lines["york"]["slope"] is lines["york"]["chi2"] is lines["median_median"]["slope"] is None
    )
    assert "same median x" in lines["median_median"]["why"]


def test_calibration_from_several_readings_by_each_line(zigzag, cli):
    result = cli("fit", zigzag, "--calibrate", "6,7,8", "--calibrate", "40", "--json")
    mean, far = output_json(result)["calibrations"]
    assert (mean["y"], mean["readings"], mean["x"], mean["outside"]) == (
        7,
        3,
        Decimal("3.5"),
        False,
    )
    assert float(mean["x_error"]) == pytest.approx((8 / 6 * (1 / 3 + 1 / 8)) ** 0.5 / 2)
    assert far["outside"] and result.stderr.count("outside the data's range") == 1
    assert far["lines"]["y_on_x"].items() <= far.items()
    assert float(far["lines"]["x_on_y"]["x"]) == pytest.approx(3.5 + 33 * 84 / 176)
    deming = output_json(
        cli("fit", zigzag, "--calibrate", 40, "--ratio", "1e-30", "--robust", "--json")
    )
    lines = deming["calibrations"][0]["lines"]
    assert (
        lines["orthogonal"] == far["lines"]["x_on_y"] and lines["median_median"]["x_error"] is None
    )


def test_compare_weighs_by_error_bars(cli, tmp_path):
    rows = [[x, 3 * x + 1 + x % 2 / 100, "0.01"] for x in range(1, 8)] + [[8, 60, 1000]]
    path = write_csv(tmp_path / "one-poor.csv", "xys", rows)
    assert (
        output_json(cli("compare", path, "--sigma-y", "s", "--json"))["models"][0]["model"]
        == "linear"
    )


def test_the_plot_has_bars_a_band_and_all_five_lines(cli, tmp_path):
    def counts(*options):
        result = cli("fit", PEARSON, *options, "--plot", tmp_path / "out.png")
        assert result.returncode == 0, result.stderr
        return Image.open(tmp_path / "out.png").histogram()

    plain, full = counts(), counts(*BOTH, "--robust", "--band")
    assert not any(plain[SERIES + 3 : SHADE + 1]) and all(full[SERIES : SHADE + 1])
    assert full[MUTED] > plain[MUTED] + 100
    assert counts("--band")[SHADE] > 1000
