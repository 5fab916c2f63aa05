"""One engine serves the library, the app and the command line, and its tables reach them all."""

import re
import shutil
from decimal import Decimal
from fractions import Fraction

import pytest

from support import assert_digits, on_device, output_json, run_micropython, write_csv
from tools.project import BOARDS, FIRMWARE, LIB
from tools.simulator import LARGE
from tools.stored import PLACE, stored

NAMES = ["x", "y", "s", "w"]
# Made up: 21 + 66 exp(-x/14) with a little scatter, error bars and weights.
ROWS = [
    [str(x), f"{21 + 66 * 0.931**x + x % 3 / 5:.1f}", f"0.{2 + x % 4}", str(1 + x % 3)]
    for x in (1, 3, 4, 6, 9, 12, 15, 19, 24, 29, 35, 44)
]
# Each case is the app's stored settings, the command line's flags and the library's arguments.
WEIGHTINGS = {
    "ordinary": ({}, "", {}),
    "relative": ({"weights": "relative"}, "--relative", {"relative": True}),
    "weights": ({"weights": "3"}, "--weights w", {"weights": "w"}),
    "sigmas": ({"sigma_y": "c3"}, "--sigma-y s", {"sigma_y": "s"}),
    "one sigma": ({"sigma_y": "0.3"}, "--sigma-y 0.3", {"sigma_y": "0.3"}),
}
MODELS = {
    "named": ({"model": "exp"}, "--model exp", ["ModelFit", "exp"]),
    "polynomial": ({"model": "3"}, "--model cubic", ["ModelFit", "cubic"]),
    "formula": ({"model": "ln(y)~x+1/x"}, "--model ln(y)~x+1/x", ["ModelFit", "ln(y)~x+1/x"]),
    "curve": ({"model": "=decay"}, "--model decay", ["CurveFit", "decay"]),
    "direct": ({"model": "=power"}, "--model power --direct", ["CurveFit", "power"]),
    "equation": ({"model": "y=a/(b+x)"}, "--model y=a/(b+x)", ["CurveFit", "y=a/(b+x)"]),
}
LINES = {
    "y_on_x": ({}, "", "fit.y_on_x()"),
    "x_on_y": ({}, "", "fit.x_on_y()"),
    "orthogonal": ({"ratio": "4"}, "--ratio 4", "fit.orthogonal(4)"),
    "median_median": ({"robust": "1"}, "--robust", "pocketfit.median_median(points)"),
    "york": (
        {"sigma_x": "0.1", "sigma_y": "c3"},
        "--sigma-x 0.1 --sigma-y s",
        "pocketfit.york(rows, names, sigma_x='0.1', sigma_y='s')",
    ),
}
BY_THE_LIBRARY = """
def answer(case):
    names, rows, (kind, model), options = case
    fit = getattr(pocketfit, kind)(model, names, **options)
    if kind == "CurveFit":
        found = fit.solve(rows)
        values = {name: found.parameter(name) for name in found.parameter_names}
        return {"parameters": values, "sse": found.sse(), "r2": found.r2()}
    for row in rows:
        fit.add(*row)
    found = fit.solve()
    return {"coefficients": found.coefficients, "sse": found.sse(), "r2": found.r2()}
"""


def store(folder, names, rows, **settings):
    (folder / "data").mkdir(exist_ok=True)
    (folder / "data" / "data.pfit").write_bytes(stored(names, rows, **settings)[PLACE])


@pytest.fixture
def front_ends(start, cli, tmp_path):
    """Check that the app saves the report that the command line prints. Return the JSON."""

    def run(settings, flags, columns=4):
        names, rows = NAMES[:columns], [row[:columns] for row in ROWS]
        store(tmp_path, names, rows, y="1", **settings)
        assert "Saved as" in start(keypad=False).keyboard("<tab>[Results][Save results]")
        call = ["fit", write_csv(tmp_path / "table.csv", names, rows), *flags.split()]
        report = cli(*call).stdout.partition("\n")[2]
        assert len(report.splitlines()) > 5
        assert report.strip() in (tmp_path / "data-results.txt").read_text()
        return output_json(cli(*call, "--json"))

    return run


@pytest.mark.parametrize("weighting", WEIGHTINGS)
@pytest.mark.parametrize("model", MODELS)
def test_a_model_is_the_same_from_all_three(model, weighting, front_ends):
    (settings, flags, call), (more, more_flags, options) = MODELS[model], WEIGHTINGS[weighting]
    printed = front_ends(settings | more, f"{flags} {more_flags}")
    assert_digits(printed, on_device(BY_THE_LIBRARY, [[NAMES, ROWS, call, options]])[0])


@pytest.mark.parametrize("key", LINES)
def test_a_line_is_the_same_from_all_three(key, front_ends):
    settings, flags, call = LINES[key]
    script = f"""
def answer(case):
    names, rows = case
    fit, points = LineFit(), [row[:2] for row in rows]
    for point in points:
        fit.add(*point)
    line = {call}
    return dict(slope=line.slope, intercept=line.intercept)
"""
    assert_digits(front_ends(settings, flags)["lines"][key], on_device(script, [[NAMES, ROWS]])[0])


def test_a_plane_is_the_same_from_all_three(front_ends):
    script = """
def answer(rows):
    fit = PlaneFit(3)
    for row in rows:
        fit.add(*row[:3])
    return dict(normal=fit.solve().normal, distance=fit.solve().distance)
"""
    printed = front_ends({"model": "plane"}, "--plane", 3)
    assert_digits(printed["plane"], on_device(script, [ROWS])[0])


@pytest.mark.parametrize("is_relative", [False, True])
def test_the_apps_comparison_heeds_relative_error_as_the_command_line_does(
    is_relative, start, cli, tmp_path
):
    rows = [row[:2] for row in ROWS]
    store(tmp_path, NAMES[:2], rows)
    tick, flags = ("[Error bars][Relative error]", ["--relative"]) if is_relative else ("", [])
    text = start(LARGE, keypad=False).keyboard(
        f"<tab>{tick}[Model][Which fits][Which curve is it?]"
    )
    path = write_csv(tmp_path / "table.csv", "xy", rows)
    models = output_json(cli("compare", path, "--json", "--digits", 6, *flags))["models"]
    shown = re.findall(r"^\d (\w+) .*\naicc (\S+)", text, re.MULTILINE)[:5]
    assert [(name, Decimal(aicc)) for name, aicc in shown] == [
        (model["model"], model["aicc"]) for model in models if model["model"] != "base"
    ][:5]


THROUGH_THE_ORIGIN = """

def _origin(spec, rows, solutions):
    from pocketfit.lines.threelines import Line

    points = [(int(x), int(y)) for x, y in rows.picking(list(spec.pair()))]
    yield
    run, rise = sum(x * x for x, _ in points), sum(x * y for x, y in points)
    return Line(run, rise, len(points), (1, 0, 0), True), None


CRITERIA.append(Criterion("through_origin", "origin,0", _origin, "origin"))
"""
LORENTZ = """
CURVES.append(("lorentz", "a/(1+((x-b)/c)^2)", "a/(1+((x-b)/c)^2)"))
"""


@pytest.fixture
def extended(tmp_path, start):
    """Add text to one file of a copy of the library. Return the app and the command line."""

    def extend(file, text, rows):
        library = tmp_path / "extended" / "lib"
        shutil.copytree(LIB / "pocketfit", library / "pocketfit")
        with open(library / "pocketfit" / file, "a") as source:
            source.write(text)
        store(tmp_path, ["x", "y"], [list(map(str, row)) for row in rows])
        table = write_csv(tmp_path / "table.csv", "xy", rows)

        def run(command, *flags):
            program, path = BOARDS / "unix" / "main.py", [library, LIB, FIRMWARE]
            return run_micropython(program, command, table, *flags, path=path, cwd=tmp_path)

        return start(LARGE, keypad=False, build=library), run

    return extend


def test_a_new_criterion_needs_its_mathematics_and_one_row(extended, tmp_path):
    app, cli = extended("engine/criteria.py", THROUGH_THE_ORIGIN, [(1, 3), (2, 4), (3, 8), (4, 9)])
    line = output_json(cli("fit", "--origin", "--json"))["lines"]["through_origin"]
    assert_digits(line, {"slope": Fraction(71, 30), "intercept": 0})
    assert re.search(
        r"origin +2\.36666666666667", cli("fit", "--origin", "--plot", "a.svg").stdout
    )
    assert ">origin<" in (tmp_path / "a.svg").read_text()
    assert "--origin " in cli("fit", "--help").stdout
    assert "origin" not in app.keyboard("<tab>")
    assert "origin 2.36667 0" in app.keyboard("[Model][Line][Origin line]")
    legend = next(line for line in app.keyboard("<tab>").splitlines() if "y|x" in line)
    assert legend.endswith(" 0")
    assert "[x] origin" in app.keyboard("[Show]")


def test_a_new_curve_needs_one_row(extended):
    rows = [(x, f"{50 / (1 + ((x - 6) / 2) ** 2) + x % 2 / 100:.2f}") for x in range(13)]
    app, cli = extended("formula/catalogue.py", LORENTZ, rows)
    found = output_json(cli("fit", "--model", "lorentz", "--json"))["parameters"]
    assert [abs(float(value)) for value in found.values()] == pytest.approx([50, 6, 2], abs=0.01)
    assert output_json(cli("compare", "--json"))["models"][0]["model"] == "lorentz"
    assert "lorentz" in cli("fit", "--help").stdout
    assert "(x - 6.00000)/2.000" in app.keyboard("<tab>[Model][Other curves][lorentz]")
    assert "(x - 6.00000)/2.000" in app.keyboard("<tab>")


def test_yorks_line_and_its_band_are_drawn_without_its_code(start, built, tmp_path):
    build = shutil.copytree(built("unix"), tmp_path / "build" / "unix")
    rows = [row[:2] for row in ROWS]
    store(tmp_path, NAMES[:2], rows, sigma_x="0.3", sigma_y="2", band="1")
    app = start(keypad=False, build=build)
    assert "yx x o Y 95%" in app.keyboard("<tab><tab>")
    drawn = app.frame
    (build / "pocketfit" / "lines" / "york.mpy").unlink()
    app.restart()
    assert app.frame == drawn


def test_a_solved_curve_is_shown_drawn_and_predicts_without_its_solver(start, built, tmp_path):
    build = shutil.copytree(built("unix"), tmp_path / "build" / "unix")
    store(tmp_path, NAMES[:2], [row[:2] for row in ROWS], model="=decay")
    app, steps = (
        start(keypad=False, build=build),
        ["<tab>", "<tab>", "<tab><tab>[Predict]7<enter>"],
    )
    solved = [(app.keyboard(keys), app.frame) for keys in steps]
    app.keyboard("<back><tab><back><tab>")
    for folder in ("solver", "starting"):
        shutil.rmtree(build / "pocketfit" / folder)
    app.restart()
    assert [(app.keyboard(keys), app.frame) for keys in steps] == solved
    assert "\ny 61.05" in solved[-1][0]
