"""Published and certified answers, from the precompiled command line under MicroPython."""

from decimal import Decimal

import pytest

from pocketcli.command import obey
from support import CASES, DATA, NIST, assert_digits, needs_nist, output_json
from tools import certify


@pytest.mark.parametrize("case", CASES, ids=lambda case: " ".join(case["args"]))
def test_worked_example(case, cli, capsys, monkeypatch):
    heap = "128k" if len(case["args"]) == 2 else "256k"
    result = cli(*case["args"], "--json", cwd=DATA, heap=heap)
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


def test_right_digits_counts_down_to_none():
    truth = [Decimal("1.23456789012345")]
    values = ["1.23456789012346", "1.23456789012347", "1.2349", "-7"]
    assert [certify.right_digits([Decimal(value)], truth) for value in values] == [15, 14, 4, 0]
