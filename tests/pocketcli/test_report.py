"""What a person reads. Expected values are those of curves.json, or worked out here."""

import math
import re
from fractions import Fraction

import pytest

from support import DATA, output_json, write_csv


def report(result):
    assert result.returncode == 0, result.stderr
    return [" ".join(line.split()) for line in result.stdout.splitlines() if line]


def test_the_equation_then_the_values_then_the_verdict(cli):
    lines = report(cli("fit", "cooling.csv", "--model", "decay", cwd=DATA))
    assert lines[:3] == [
        "cooling.csv: T against t, 8 points",
        "T = 66.80 exp(-0.1395 t) + 21.36",
        "value error 95% interval",
    ]
    assert lines[4] == "b -0.13949 ± 0.0011 -0.1422 to -0.1368"
    assert lines[7] == "residual sd 0.140 r2 0.999972"


@pytest.mark.parametrize("options", [[], ["--model", "linear"], ["--model", "log"]])
def test_no_value_is_said_twice(options, cli):
    text = cli("fit", DATA / "two-predictors.csv", *options, "--digits", 15).stdout
    long = re.findall(r"\d\.\d{10,}", re.sub(r".* = .*|.* to .*|normal .*", "", text))
    assert len(long) == len(set(long)) >= 2


@pytest.mark.parametrize("model", ["linear", "quadratic", "quartic", "y ~ poly(x,7)"])
@pytest.mark.parametrize("offset", [0, 2000, 1766200000])
def test_the_rounded_equation_is_still_the_curve(model, offset, cli, tmp_path):
    rows = [(offset + x, round(20 + 3 * math.sin(x / 7) + x % 3 / 10, 2)) for x in range(30)]
    arguments = ["fit", write_csv(tmp_path / "t.csv", "xy", rows), "--model", model]
    found = output_json(cli(*arguments, "--residuals", "--json"))
    equation = cli(*arguments).stdout.split("\n\n")[1].partition("=")[2]
    origin = re.search(r"\(x - (\d+)\)", equation)
    equation, origin = (
        (equation.replace(origin[0], "x"), int(origin[1])) if origin else (equation, 0)
    )
    assert not re.search(r"[1-9]\d{15}", equation.replace(".", ""))
    terms = re.findall(r"([-+]?) ?([\d.]+(?:e-?\d+)?)( x\^?(\d*))?", equation)
    for (x, _), row in zip(rows, found["rows"]):
        y = sum(
            Fraction(s + c) * (x - origin) ** int(power or bool(has_x))
            for s, c, has_x, power in terms
        )
        assert abs(y - Fraction(row["fitted"])) < Fraction(found["residual_sd"]) / 4


def test_a_named_model_whose_a_is_out_of_range_is_given_as_it_was_fitted(cli):
    lines = report(cli("fit", DATA / "timestamps.csv", "--model", "exp"))
    assert lines[1].startswith("ln(y) = -4027254") and lines[4].startswith("x 0.00228")
    assert "out of range" in lines[5]


def test_searches_are_tables(cli):
    lines = report(cli("search", DATA / "search-two.csv", "--top", 2))
    assert lines[1:3] == ["r2 rms error equation", "1 1 0 y = 3 + 2 x^2 + 20/z"]
    lines = report(cli("search", DATA / "exact-parabola.csv", "--poly", "1:3"))
    assert lines[1:3] == ["y = x + x^2", "degree aicc r2 adj r2 sse"]
    assert lines[4] == "2 none 1 1 0 best; the fit is perfect"
