"""Published and certified answers, from the precompiled command line under MicroPython."""

import json
from decimal import Decimal

import pytest

from pocketcli.command import obey
from support import CASES, DATA, NIST, assert_digits, needs_nist, output_json
from tools.certify import linear as certify
from tools.certify.nonlinear import Run

CURVES = json.loads((DATA / "curves.json").read_text(), parse_float=Decimal)


@pytest.mark.parametrize("case", CASES, ids=lambda case: " ".join(case["args"]))
def test_worked_example(case, cli, capsys, monkeypatch):
    result = cli(*case["args"], "--json", cwd=DATA)
    assert_digits(output_json(result), case["expect"])
    monkeypatch.chdir(DATA)
    assert obey([*case["args"], "--json"]) == 0
    assert capsys.readouterr().out == result.stdout  # CPython prints the very same


@needs_nist
@pytest.mark.parametrize("name", certify.MODELS)
def test_nist_to_one_unit_in_the_fifteenth_digit(name, built):
    truths = certify.certified(NIST / f"{name}.dat")
    found = certify.by_pocketfit(built("unix") / "main.py", NIST / f"{name}.dat")
    for figure, values in truths.items():
        assert values
        assert certify.right_digits(found[figure], values) == 15, figure


def assert_close(actual, expected):
    for key, value in expected.items():
        if isinstance(value, dict):
            assert_close(actual[key], value)
        else:
            assert abs(actual[key] - value) <= abs(value) * Decimal("1e-11"), key


@pytest.mark.parametrize("case", CURVES, ids=lambda case: case["name"])
def test_worked_curve(case, cli, capsys, tmp_path):
    (tmp_path / "points.csv").write_text(case["text"])
    arguments = ["fit", str(tmp_path / "points.csv"), *case["args"], "--json"]
    result = cli(*arguments)
    assert_close(output_json(result), case["expect"])
    assert obey(arguments) == 0
    assert capsys.readouterr().out == result.stdout


@needs_nist
@pytest.mark.parametrize(
    "name", ["BoxBOD", "ENSO", "Lanczos3", "MGH10", "MGH17", "Nelson", "Roszman1"]
)
@pytest.mark.sweep
def test_nist_curves_from_the_far_start(name, built):
    run = Run(NIST / "nonlinear" / f"{name}.dat", 1)
    assert run.values and min(run.by_pocketfit(built("unix") / "main.py")) >= 10


def test_right_digits_counts_down_to_none():
    truth = [Decimal("1.23456789012345")]
    values = ["1.23456789012346", "1.23456789012347", "1.2349", "-7"]
    assert [certify.right_digits([Decimal(value)], truth) for value in values] == [15, 14, 4, 0]
