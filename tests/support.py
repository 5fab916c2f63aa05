"""What the tests share: running MicroPython, and comparing digits."""

import json
import os
import subprocess
import zlib
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from pathlib import Path

import mpmath
import pytest

from pocketstore.records import whole_file
from tools.project import ROOT, micropython, source_environment

DATA = ROOT / "examples" / "data"
DEVICE = ROOT / "tests" / "device"
STANDINS = ROOT / "tests" / "standins"
CASES = json.loads((DATA / "cases.json").read_text())
LAYOUTS = json.loads((DATA / "layouts.json").read_text())
TABLES = json.loads((DATA / "tables.json").read_text())
NIST = ROOT / os.environ.get("NIST", "../shared/nist")
needs_nist = pytest.mark.skipif(not NIST.is_dir(), reason=f"no NIST data sets in {NIST}; set NIST")

mpmath.mp.dps = 320


def run_micropython(*arguments, heap="4096k", path=None, cwd=None, text=None):
    """With `path`, only that is imported from; else the source tree is."""
    environment = source_environment(DEVICE)
    if path is not None or str(arguments[0]).endswith("main.py"):
        environment["MICROPYPATH"] = ":".join([*map(str, path or []), ".frozen"])
    command = [micropython(), "-X", f"heapsize={heap}", *map(str, arguments)]
    return subprocess.run(
        command, env=environment, cwd=cwd, input=text, capture_output=True, text=True, timeout=120
    )


def on_device(script, cases=(), heap="4096k"):
    """Run a script's `answer(case)` under MicroPython for each case, through JSON."""
    lines = "".join(json.dumps(case) + "\n" for case in cases)
    result = run_micropython("-c", _PRELUDE + script + _POSTLUDE, text=lines, heap=heap)
    assert result.returncode == 0, result.stdout[-500:] + result.stderr
    return [json.loads(line) for line in result.stdout.split("\n")[:-1]]


_PRELUDE = """
import json, sys
import pocketfit
from pocketfit import FitError, LineFit, ModelFit, Number, PlaneFit

def plain(value):
    if isinstance(value, Number):
        return value.text()
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, (list, tuple)) else value

def attempt(compute, *arguments):
    try:
        return compute(*arguments)
    except FitError as error:
        return "%s: %s" % (type(error).__name__, error)
"""
_POSTLUDE = """
for request in sys.stdin:
    print(json.dumps(plain(attempt(answer, json.loads(request)))))
"""


def stored_set(path):
    """The columns, settings and rows of a data set's file, read as docs/storage.md says."""
    columns, settings, rows = [], {}, {}
    for line in path.read_bytes().splitlines():
        body, checksum = line.rsplit(b"\t*", 1)
        assert zlib.crc32(body) == int(checksum, 16)
        kind, key, *cells = body.decode().split("\t")
        if kind in ("row", "del"):
            rows[int(key)] = cells
        elif kind == "set":
            settings[key] = cells[0]
        elif kind == "columns":
            columns = [key, *cells]
    live = [cells for _, cells in sorted(rows.items()) if cells]
    return columns, {name: value for name, value in settings.items() if value}, live


def rounded(value, digits=15):
    """A Fraction, mpf or text, rounded half away from zero by the decimal module."""
    if isinstance(value, Fraction):
        value = Context(prec=400).divide(Decimal(value.numerator), Decimal(value.denominator))
    elif isinstance(value, mpmath.mpf):
        value = mpmath.nstr(value, 60)
    return Context(prec=digits, rounding=ROUND_HALF_UP).create_decimal(value)


def assert_digits(actual, expected, where=""):
    """Every number in `expected`, to 15 digits, is the one at its place in `actual`."""
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_digits(actual[key], value, f"{where}.{key}")
    elif isinstance(expected, list | tuple):
        assert isinstance(actual, list) and len(actual) == len(expected), (where, actual)
        for index, value in enumerate(expected):
            assert_digits(actual[index], value, f"{where}[{index}]")
    else:
        assert Decimal(actual) == rounded(expected), (where, actual, rounded(expected))


def assert_no_wrong_digit(printed, true, where=""):
    """However few digits there are, the last is within a unit. Only 0 prints as 0."""
    shown = Decimal(printed).as_tuple()
    unit = mpmath.mpf(10) ** shown.exponent if any(shown.digits) else mpmath.mpf(10) ** -250
    assert abs(mpmath.mpf(str(printed)) - true) < unit, (where, printed, rounded(true, 20))


def output_json(result):
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout, parse_float=Decimal)


def read_rows(name):
    names, *rows = (line.split(",") for line in (DATA / name).read_text().split())
    return names, rows


def write_csv(path: Path, names, rows):
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in [names, *rows]))
    return path


def decimal_text(random, offset=0, size=100, places=3):
    """A random decimal within `size` of the offset."""
    value = Decimal(random.randint(-size * 10**places, size * 10**places)).scaleb(-places)
    return str(Context(prec=60).add(value, Decimal(offset)))


def store_rows(tmp_path, rows, **settings):
    (tmp_path / "data").mkdir(exist_ok=True)
    records = whole_file(["x", "y"], settings, enumerate(rows, 1))
    (tmp_path / "data" / "data.pfit").write_bytes(b"".join(records))
