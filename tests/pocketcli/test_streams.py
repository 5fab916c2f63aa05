"""Pipes in and out, and a full disk, under MicroPython and CPython alike."""

import os
import shlex
import subprocess
import sys

import pytest

from support import DATA, output_json, write_csv
from tools.project import FIRMWARE, LIB, micropython

SAMPLE = DATA / "power-law.csv"


@pytest.fixture(params=["MicroPython", "CPython"])
def shell(request, built, tmp_path):
    """Run a line of bash in which `pocketfit` is the program."""
    program = [micropython(), str(built("unix") / "main.py")]
    if request.param == "CPython":
        program = [sys.executable, "-c", "from pockethost import main; exit(main())"]
    (tmp_path / "scratch").mkdir()
    environment = {**os.environ, "PYTHONPATH": f"{LIB}:{FIRMWARE}", "TMPDIR": "scratch"}

    def run(line):
        script = f'pocketfit() {{ {shlex.join(program)} "$@"; }}; {line}'
        options = {"env": environment, "cwd": tmp_path, "capture_output": True, "text": True}
        return subprocess.run(["bash", "-c", script], timeout=60, **options)

    yield run
    assert not list((tmp_path / "scratch").iterdir())


@pytest.mark.parametrize("command", ["fit {} --model power --residuals", "search {}"])
def test_a_pipe_is_read_as_a_file_is(command, shell):
    expected = output_json(shell(f"pocketfit {command.format(SAMPLE)} --json"))
    for path, feed in [
        ("-", f"cat {SAMPLE} |"),
        ("/dev/stdin", f"cat {SAMPLE} |"),
        (f"<(iconv -t utf-16 {SAMPLE})", ""),
        (f"- < {SAMPLE}", ""),
    ]:
        assert output_json(shell(f"{feed} pocketfit {command.format(path)} --json")) == expected


def test_empty_input_is_said(shell):
    result = shell("true | pocketfit fit -")
    assert result.returncode == 1 and "no points" in result.stderr


def test_a_closed_pipe_ends_quietly(shell, tmp_path):
    write_csv(tmp_path / "long.csv", "xy", [[x, x * x % 97] for x in range(4000)])
    result = shell("pocketfit fit long.csv --residuals | head -1")
    assert (result.stdout, result.stderr) == ("long.csv: y against x, 4000 points\n", "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("command", [f"fit {SAMPLE}", f"search {SAMPLE} --json", "--help"])
def test_a_full_disk_is_said(command, shell):
    result = shell(f"pocketfit {command} > /dev/full")
    assert result.stderr == "pocketfit: cannot write the result: the disk is full\n"
    assert result.returncode == 1
