"""The model as code, run as a board, a C compiler and a spreadsheet would run it."""

import ast
import math
import random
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
    "quadratic": ("quadratic", lambda u: 3 + 9 * u - 4 * u * u, lambda u: round(100 + 900 * u)),
    "falling": ("y = a*x^2 + b*x + c", lambda u: 9 - u - u * u, lambda u: round(u - 3, 4)),
    "in ln x": ("y ~ poly(ln(x),2)", lambda u: 1 + u + u * u, lambda u: round(1e3 * 30**u)),
    "corner": (
        "y = min(a + b*x, c) + abs(x-9)",
        lambda u: min(2 + 9 * u, 6) + 9 - u,
        lambda u: round(u, 4),
    ),
    "step": (
        "y = a*erf(x/b) + c*tanh(x) + tan(x/9)",
        lambda u: 1 + math.erf(2 * u),
        lambda u: round(1 + u, 4),
    ),
    "typed": ("y = a - b*sqrt(x)^c", lambda u: 9 - (1 + u) ** 2, lambda u: round(1 + u, 4)),
}
INVERTIBLE = ["line", "exp", "negative", "saturation", "log", "decay", "logistic", "hill", "typed"]
INVERTIBLE += ["quadratic", "falling", "in ln x"]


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
                return {"min": min, "max": max, "abs": abs, **names}[name]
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
    function = f"static float f({kind} x) {{ float y; {line} return y; }}"
    found = run_c(tmp_path, function, [f"f({x})" for x, _ in points])
    assert found == pytest.approx([float(y) for _, y in points], rel=1e-5)


@pytest.mark.parametrize("case", CASES)
def test_a_spreadsheet_takes_x_from_its_column(case, fitted):
    formula, points = fitted(case, "spreadsheet")
    assert formula[0] == "=" and not re.search(r"[(*/^=]-[\w.]+\^", formula)  # -A2^2 differs
    functions = {name.upper(): one for name, one in vars(math).items()} | {
        "LN": math.log,
        "MIN": min,
        "ABS": abs,
    }
    for x, y in points:
        found = evaluated(formula[1:].replace("^", "**"), functions | {"A2": float(x)}, float)
        assert found == pytest.approx(float(y), rel=1e-10)


def test_a_spreadsheet_with_decimal_commas_parts_arguments_with_semicolons(fitted):
    plain, other = (fitted("corner", name)[0] for name in ("spreadsheet", "spreadsheet-comma"))
    assert "," in plain and other == plain.replace(",", ";").replace(".", ",")


def run_c(tmp_path, functions, calls):
    """Compile and run C. Return the value of each call."""
    prints = "".join(f'printf("%.12g ", (double){call});\n' for call in calls)
    source = f"#include <math.h>\n#include <stdio.h>\n{functions}\nint main(void) {{ {prints} }}\n"
    (tmp_path / "f.c").write_text(source)
    subprocess.run(["cc", "-Wall", "-Werror", "f.c", "-o", "f", "-lm"], cwd=tmp_path, check=True)
    return list(map(float, subprocess.check_output([tmp_path / "f"], text=True).split()))


# The flags of a model, and its true curve in u from 0 to 1.
SCALED = {
    "linear": lambda u: 1e-5 + u,
    "quadratic": lambda u: 1e-6 + u + u * u / 3,
    "y~0+x+x^2+x^3": lambda u: u + u**3,
    "power": lambda u: u**2.5,
    "base": lambda u: 100 * 0.25**u,
    "base --direct": lambda u: 100 * 0.25**u,
    "saturation --direct": lambda u: u / (0.1 + u),
    "hill": lambda u: 0.01 + u**2 / (0.01 + u**2),
    "y=a*exp(-x/t)+c": lambda u: 3 + 9 * 0.1**u,
    "y=a*x^b+c": lambda u: 1e-4 + u**1.5,
}


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
@pytest.mark.parametrize("model", SCALED)
def test_over_many_scales_code_has_four_digits_at_every_row_or_says_so(model, cli, tmp_path):
    generator, functions, calls, expected, warned = random.Random(model), "", [], [], 0
    for index, x_unit in enumerate([1e-12, 1, 7e7, 1e18]):
        x_unit = max(x_unit, 1) if "base" in model else x_unit
        y_unit, decades = generator.choice([1e-18, 1, 1e6]), generator.choice([1, 3, 5])
        us = [10 ** (decades * (k / 11 - 1)) for k in range(12)]
        xs = [f"{x_unit * u:.5g}" for u in us]
        ys = [f"{y_unit * SCALED[model](u) * generator.gauss(1, 1e-4):.6g}" for u in us]
        call = ["fit", write_csv(tmp_path / "t.csv", "xy", zip(xs, ys)), "--model", *model.split()]
        call += ["--relative", "--json", *(word for x in xs for word in ("--predict", x))]
        in_c, in_python = (output_json(cli(*call, "--code", one)) for one in ("c", "python"))
        true = [float(one["y"]) for one in in_c["predictions"]]
        kind = "double" if "in doubles" in in_c["expression"] else "float"
        functions += (
            f"static {kind} f{index}({kind} x) {{ {kind} y; {in_c['expression']} return y; }}"
        )
        calls, expected = calls + [f"f{index}({float(x)})" for x in xs], expected + true
        warned += "# 32-bit floats keep only" in in_python["expression"]
        if "#" not in in_python["expression"]:
            found = [on_a_board(in_python["expression"][4:], "x", float(x)) for x in xs]
            assert found == pytest.approx(true, rel=1e-4, abs=0)
    assert run_c(tmp_path, functions, calls) == pytest.approx(expected, rel=1e-4, abs=0)
    assert warned <= 2


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
@pytest.mark.parametrize("model", ["c3 = a*exp(-c1)+b*(c1-c2)", "c3 ~ c1*c2 + (c2/c1) + (-c2)^3"])
def test_c_takes_any_name_and_unsigned_readings(model, cli, tmp_path):
    rows = [(x, 70000 + x * x * 999, x * x) for x in (1, 2, 3, 4, 6, 70000)]
    path = write_csv(tmp_path / "t.csv", ["switch", "ΔT (K)", "T"], rows)
    options = ["--model", model, "--code", "c", "--predict", "3,78991", "--json"]
    found = output_json(cli("fit", path, *options))
    function = (
        f"static float f(unsigned switch_, unsigned delta_T) {{ float T; {found['expression']}"
    )
    (value,) = run_c(tmp_path, function + " return T; }", ["f(3, 78991)"])
    assert value == pytest.approx(float(found["predictions"][0]["y"]), rel=1e-4)


def test_a_parabola_that_turns_within_the_data_has_no_inverse(cli, tmp_path):
    path = write_csv(tmp_path / "t.csv", "xy", [(x, (x - 3) ** 2) for x in range(8)])
    result = cli("fit", path, "--model", "quadratic", "--code", "c", "--inverse")
    assert result.returncode == 1 and "no one expression gives x" in result.stderr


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
        ("--code c --robust", 2, "needs --line"),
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
