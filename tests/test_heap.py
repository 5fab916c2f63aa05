"""Heap caps, on the precompiled build."""

import random
from fractions import Fraction

import pytest

from reference import median_line
from support import assert_digits, output_json, rounded, run_micropython, write_csv
from tools.project import micropython
from tools.stored import PLACE, stored
from tools.terminal import TerminalSession


def many_points(count):
    return [(f"{1766200000 + i}", f"{i // 7 + i % 13}.{i % 100:02d}") for i in range(count)]


def three_predictors(count):
    generator = random.Random(count)
    table = [[round(generator.uniform(0.1, 500), 3) for _ in "xzt"] for _ in range(count)]
    return [[x, z, t, round((x + 9 / z + t * t) ** 0.5, 5)] for x, z, t in table]


def exact_line(points):
    xs, ys = ([Fraction(point[i]) for point in points] for i in (0, 1))
    n, sx, sy = len(xs), sum(xs), sum(ys)
    slope = (n * sum(x * y for x, y in zip(xs, ys)) - sx * sy) / (
        n * sum(x * x for x in xs) - sx * sx
    )
    return [slope, (sy - slope * sx) / n]


def test_100000_points_through_line_fit_in_16k(built):
    script = """
from pocketfit import LineFit
fit = LineFit()
for i in range(100000):
    fit.add("%d" % (1766200000 + i), "%d.%02d" % (i // 7 + i % 13, i % 100))
for solve in (fit.orthogonal, fit.x_on_y, fit.y_on_x):
    line = solve()
    print(0 < float(line.slope), line.slope < 1, line.slope.text(15), line.intercept.text(15))
"""
    result = run_micropython("-c", script, heap="16k", path=[], cwd=built("unix"))
    assert result.returncode == 0, result.stderr
    assert_digits(result.stdout.split()[-2:], exact_line(many_points(100000)))


def test_lines_alone_load_no_solver_reader_or_search():
    script = "import sys, pocketfit; pocketfit.LineFit().add(1, 2); print(*sorted(sys.modules))"
    loaded = {name.partition(".")[2] for name in run_micropython("-c", script).stdout.split()}
    assert loaded == {"", "exact", "exact.errors", "exact.number", "lines", "lines.linefit"}


@pytest.mark.parametrize("delimiter", [",", ";"])
def test_fit_of_a_long_file_in_128k(delimiter, cli, tmp_path):
    points = many_points(20000)
    path = write_csv(tmp_path / "long.csv", ["time (s)", "température"], points)
    if delimiter == ";":
        path.write_text(path.read_text().replace(",", ";").replace(".", ","), encoding="utf-16")
    line = output_json(cli("fit", path, "--json", heap="128k"))["lines"]["y_on_x"]
    assert_digits([line["slope"], line["intercept"]], exact_line(points))
    assert cli("fit", path, heap="128k").returncode == 0


@pytest.mark.parametrize("rows", [100, 1000])
def test_6561_models_in_256k(rows, cli, tmp_path):
    path = write_csv(tmp_path / "table.csv", "xzty", three_predictors(rows))
    found = output_json(cli("search", path, "--json", heap="256k"))
    assert (found["tried"], found["models"][0]["formula"]) == (6561, "y^2 ~ x + 1/z + t^2")


@pytest.fixture
def capped_app(built, tmp_path):
    sessions = []

    def start(*options, heap="128k", size=("--size", "128x64")):
        program = [micropython(), "-X", f"heapsize={heap}", str(built("unix") / "main.py")]
        sessions.append(TerminalSession([*program, *size, *options], cwd=str(tmp_path)))
        return sessions[-1]

    yield start
    for session in sessions:
        session.child.close(force=True)


def test_entry_fit_and_graph_in_128k(capped_app):
    app = capped_app("--data", "data")
    app.press("", "0 rows")
    app.press("1\r2\r2\r4\r3\r7\r", "3 rows")
    for _ in range(3):
        app.press("\t", "y on x 2.5")
        app.press("\x1b[B" * 40, "data set")
        app.press("\t", "Graph Tab")
        app.press("m", "Equal scales")
        app.press("5\x1b[C", "#1 1, 2")
        app.press("\x1b[Az+\r", "fit 1, 1.83333")
        app.press("\x1b\x1b", "Graph Tab")
        app.press("\t", "Data Tab")
    app.press("?", "next tab")


def test_the_same_in_the_terminals_characters(capped_app):
    app = capped_app("--data", "data", size=())
    app.press("1\r2\r2\r4\r3\r7\r", "3 rows")
    for _ in range(3):
        app.press("\t", "y on x 2.5")
        app.press("\t\x1b[C", "#1 1, 2")
        app.press("\x1b", "orthogonal")
        app.press("\t", "3 rows")


def test_fit_of_a_long_serial_log_in_128k(cli, tmp_path):
    points = many_points(3000)
    lines = [f"12:00:01.5 -> t: {x} s, T: {y}C\n" + "Sent\n" * (x[-1] == "0") for x, y in points]
    (tmp_path / "log.txt").write_text("".join(lines))
    line = output_json(cli("fit", tmp_path / "log.txt", "--json", heap="128k"))["lines"]["y_on_x"]
    assert_digits([line["slope"], line["intercept"]], exact_line(points))


def test_10000_rows_are_imported_opened_scrolled_edited_fitted_and_plotted_in_128k(
    capped_app, tmp_path
):
    points = many_points(10000)
    write_csv(tmp_path / "long.csv", "xy", points)
    app = capped_app("--data", "data")
    app.press("", "0 rows")
    app.press("m55", "long.csv")
    app.press("1", "2 y: y")
    app.press("\r", "10000 rows imported")
    app.press("q", "")
    app = capped_app("--data", "data")
    app.press("", "long: 10000 rows")
    app.press("m45000\r", "x = 1766204999")
    app.press("\x1b[C" + "-5\r\x1b[C" * 70, "y = " + points[5069][1])  # enough to compact
    points[4999:5069] = [(x, "-5") for x, _ in points[4999:5069]]
    app.press("\x1b[H\x1b[3~", "Row 1 deleted")
    app.press("\t", f"y on x {rounded(exact_line(points[1:])[0], 5)}"[:-1])
    app.press("\t\x1b[D", "#9999 1766209999")
    app.press("\x1b[3~", "Row 9999 removed")
    app.press("\t", "long: 9998 rows")


@pytest.mark.parametrize("title", ["", "A title, which takes a survey\n"], ids=["bare", "titled"])
def test_every_feature_one_after_another_in_256k(title, capped_app, tmp_path):
    path = write_csv(tmp_path / "table.csv", "xzty", three_predictors(100))
    path.write_text(title + path.read_text())
    app = capped_app("--data", "data", heap="256k")
    app.press("", "0 rows")
    app.press("m551\r", "100 rows imported")
    for _ in range(2):
        app.press("\t17", " exp(")
        app.press("\t\x1b[C", "#")
        app.press("\t\t31\r", "95% ")
        app.press("\t\t\t41", "6561 tried")
        app.press("1", "y^2 = ")
        app.press("13", "Drop 1/z")
        app.press("1" + "42", "(best)")
        app.press("\r9", "Saved as")
        app.press("\t62", "Graph Tab")
        app.press("\tm56", "Saved as")
    assert not (tmp_path / "data" / "errors.log").exists()


def test_a_long_job_shows_progress(start, tmp_path):
    write_csv(tmp_path / "long.csv", "xy", many_points(3000))
    app = start()
    app.keypad("D551D")
    assert {"Importing", "Opening", "Reading"} <= set(app.shown)
    app.keypad("C")
    assert len(app.shown) == 1  # the lines need no pass


def test_rows_in_ram_are_refused_before_the_heap_runs_out(built):
    script = """
from pocketstore.memory import MemorySet
from pocketfit import FitError, LineFit
data, fit = MemorySet(["x", "y"]), LineFit()
try:
    while True:
        data.put(data.next_key(), [str(len(data)), str(2 * len(data))])
except FitError as error:
    print(error)
for _, row in data.rows(0):
    fit.add(*row)
print(fit.n > 100, fit.y_on_x().slope)
"""
    result = run_micropython("-c", script, heap="64k", path=[built("unix")])
    assert result.stdout == "Memory is full: no room for another row\nTrue 2\n", result.stderr


@pytest.mark.parametrize("heap", ["128k", "136k", "144k", "152k"])
def test_a_model_that_outgrows_the_heap_is_refused_and_can_be_changed(heap, capped_app):
    app = capped_app("--data", "data", heap=heap)
    app.press("1\r2\r2\r4\r3\r7\r", "3 rows")
    app.press("\t1", "Polynomial")
    app.press("7", "too little memory")
    app.press("11", "y on x 2.5")
    app.press("\t\x1b[C", "#1 1, 2")


def test_the_best_1000_of_6561_models_in_the_default_heap(cli, tmp_path):
    path = write_csv(tmp_path / "table.csv", "xzty", three_predictors(20))
    models = output_json(cli("search", path, "--top", 1000, "--json", heap="2048k"))["models"]
    assert len({model["formula"] for model in models if "rms" in model}) == 1000


@pytest.mark.sweep
def test_curves_after_models_and_a_search_in_256k(capped_app, tmp_path):
    points = [(x / 4, round(21 + 66 * 0.95**x + x % 3 / 10, 2)) for x in range(1, 200)]
    write_csv(tmp_path / "tea.csv", "xy", points)
    app = capped_app("--data", "data", heap="256k")
    app.press("", "0 rows")
    app.press("m551\r", "199 rows imported")
    app.press("\t41", "81 tried")
    app.press("1", "Fit Tab")
    app.press("11", "y on x")
    app.press("1\x1b[A\r", "1 decay", seconds=120)
    app.press("1", "b -0.205")
    app.press("\t\x1b[C", "#1 0.25")
    app.press("\t\t3\x1b[B50\r", "x 4.0")
    app.press("\t\t\t9", "Saved as")
    assert not (tmp_path / "data" / "errors.log").exists()


@pytest.mark.parametrize("rows", [1000, 10000])
@pytest.mark.sweep
def test_a_curve_takes_no_more_heap_for_more_rows(rows, cli, tmp_path):
    points = [(i, f"{21 + 66 * 0.1 ** (i / rows) + i % 7 / 9:.2f}") for i in range(rows)]
    path = write_csv(tmp_path / "tea.csv", "xy", points)
    found = output_json(cli("fit", path, "--model", "decay", "--json", heap="224k"))
    assert float(found["parameters"]["b"]) * rows == pytest.approx(-2.3026, abs=0.002)


def test_the_robust_line_of_10000_rows_in_128k(capped_app, tmp_path):
    points = many_points(10000)
    slope = rounded(median_line(points)[0], 4)
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "data.pfit").write_bytes(
        stored(["x", "y"], list(map(list, points)))[PLACE]
    )
    app = capped_app("--data", "data")
    app.press("", "10000 rows")
    app.press("\t0", f"median {slope}"[:-1])
    app.press("\t\x1b[D", "#10000 1.76621e9")
    app.press("\x1b[3~", "Row 10000 removed")
    app.press("\t\t", f"median {slope}"[:-1])


def test_the_robust_line_of_a_long_file_in_128k(cli, tmp_path):
    path = write_csv(tmp_path / "long.csv", "xy", many_points(10000))
    line = output_json(cli("fit", path, "--robust", "--json", heap="128k"))["lines"][
        "median_median"
    ]
    assert_digits([line["slope"], line["intercept"]], median_line(many_points(10000)))


def test_error_bars_with_york_a_curve_and_their_bands_in_256k(capped_app, tmp_path):
    rows = [
        (x / 4, round(21 + 66 * 0.95**x + x % 3 / 10, 2), 0.1, 1 + x % 7 / 10)
        for x in range(1, 200)
    ]
    write_csv(tmp_path / "tea.csv", ["x", "y", "sx", "sy"], rows)
    app = capped_app("--data", "data", heap="256k")
    app.press("", "0 rows")
    app.press("m551\r", "199 rows imported")
    app.press("\t576585", "York -0.")
    app.press("0\t64\x1b[C", "#1 0.25")
    app.press("\t\t3\x1b[B50\r", "by y on x")
    app.press("\t\t\t1" + "\x1b[B" * 13 + "\r", "b -0.205")
    app.press("\t\x1b[C", "#1 0.25")
    app.press("\t\t3\x1b[B50\r", "error of x")
    app.press("\t\t\t9", "Saved as")
    assert not (tmp_path / "data" / "errors.log").exists()
