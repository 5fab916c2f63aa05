"""Curves on the command line. The figures for cooling.csv are those of curves.json."""

from decimal import Decimal

import pytest
from PIL import Image

from support import DATA, output_json, write_csv

COOLING = DATA / "cooling.csv"


def test_an_equation_with_some_starts_is_the_named_curve(cli):
    named = output_json(cli("fit", COOLING, "--model", "decay", "--json"))
    equation = ["--model", "T = a*exp(b*t) + c", "--json"]
    for starts in ([], ["--start", "b=-1"], ["--start", "a=50, b=-1e-2", "--start", "c=0"]):
        own = output_json(cli("fit", COOLING, *equation, *starts))
        assert own == named | {"equation": "T = a*exp(b*t) + c"}
    assert list(named["intervals"]) == list(named["parameter_errors"]) == ["a", "b", "c"]
    assert [round(end, 2) for end in named["intervals"]["a"]] == [
        Decimal("66.32"),
        Decimal("67.27"),
    ]


def test_a_held_parameter_is_marked(cli):
    arguments = ["fit", COOLING, "--model", "decay", "--fix", "c=20"]
    found = output_json(cli(*arguments, "--json"))
    assert (found["fixed"], found["parameters"]["c"]) == (["c"], 20)
    assert "c 20 fixed" in " ".join(cli(*arguments).stdout.split())


def test_prediction_calibration_and_residuals_agree(cli):
    more = ["--predict", 4, "--calibrate", "59.8", "--residuals", "--json"]
    found = output_json(cli("fit", COOLING, "--model", "decay", *more))
    row, prediction = found["rows"][2], found["predictions"][0]
    assert prediction["interval"][0] < prediction["y"] == row["fitted"] < prediction["interval"][1]
    assert round(row["fitted"] + row["residual"], 12) == Decimal("59.8")
    a, b, c = found["parameters"].values()
    assert round(found["calibrations"][0]["x"] - ((Decimal("59.8") - c) / a).ln() / b, 12) == 0


def test_the_plot_has_the_curve(cli, tmp_path):
    pictures = set()
    for model in (["decay"], ["T = a*exp(b*t) + c", "--start", "b=-1"], ["linear"]):
        assert not cli("fit", COOLING, "--plot", tmp_path / "a.png", "--model", *model).returncode
        pictures.add(Image.open(tmp_path / "a.png").tobytes())
    assert len(pictures) == 2


def test_no_minimum_prints_no_result(cli, tmp_path):
    path = write_csv(tmp_path / "line.csv", "xy", [(x, 2 * x) for x in range(1, 6)])
    result = cli("fit", path, "--model", "decay", "--json")
    assert (result.returncode, result.stdout) == (1, "") and "line fits" in result.stderr


def test_rows_outside_the_domain_are_named_or_skipped(cli, tmp_path):
    rows = [(-1, 5), (1, 2), (2, "8.1"), (3, "17.9"), (4, 32)]
    arguments = ["fit", write_csv(tmp_path / "p.csv", "xy", rows), "--model", "power", "--direct"]
    assert "(line 2)" in cli(*arguments).stderr
    assert output_json(cli(*arguments, "--skip-bad", "--json"))["n"] == 4


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["--model", "exp", "--fix", "a=1"], "see also --direct"),
        (["--model", "T~t", "--direct"], "write an equation"),
        (["--model", "decay", "--start", "b"], "a=1,b=2"),
        (["--model", "T=a*t", "--x", "t"], "names its own columns"),
        (["--model", "T=a*exp(b"], "position"),
    ],
)
def test_a_wrong_call(arguments, cause, cli):
    result = cli("fit", COOLING, *arguments)
    assert result.returncode == 2 and cause in result.stderr


def test_the_best_of_a_comparison_can_be_fitted_by_its_name(cli):
    models = output_json(cli("compare", COOLING, "--json"))["models"]
    assert models[0]["model"] == "decay"
    assert "ln of 0" in {model["model"]: model for model in models}["log"]["why"]
    for model in models[:7]:
        flags = ["--model", model["model"], *["--direct"] * model["direct"], "--json"]
        found = output_json(cli("fit", COOLING, *flags))
        assert all(found[key] == model[key] for key in ("aicc", "r2", "residual_sd"))
