"""Equations as people write them, and results that say when they are doubtful."""

import json
import math
import random

import pytest

from support import DATA, output_json, write_csv

CASES = json.loads((DATA / "equations.json").read_text())


def assert_near(found, expected):
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_near(found[key], value)
    elif isinstance(expected, list):
        assert [float(one) for one in found] == pytest.approx(expected, rel=1e-6)
    else:
        assert float(found) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_a_case_gives_its_right_values(case, cli, tmp_path):
    (tmp_path / "t.csv").write_text(case["text"])
    assert_near(
        output_json(cli("fit", tmp_path / "t.csv", *case["args"], "--json")), case["expect"]
    )


@pytest.fixture
def fit(cli, tmp_path):
    def run(xs, curve, *arguments, noise=0.01, names="xy"):
        generator = random.Random(1)
        rows = [(x, f"{curve(x) + generator.gauss(0, noise):.5f}") for x in xs]
        return cli("fit", write_csv(tmp_path / "t.csv", names, rows), "--model", *arguments)

    return run


def test_what_was_interpreted_is_said_even_if_the_fit_then_fails(fit):
    result = fit(range(9), lambda x: x * x, "y = a*x^2 + bx + c")
    assert result.returncode == 1 and "bx is one parameter; a product is b*x" in result.stderr
    result = fit(range(9), lambda x: 2 * x, "f(x) = mx + b", "--x", "u", "--y", "t", names="tu")
    assert "read as t = m*u + b" in result.stderr and "t = 0.50" in result.stdout


def test_a_rival_minimum_is_named(fit):
    xs = [burst + step for burst in range(0, 25, 5) for step in (0, 0.1)]
    for model in ("sine", "y = a*sin(w*x + p)"):
        assert (
            "Another minimum fits about as well"
            in fit(xs, lambda x: math.sin(7 * x), model, noise=0.1).stdout
        )
    assert "Another" not in fit(range(20), math.sin, "sine").stdout


def test_parameters_that_the_data_do_not_determine_are_named(fit):
    def tail(x):
        return 60 * math.exp(-0.2 * x - x * x / 2000) + 20

    result = fit(range(12), tail, "gaussian", "--json", noise=0.1)
    found = output_json(result)
    assert found["parameter_errors"]["a"] > found["parameters"]["a"]
    assert (
        found["warnings"][0].startswith("The data do not determine a")
        and "determine" in result.stderr
    )
    level_near_zero = fit(range(12), lambda x: math.exp(-x / 3), "decay", "--json")
    assert output_json(level_near_zero)["warnings"] == []


def test_a_term_whose_digits_are_lost_is_not_called_constant(fit):
    assert "lost all its digits" in fit(range(5, 15), math.sin, "y ~ sin(exp(100*x))").stderr


def test_an_exponential_of_unix_times_says_how_to_write_it(fit):
    times = range(1766200000, 1766200020)
    for x, status in (("x", 1), ("(x - 1766200000)", 0)):
        result = fit(times, lambda x: 0.8 ** (x - times[0]), f"y = a*exp(b*{x}) + c")
        assert result.returncode == status
        assert ("write (x - 1766200000) for x" in result.stderr) == bool(status)


@pytest.mark.parametrize("model", ["linear", "quadratic"])
def test_a_slope_that_may_be_zero_gives_no_interval(model, fit):
    result = fit(range(8), lambda x: 5 + x / 50 + x % 2, model, "--calibrate", 5.6, "--json")
    (found,) = output_json(result)["calibrations"]
    assert found["interval"] == [None, None] and "the slope may be 0" in result.stderr
    assert found["x"] is not None


def test_a_prediction_outside_the_data_has_a_warning(fit):
    result = fit(range(8), lambda x: x, "linear", "--predict", 7, "--predict", 70, "--json")
    assert [one["outside"] for one in output_json(result)["predictions"]] == [False, True]
    assert result.stderr == "pocketfit: warning: --predict 70 is outside the data's range\n"


@pytest.mark.parametrize("time", ["(x-T)", "-(T-x)", "(x/1000-T/1000)*1000", "(x-T+w*0)"])
def test_an_origin_in_the_equation_is_subtracted_before_floats_are_used(time, fit):
    """Doubles lose these x as a board's floats lose a Unix time."""
    origin = 1766200000 * 10**9
    model = f"y = a*exp(-({time.replace('T', str(origin))})/tau) + c"
    held = ["--fix", "w=0"] if "w" in time else []
    xs = range(origin, origin + 360, 30)
    result = fit(xs, lambda x: 20 + 64 * math.exp((origin - x) / 90), model, *held, "--json")
    assert float(output_json(result)["parameters"]["tau"]) == pytest.approx(90, rel=0.01)
