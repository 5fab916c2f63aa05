"""What a person waits for on a Pico, in emulated seconds: make bench UF2=<file>"""

import os
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from tools.build import build
from tools.pico import Files, Pico, files_of, library_files
from tools.project import ROOT
from tools.stored import CURVES, curve_rows, data_set, stored

Timings = Iterator[tuple[str, float]]


def few_rows(pico: Pico) -> Timings:
    yield "power-on to Data, 25 rows", pico.boot_seconds
    yield "a digit appears", max(pico.press(digit) for digit in "123")
    pico.press("CCCC" + "CD1312" + "C" + "CCD17")
    yield "81 models on 25 rows, after using exp and Graph", pico.press("3")
    yield "percent of the time that the processor is busy at rest", 100 * pico.wait(10)


def many_rows(pico: Pico) -> Timings:
    yield "power-on to Data, 2,000 rows", pico.boot_seconds


def graph(pico: Pico) -> Timings:
    yield "Graph of 200 rows", pico.press("CC")
    yield "one step of its cursor", max(pico.press(key) for key in "BBBBA")


def search(pico: Pico) -> Timings:
    yield "6,561 models on 100 rows", pico.press("CD173")


def curve(pico: Pico) -> Timings:
    yield "a curve on 25 points, with loading its code", pico.press("C")
    yield "from there to Graph", pico.press("C")


def york(pico: Pico) -> Timings:
    yield "York's line on 25 points, with loading its code", pico.press("C")
    yield "then the robust line on them", pico.press("D115")


def robust(pico: Pico) -> Timings:
    yield "the robust line on 25 points", pico.press("CD115")


def which_curve(pico: Pico) -> Timings:
    yield "Which curve is it? on 25 points", pico.press("CD171")


def tabs(pico: Pico) -> Timings:
    yield "decay on 25 points, with loading its code", pico.press("\t")
    yield "from there to Graph", pico.press("\t")
    yield "through Data to Fit again", pico.press("\t") + pico.press("\t")
    yield "to Graph again", pico.press("\t")


def unsuitable_curve(pico: Pico) -> Timings:
    yield "a curve that does not suit 12 points of a decay", pico.press("\t")


def curve_set(shape: str, model: str, count: int = 25) -> Files:
    return stored(["x", "y"], curve_rows(shape)[:count], model=model)


class Job(NamedTuple):
    run: Callable[[Pico], Timings]
    files: Files
    remark: str = ""
    board: str = "pico_oled"


JOBS = [
    Job(which_curve, curve_set("decay", "")),
    Job(search, data_set(100, 3)),
    Job(few_rows, data_set(25)),
    Job(many_rows, data_set(2000)),
    Job(graph, data_set(200)),
    Job(york, data_set(25, sigma_x="0.2", sigma_y="0.05")),
    Job(robust, data_set(25)),
    *(Job(curve, curve_set(name, "=" + name), f" ({name})") for name in CURVES),
    Job(tabs, curve_set("decay", "=decay"), board="picocalc"),
    *(
        Job(unsuitable_curve, curve_set("decay", "=" + name, 12), f" ({name})", "picocalc")
        for name in ("sine", "gaussian")
    ),
]


def measure(job: Job, programs: dict[str, Files]) -> list[str]:
    with closing(Pico(job.board, programs[job.board] | job.files)) as pico:
        timings = [*job.run(pico), ("  the longest wait for a sign of work", pico.silence)]
    return [f"{job.board}, {name}{job.remark}: {value:.3f}" for name, value in timings]


def benchmark(name: str) -> str:
    """Run a script of tools/benchmarks with the library alone, and return what it prints."""
    scripts = {path.name: path.read_bytes() for path in (ROOT / "tools/benchmarks").glob("*.py")}
    with closing(Pico("pico_oled", library_files(ROOT / "package.json") | scripts)) as pico:
        return pico.execute(f"import {name}")


def main() -> None:
    print("Pico, add a point:", benchmark("points"), sep="\n", end="")
    print("Pico, a fit's function():", benchmark("functions"), sep="\n", end="")
    with tempfile.TemporaryDirectory() as scratch:
        boards = {job.board for job in JOBS}
        programs = {board: files_of(build(board, Path(scratch))) for board in boards}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for lines in pool.map(lambda job: measure(job, programs), JOBS):
            print(*lines, sep="\n", flush=True)


if __name__ == "__main__":
    main()
