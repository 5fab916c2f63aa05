"""What a person waits for on pico_oled, in emulated seconds: make bench UF2=<file>"""

import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

from tools.build import build
from tools.pico import Files, Pico, files_of
from tools.stored import data_set

Timings = Iterator[tuple[str, float]]


def few_rows(pico: Pico) -> Timings:
    yield "power-on to Data, 25 rows", pico.boot_seconds
    yield "a digit appears", max(pico.press(digit) for digit in "123")
    pico.press("CCCC" + "C17" + "C" + "CC4")
    yield "81 models on 25 rows, after using exp and Graph", pico.press("1")
    yield "percent of the time that the processor is busy at rest", 100 * pico.wait(10)


def many_rows(pico: Pico) -> Timings:
    yield "power-on to Data, 2,000 rows", pico.boot_seconds


def graph(pico: Pico) -> Timings:
    yield "Graph of 200 rows", pico.press("CC")
    yield "one step of its cursor", max(pico.press(key) for key in "BBBBA")


def search(pico: Pico) -> Timings:
    yield "6,561 models on 100 rows", pico.press("C41")


JOBS: dict[Callable[[Pico], Timings], tuple[int, int]] = {
    search: (100, 3),
    few_rows: (25, 1),
    many_rows: (2000, 1),
    graph: (200, 1),
}


def measure(job: Callable[[Pico], Timings], program: Files) -> list[tuple[str, float]]:
    with closing(Pico("pico_oled", program | data_set(*JOBS[job]))) as pico:
        return list(job(pico))


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        program = files_of(build("pico_oled", Path(scratch)))
    with ThreadPoolExecutor() as pool:
        for timings in pool.map(lambda job: measure(job, program), JOBS):
            for name, value in timings:
                print(f"Pico, {name}: {value:.3f}")


if __name__ == "__main__":
    main()
