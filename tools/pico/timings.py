"""What a person waits for on pico_oled, in emulated seconds: make bench UF2=<file>"""

import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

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
    yield "the robust line on them", pico.press("D115")


JOBS: list[tuple[Callable[[Pico], Timings], str, Files]] = [
    (search, "", data_set(100, 3)),
    (few_rows, "", data_set(25)),
    (many_rows, "", data_set(2000)),
    (graph, "", data_set(200)),
    (york, "", data_set(25, sigma_x="0.2", sigma_y="0.05")),
    *((curve, f" ({n})", stored(["x", "y"], curve_rows(n), model="=" + n)) for n in CURVES),
]


def measure(job: Callable[[Pico], Timings], remark: str, files: Files) -> list[str]:
    with closing(Pico("pico_oled", files)) as pico:
        return [f"Pico, {name}{remark}: {value:.3f}" for name, value in job(pico)]


def benchmark(name: str) -> str:
    """Run a script of tools/benchmarks with the library alone, and return what it prints."""
    scripts = {path.name: path.read_bytes() for path in (ROOT / "tools/benchmarks").glob("*.py")}
    with closing(Pico("pico_oled", library_files(ROOT / "package.json") | scripts)) as pico:
        return pico.execute(f"import {name}")


def main() -> None:
    print("Pico, add a point:", benchmark("points"), sep="\n", end="")
    print("Pico, a fit's function():", benchmark("functions"), sep="\n", end="")
    with tempfile.TemporaryDirectory() as scratch:
        program = files_of(build("pico_oled", Path(scratch)))
    with ThreadPoolExecutor() as pool:
        for lines in pool.map(lambda job: measure(job[0], job[1], program | job[2]), JOBS):
            print(*lines, sep="\n")


if __name__ == "__main__":
    main()
