"""Heap caps, on the precompiled build. docs/figures.md explains them."""

import os
import random
import sys
from fractions import Fraction

import pytest

from reference import median_line
from support import assert_digits, output_json, rounded, run_micropython, write_csv
from tools.project import FIRMWARE, LIB, micropython
from tools.stored import PLACE, stored
from tools.terminal import TerminalSession

LINE_FIT, THREE_TABS, EVERYTHING = "23k", "324k", "364k"
LAUNCHER = "import sys, pockethost; sys.exit(pockethost.launch(sys.argv[1:]))"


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


def test_100000_points_through_line_fit(built):
    script = """
from pocketfit import LineFit
fit = LineFit()
for i in range(100000):
    fit.add("%d" % (1766200000 + i), "%d.%02d" % (i // 7 + i % 13, i % 100))
for solve in (fit.orthogonal, fit.x_on_y, fit.y_on_x):
    line = solve()
    print(0 < float(line.slope), line.slope < 1, line.slope.text(15), line.intercept.text(15))
"""
    result = run_micropython("-c", script, heap=LINE_FIT, path=[], cwd=built("unix"))
    assert result.returncode == 0, result.stderr
    assert_digits(result.stdout.split()[-2:], exact_line(many_points(100000)))


def test_lines_alone_load_no_solver_reader_or_search():
    script = "import sys, pocketfit; pocketfit.LineFit().add(1, 2); print(*sorted(sys.modules))"
    loaded = {name.partition(".")[2] for name in run_micropython("-c", script).stdout.split()}
    lines = {"lines", "lines.linefit", "lines.threelines"}
    assert loaded == {"", "exact", "exact.errors", "exact.number", *lines}


def test_10000_rows_are_edited_fitted_and_plotted_with_no_restart(start, built, tmp_path):
    points = many_points(10000)
    (tmp_path / "data").mkdir()
    content = stored(["x", "y"], list(map(list, points)))[PLACE]
    (tmp_path / "data" / "data.pfit").write_bytes(content)
    app = start(keypad=False, heap=THREE_TABS, build=built("unix"))
    assert "x = 1766200000" in app.keyboard("<home>")
    app.keyboard("<right>" + "-5<down>" * 70)  # enough to compact the file
    points[:70] = [(x, "-5") for x, _ in points[:70]]
    assert "Row 1 deleted" in app.keyboard("<home><delete>")
    assert f"y on x {rounded(exact_line(points[1:])[0], 5)}"[:-1] in app.keyboard("<tab>")
    assert "x=1766209999 y=1430.99" in app.keyboard("<tab><left>")
    assert "Row 9999 deleted" in app.keyboard("<delete>")
    assert "9998 rows" in app.keyboard("<tab>") and app.restarts == 0


@pytest.mark.sweep
def test_the_launcher_restarts_the_app_in_its_terminal(built, tmp_path, request):
    """The search does not fit beside the reader and the graph."""
    write_csv(tmp_path / "table.csv", "xzty", three_predictors(100))
    program = [micropython(), "-X", f"heapsize={EVERYTHING}", str(built("unix") / "main.py")]
    environment = {**os.environ, "PYTHONPATH": f"{FIRMWARE}:{LIB}"}
    command = [sys.executable, "-c", LAUNCHER, *program, "--data", "data"]
    app = TerminalSession(command, environment=environment, cwd=str(tmp_path))
    request.addfinalizer(lambda: app.child.close(force=True))
    app.press("", "0 rows")
    app.press("[Data sets][Import][table.csv]\r", "100 rows imported")
    app.press("\t[Model][Growth][exp][Fit a line]\t\x1b[C", "#")
    app.press("\t\t[Model][Which fits]", "Find best powers")
    app.press("3", "6561 tried")
    app.press("[y^2]", "Model: y^2 ~ x + 1/z + t^2")
    assert app.output.count(b"\x1b[?1049h") == 1 and b"Loading" in app.output
    app.press("q", "")
    app.finish()
    assert app.child.exitstatus == 0 and app.output.count(b"\x1b[?1049l") == 1


@pytest.mark.sweep
def test_10000_rows_are_imported_and_get_their_robust_line(start, built, tmp_path):
    points = many_points(10000)
    write_csv(tmp_path / "long.csv", "xy", points)
    app = start(keypad=False, heap=EVERYTHING, build=built("unix"))
    assert "10000 rows imported" in app.keyboard("[Data sets][Import][long.csv]<enter>")
    slope = f"median {rounded(median_line(points)[0], 4)}"[:-1]
    assert slope in app.keyboard("<tab>[Model][Line][Robust line]")
    assert "Row 10000 deleted" in app.keyboard("<tab><left><delete>")
    assert slope in app.keyboard("<tab><tab>")


def long_table(path, rows):
    write_csv(path, ["time (s)", "température"], many_points(rows))
    path.write_text(path.read_text().replace(",", ";").replace(".", ","), encoding="utf-16")


def long_log(path, rows):
    lines = (f"12:00:01.5 -> t: {x} s, T: {y}C\n" for x, y in many_points(rows))
    path.write_text("".join(line + "Sent\n" * (i % 10 == 0) for i, line in enumerate(lines)))


def long_json_lines(path, rows):
    path.write_text("".join(f'{{"t": {x}, "data": {{"T": {y}}}}}\n' for x, y in many_points(rows)))


def long_lists(path, rows):
    path.write_text("x = [{}]\ny = [{}]".format(*map(", ".join, zip(*many_points(rows)))))


def long_search(path, rows):
    write_csv(path, "xzty", three_predictors(rows))


def long_decay(path, rows):
    points = [(i, f"{21 + 66 * 0.1 ** (i / rows) + i % 7 / 9:.2f}") for i in range(rows)]
    write_csv(path, "xy", points)


@pytest.mark.parametrize(
    "write, call, rows",
    [
        (long_table, "fit", 20000),
        pytest.param(long_log, "fit --robust", 6000, marks=pytest.mark.sweep),
        pytest.param(long_json_lines, "fit", 4000, marks=pytest.mark.sweep),
        (long_lists, "fit", 4000),
        (long_search, "search", 1000),
        pytest.param(long_decay, "fit --model decay", 10000, marks=pytest.mark.sweep),
    ],
)
def test_the_command_lines_memory_is_flat_in_the_rows(write, call, rows, cli, tmp_path):
    """Many rows fit in the heap that 100 need, and a tenth more. Keeping them would not."""
    path, command = tmp_path / "table.txt", [*call.split(), "--json"]
    write(path, 100)
    fails, works = 64, 1024
    while works - fails > 8:
        middle = (fails + works) // 2
        failed = cli(*command, path, heap=f"{middle}k").returncode
        fails, works = (middle, works) if failed else (fails, middle)
    write(path, rows)
    found = output_json(cli(*command, path, heap=f"{works + works // 10}k"))
    if write in (long_table, long_log, long_json_lines, long_lists):
        line = found["lines"]["y_on_x"]
        assert_digits([line["slope"], line["intercept"]], exact_line(many_points(rows)))
    elif write is long_search:
        assert (found["tried"], found["models"][0]["formula"]) == (6561, "y^2 ~ x + 1/z + t^2")
    else:
        assert float(found["parameters"]["b"]) * rows == pytest.approx(-2.3026, abs=0.002)


def test_a_long_job_shows_progress(start, tmp_path):
    write_csv(tmp_path / "long.csv", "xy", many_points(3000))
    app = start()
    app.keypad("[Data sets][Import][long.csv]D")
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


def test_the_best_1000_of_6561_models_in_the_default_heap(cli, tmp_path):
    path = write_csv(tmp_path / "table.csv", "xzty", three_predictors(20))
    models = output_json(cli("search", path, "--top", 1000, "--json", heap="2048k"))["models"]
    assert len({model["formula"] for model in models if "rms" in model}) == 1000
