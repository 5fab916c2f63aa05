"""Speed as ratios measured side by side, smallest heaps, and right digits: make bench"""

import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import mpmath

from tools.build import build
from tools.certify.linear import arguments
from tools.project import ROOT, micropython, source_environment

SCRIPTS = ROOT / "tools" / "benchmarks"
ROOMY = 2048  # KB
Job = Sequence[object]
mpmath.mp.dps = 100


def run(job: Job, heap: int = ROOMY, *path: Path) -> subprocess.CompletedProcess[str]:
    command = [micropython(), "-X", f"heapsize={heap}k", *map(str, job)]
    environment = source_environment(*path, SCRIPTS)
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)


def output(job: Job, heap: int = ROOMY, *path: Path) -> str:
    result = run(job, heap, *path)
    if result.returncode:
        raise SystemExit(f"{job} failed in {heap}k:\n{result.stdout[-300:]}{result.stderr}")
    return result.stdout


def best_times(jobs: Sequence[tuple[Job, int]], repeats: int = 5) -> list[float]:
    """Milliseconds for each whole process. Taking turns spreads the machine's noise evenly."""
    best = [float("inf")] * len(jobs)
    for _ in range(repeats):
        for index, (job, heap) in enumerate(jobs):
            start = time.perf_counter()
            output(job, heap)
            best[index] = min(best[index], 1000 * (time.perf_counter() - start))
    return best


def smallest_heap(job: Job, *path: Path) -> int:
    fails, works = 8, 1024
    while works - fails > 1:
        middle = (fails + works) // 2
        fails, works = (middle, works) if run(job, middle, *path).returncode else (fails, middle)
    return works


def write_table(path: Path, rows: int, predictors: int, offset: int = 0) -> list[list[str]]:
    generator = random.Random(1)
    table = []
    for _ in range(rows):
        xs = [round(generator.uniform(1, 50), 2) for _ in range(predictors)]
        y = (xs[0] + 9 / xs[-1] + generator.uniform(0, 0.5)) ** 0.5
        table.append([f"{x + offset:.2f}" for x in xs] + [f"{y:.4f}"])
    path.parent.mkdir(exist_ok=True)
    names = [*"xzt"[:predictors], "y"]
    path.write_text("".join(",".join(row) + "\n" for row in [names, *table]))
    return table


def search_speed(main: Path, folder: Path) -> None:
    table = folder / "search.csv"
    write_table(table, 100, 3)
    ours = [main, "search", table]
    theirs = ["-c", f"import baselines; baselines.search_by_refitting({str(table)!r})"]
    # The heap's size changes the cost of collecting garbage, so the baseline gets its best.
    heaps = (512, ROOMY)
    times = best_times([(job, heap) for heap in heaps for job in (ours, theirs)], 5)
    floats = min(times[1::2])
    (start,) = best_times([(["-c", "pass"], ROOMY)])
    print(f"6,561 models, 100 points: refitting {floats:.0f} ms; starting alone {start:.0f} ms;")
    for heap, exact in zip(heaps, times[::2]):
        print(f"  in {heap}k: {exact:.0f} ms, {floats / exact:.1f} times as fast")
    print(f"  smallest heap {smallest_heap(ours)}k")


def point_speed(main: Path) -> None:
    print("Add a point:", output([SCRIPTS / "points.py"], 96, main.parent), sep="\n", end="")
    job = (
        "from pocketfit import LineFit\nfit = LineFit()\n"
        "for i in range(1000): fit.add(str(1766200000 + i), '%d.5' % (i % 77))\n"
        "print(fit.orthogonal().slope.text(15))"
    )
    print(f"  smallest heap {smallest_heap(['-c', job], main.parent)}k")


def function_speed(main: Path) -> None:
    print("A fit's function(), in times the cost of its formula by hand:")
    print(output([SCRIPTS / "functions.py"], ROOMY, main.parent), end="")


def filip_speed(main: Path, nist: Path) -> None:
    if not (nist / "Filip.dat").exists():
        print(f"Filip: skipped, since {nist} has no Filip.dat; give NIST=<folder>")
        return
    job = [main, *arguments(nist / "Filip.dat")]
    (taken,) = best_times([(job, ROOMY)])
    print(f"Filip, whole command: {taken:.0f} ms; smallest heap {smallest_heap(job)}k")


def key_speed(folder: Path) -> None:
    costs = [[float("inf")] * 2 for _ in range(2)]
    for turn in range(10):
        rows = (10, 10000)[turn % 2]
        write_table(folder / str(turn) / "table.csv", rows, 1)
        *cost, seen = map(float, output([SCRIPTS / "presses.py", folder / str(turn)], 512).split())
        if seen != rows:
            raise SystemExit(f"The app imported {seen} of {rows} rows")
        costs[turn % 2] = list(map(min, costs[turn % 2], cost))
    for tab, few, many in zip(("Data", "Fit"), *costs):
        print(f"A key in {tab}: {few:.0f} us at 10 rows, {many:.0f} at 10,000: {many / few:.2f}")


def growth(main: Path, folder: Path) -> None:
    for command, predictors, rows in (("fit", 1, 5000), ("search", 3, 300)):
        jobs = [[main, command, folder / f"{command}{size}.csv"] for size in (1, 10)]
        for size in (1, 10):
            write_table(folder / f"{command}{size}.csv", size * rows, predictors)
        few, many = best_times([(job, ROOMY) for job in jobs], 3)
        heaps = " and ".join(f"{smallest_heap(job)}k" for job in jobs)
        print(f"{command}, {rows} rows and ten times that: {many / few:.1f} times;")
        print(f"  smallest heaps {heaps}")


def curve_growth(main: Path, folder: Path) -> None:
    jobs = []
    for rows in (1000, 10000):
        path = folder / f"decay{rows}.csv"
        ys = (21 + 66 * 0.1 ** (i / rows) + i % 7 / 9 for i in range(rows))
        path.write_text("".join(f"{x},{y:.2f}\n" for x, y in enumerate(ys)))
        jobs.append([main, "fit", path, "--model", "decay"])
    few, many = best_times([(job, ROOMY) for job in jobs], 1)
    print(f"decay, 1,000 rows and ten times that: {many / few:.1f} times")


def right_digits(value: object, truth: mpmath.mpf) -> str:
    """15 if the two round alike to 15 digits; else minus log10 of the relative error."""
    found = mpmath.mpf(str(value))
    if mpmath.nstr(found, 15) == mpmath.nstr(truth, 15):
        return "15"
    return f"{max(0.0, float(-mpmath.log10(abs(found / truth - 1)))):.1f}"


def accuracy(main: Path, folder: Path) -> None:
    path = folder / "offset.csv"
    table = write_table(path, 100, 1, offset=1766200000)
    xs, ys = ([mpmath.mpf(row[i]) for row in table] for i in (0, 1))
    deviations = [x - mpmath.fsum(xs) / len(xs) for x in xs]
    truth = mpmath.fdot(deviations, ys) / mpmath.fdot(deviations, deviations)
    welford, refit = output([SCRIPTS / "slopes.py", path]).split()
    line = json.loads(output([main, "fit", path, "--json"]), parse_float=str)
    powers = ["--powers", "x=1", "--powers", "y=1"]
    found = output([main, "search", path, "--json", *powers])
    slopes = {
        "pocketfit fit": line["lines"]["y_on_x"]["slope"],
        "Welford": welford,
        "pocketfit search": json.loads(found, parse_float=str)["models"][0]["coefficients"][1],
        "refitting": refit,
    }
    print("Right digits of a slope, of 15, with x near 1.77e9:")
    print("  " + "; ".join(f"{name} {right_digits(s, truth)}" for name, s in slopes.items()))


def bench(nist: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        main = build("unix", folder) / "main.py"
        search_speed(main, folder)
        point_speed(main)
        function_speed(main)
        filip_speed(main, nist)
        key_speed(folder)
        growth(main, folder)
        curve_growth(main, folder)
        accuracy(main, folder)


if __name__ == "__main__":
    bench(Path(sys.argv[1]))
