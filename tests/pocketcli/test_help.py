"""Calls as a newcomer types them."""

import re
import shlex
import shutil

import pytest

from pocketcli.console.arguments import _FLAGS, parse_call
from support import DATA


@pytest.fixture
def folder(tmp_path):
    for name in ("cooling.csv", "serial.txt"):
        shutil.copy(DATA / name, tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    "call", ["cooling.csv --model exp", "--model exp cooling.csv", "tea --model exp"]
)
def test_a_file_alone_is_fitted(call, cli, folder):
    shutil.copy(folder / "cooling.csv", folder / "tea")
    assert cli(*call.split(), "--json", cwd=folder).stdout == (
        cli("fit", "cooling.csv", "--model", "exp", "--json", cwd=folder).stdout or None
    )


@pytest.mark.parametrize(
    ("call", "meant"),
    [
        ("comapre serial.txt", "compare"),
        ("serial.txt --model decya", "decay"),
        ("serial.txt --model Exponential", "exp"),
        ("serial.txt --model gauss", "gaussian"),
        ("serial.txt --model quadratc", "quadratic"),
        ("serial.txt --x laod", "load"),
        ("serial.txt --model raw~lod", "load"),
        ("serial.txt --model raw~sqr(load)", "sqrt"),
        ("serial.txt --modle exp", "--model"),
        ("serial.txt --sigmay 1", "--sigma-y"),
        ("search serial.txt --rank likelyhood", "likelihood"),
        ("--keypda", "--keypad"),
        ("serial.txt --x q", ""),
        ("serial.txt --colour", ""),
    ],
)
def test_a_slip_gets_the_nearest_word(call, meant, cli, folder):
    result = cli(*call.split(), cwd=folder)
    assert result.returncode == 2
    assert re.findall(r"did you mean (\S+)\?", result.stderr) == meant.split()


def test_a_flag_of_another_command_is_placed(cli):
    assert "it goes with search" in cli("fit", "x.csv", "--top", 3).stderr


@pytest.mark.parametrize("command", ["", *_FLAGS])
def test_a_commands_help_has_its_flags_and_an_example_that_works(command, cli, folder):
    text = cli(*command.split(), "--help").stdout
    assert text == cli("help", *command.split()).stdout
    flags = _FLAGS.get(command, "help model plot").replace("=", "").split()
    flags += ["robust"] if command == "fit" else []
    assert set(re.findall(r"--([a-z-]+)", text)) == set(flags)
    example = shlex.split(re.search(r"example: pocketfit (.*)", text)[1])
    assert parse_call(example).command == (command or "fit")
    assert command == "app" or cli(*example, cwd=folder).returncode == 0
