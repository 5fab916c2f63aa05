"""The model as code, run as a board, a C compiler and a spreadsheet would run it."""

import ast
import math
import re
import shutil
import subprocess
from decimal import Decimal
from types import SimpleNamespace

import numpy as np
import pytest

from support import DATA, output_json, run_micropython, write_csv

UNIX_TIME = 1766200000
# The model, the true curve in u from 0 to 1, and x from u.
CASES = {
    "line": ("linear", lambda u: 20 + 3 * u, lambda u: UNIX_TIME + round(600 * u)),
    "counts": ("cubic", lambda u: 5 + u + u**3, lambda u: 8388000 + round(3000 * u)),
    "years": ("y ~ poly(x,6)", lambda u: 2 + math.sin(4 * u), lambda u: 1990 + round(30 * u)),
    "tiny": ("quartic", lambda u: 3 + math.cos(u), lambda u: round(1 + u, 4) * 1e-12),
    "exp": ("exp", lambda u: 4 * math.exp(u), lambda u: UNIX_TIME + round(600 * u)),
    "negative": ("power", lambda u: -2 * (1 + u) ** 1.5, lambda u: round(1 + u, 4)),
    "saturation": ("saturation", lambda u: 9 * (1 + u) / (3 + u), lambda u: round(1 + u, 4)),
    "log": ("log", lambda u: 3 + math.log(1 + u), lambda u: round(1000 + 1000 * u)),
    "thermistor": ("1/y ~ ln(x) + ln(x)^3", lambda u: 350 - 70 * u, lambda u: round(1e3 * 30**u)),
    "decay": ("decay", lambda u: 21 + 66 * 0.1**u, lambda u: UNIX_TIME + round(600 * u)),
    "logistic": ("logistic", lambda u: 1 + 8 / (1 + 99 ** (1 - 2 * u)), lambda u: round(30 * u)),
    "hill": ("hill", lambda u: 9 - 8 / (1 + (2 * u + 0.1) ** 3), lambda u: round(2 * u + 0.1, 4)),
    "sine": ("sine", lambda u: 5 + math.sin(9 * u), lambda u: UNIX_TIME + round(600 * u)),
    "peak": ("gaussian", lambda u: 1 + 0.001 ** ((u - 0.4) ** 2), lambda u: 5000 + round(90 * u)),
    "typed": ("y = a - b*sqrt(x)^c", lambda u: 9 - (1 + u) ** 2, lambda u: round(1 + u, 4)),
}
INVERTIBLE = ["line", "exp", "negative", "saturation", "log", "decay", "logistic", "hill", "typed"]


@pytest.fixture
def fitted(cli, tmp_path):
    """The line of code, and some x with the y that the fit itself predicts."""

    def fit(case, language, *more):
        model, curve, to_x = CASES[case]
        rows = [(f"{to_x(i / 30):.12g}", round(curve(i / 30) + i % 3 / 500, 4)) for i in range(31)]
        asked = [word for x, _ in rows[3:28:4] for word in ("--predict", x)]
        path = write_csv(tmp_path / "t.csv", "xy", rows)
        options = ["--model", model, "--code", language, *more, *asked, "--json"]
        found = output_json(cli("fit", path, *options))
        return found["expression"], [(one["x"][0], one["y"]) for one in found["predictions"]]

    return fit


def evaluated(text, names, number):
    """Python's syntax, where each result that is not whole goes through `number`."""
    operations = {"Add": np.add, "Sub": np.subtract, "Mult": np.multiply, "Div": np.divide}

    def value(node):
        match node:
            case ast.Constant(constant):
                return constant if isinstance(constant, int) else number(constant)
            case ast.Name(name):
                return names[name]
            case ast.Attribute(owner, name):
                return getattr(value(owner), name)
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.Call(function, arguments):
                return number(value(function)(*(number(value(one)) for one in arguments)))
            case ast.BinOp(left, operator, right):
                a, b = value(left), value(right)
                if type(a) is type(b) is int and isinstance(operator, ast.Add | ast.Sub):
                    return a + b if isinstance(operator, ast.Add) else a - b
                return operations.get(type(operator).__name__, np.power)(number(a), number(b))
        raise ValueError(ast.dump(node))

    return float(value(ast.parse(text, mode="eval").body))


def on_a_board(text, name, value):
    value = value if isinstance(value, int) else np.float32(value)
    return evaluated(text, {name: value, "math": SimpleNamespace(**vars(math))}, np.float32)


@pytest.mark.parametrize("case", CASES)
def test_micropython_keeps_five_digits_in_32_bit_floats(case, fitted):
    line, points = fitted(case, "python")
    assert line.startswith("y = ")
    for x, y in points:
        assert on_a_board(line[4:], "x", x) == pytest.approx(float(y), rel=1e-5)
    x, y = points[0]
    printed = run_micropython("-c", f"import math\nx = {x}\n{line}\nprint(y)").stdout
    assert float(printed) == pytest.approx(float(y), rel=1e-7)


@pytest.mark.parametrize("case", INVERTIBLE)
def test_the_inverse_gives_x_back(case, fitted):
    line, points = fitted(case, "python", "--inverse")
    span = float(points[-1][0] - points[0][0])
    for x, y in points:
        found = evaluated(line.removeprefix("x = "), {"y": float(y), "math": math}, float)
        assert abs(found - float(x)) < 1e-5 * span


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
@pytest.mark.parametrize("case", CASES)
def test_c_compiles_without_a_warning_and_keeps_five_digits(case, fitted, tmp_path):
    line, points = fitted(case, "c")
    kind = "unsigned" if all(isinstance(x, int) for x, _ in points) else "float"
    calls = "".join(f'printf("%.9g ", f({x}));' for x, _ in points)
    (tmp_path / "f.c").write_text(
        "#include <math.h>\n#include <stdio.h>\n"
        f"static float f({kind} x) {{ float y; {line} return y; }}\nint main(void) {{ {calls} }}\n"
    )
    subprocess.run(["cc", "-Wall", "-Werror", "f.c", "-o", "f", "-lm"], cwd=tmp_path, check=True)
    printed = subprocess.run([tmp_path / "f"], capture_output=True, text=True).stdout.split()
    assert list(map(float, printed)) == pytest.approx([float(y) for _, y in points], rel=1e-5)


@pytest.mark.parametrize("case", CASES)
def test_a_spreadsheet_takes_x_from_its_column(case, fitted):
    formula, points = fitted(case, "spreadsheet")
    assert formula[0] == "=" and not re.search(r",|[(*/^=]-[\w.]+\^", formula)  # -A2^2 differs
    functions = {name.upper(): one for name, one in vars(math).items()} | {"LN": math.log}
    for x, y in points:
        found = evaluated(formula[1:].replace("^", "**"), functions | {"A2": float(x)}, float)
        assert found == pytest.approx(float(y), rel=1e-10)


def test_names_become_identifiers(cli, tmp_path):
    rows = [(x, x * x % 5, 1 + 2 * x + 3 * (x * x % 5)) for x in range(6)]
    path = write_csv(tmp_path / "t.csv", ["Température air (°C)", "for", "1;exit()"], rows)
    result = cli("fit", path, "--model", "c3 ~ c1 + c2", "--code", "python")
    assert result.stdout == "c3 = 12 + 2 * (Temperature_air - 2.5) + 3 * (for_ - 2)\n"


def test_without_a_model_it_is_the_line_that_predicts(cli):
    options = ["--sigma-x", "sx", "--sigma-y", "sy", "--code", "python"]
    line = cli("fit", DATA / "pearson.csv", *options).stdout
    assert on_a_board(line[4:], "x", Decimal(0)) == pytest.approx(5.475466, rel=1e-6)


@pytest.mark.parametrize(
    ("options", "status", "cause"),
    [
        ("--model cubic --code c --inverse", 1, "no one expression gives t"),
        ("--inverse", 2, "needs --code"),
        ("--code pyton", 2, "did you mean python?"),
        ("--code c --robust", 2, "does not go with --code"),
        ("--code c --predict 1", 2, "need --json"),
    ],
)
def test_what_has_no_code_says_why(options, status, cause, cli):
    result = cli("fit", DATA / "cooling.csv", *options.split())
    assert (result.returncode, result.stdout) == (status, "") and cause in result.stderr


def test_a_column_and_a_number_are_not_taken_for_each_other(cli, tmp_path):
    def curve(x, z):
        return 2 + 3 * math.log(x + 1) - 5 * math.log(x + z)

    rows = [(x, 1 + x * x % 5, curve(x, 1 + x * x % 5)) for x in range(1, 9)]
    path = write_csv(tmp_path / "t.csv", "xzy", rows)
    line = cli("fit", path, "--model", "y ~ ln(x+1) + ln(x+z)", "--code", "python").stdout
    found = evaluated(line[4:], {"x": 4.5, "z": 3.5, "math": math}, float)
    assert found == pytest.approx(curve(4.5, 3.5), rel=1e-7)
