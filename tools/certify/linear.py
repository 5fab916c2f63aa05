"""Right digits on NIST's linear data sets, beside numpy's."""

import json
import re
import subprocess
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

import numpy

from tools.project import micropython

MODELS = {
    "Norris": "c1 ~ c2",
    "Pontius": "c1 ~ poly(c2,2)",
    "NoInt1": "c1 ~ 0 + c2",
    "NoInt2": "c1 ~ 0 + c2",
    "Filip": "c1 ~ poly(c2,10)",
    "Longley": "c1 ~ c2 + c3 + c4 + c5 + c6 + c7",
    **{f"Wampler{number}": "c1 ~ poly(c2,5)" for number in range(1, 6)},
}
HEADER_LINES = 60

Figures = dict[str, list[Decimal]]


def certified(path: Path) -> Figures:
    header = "\n".join(path.read_text().splitlines()[:HEADER_LINES])
    rows = re.findall(r"^ +B\d+ +(\S+) +(\S+)", header, re.MULTILINE)
    texts = {
        "coefficients": [row[0] for row in rows],
        "std_errors": [row[1] for row in rows],
        "residual_sd": re.findall(r"Standard Deviation +([\d.]\S*)", header),
        "r2": re.findall(r"R-Squared +(\S+)", header),
    }
    return {name: list(map(Decimal, values)) for name, values in texts.items()}


def arguments(path: Path) -> list[str]:
    return ["fit", str(path), "--skip", str(HEADER_LINES), "--model", MODELS[path.stem], "--json"]


def by_pocketfit(program: Path, path: Path) -> Figures:
    command = [micropython(), str(program), *arguments(path)]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    found = json.loads(output, parse_float=Decimal, parse_int=Decimal)
    return {**found, "residual_sd": [found["residual_sd"]], "r2": [found["r2"]]}


def by_numpy(path: Path, count: int) -> list[Decimal]:
    table = numpy.loadtxt(path, skiprows=HEADER_LINES)
    design = table[:, 1:]
    if "poly" in MODELS[path.stem]:
        design = numpy.vander(table[:, 1], count, increasing=True)
    elif "0 +" not in MODELS[path.stem]:
        design = numpy.column_stack([numpy.ones(len(table)), design])
    return [Decimal(value) for value in numpy.linalg.lstsq(design, table[:, 0])[0]]


def right_digits(values: list[Decimal], truths: list[Decimal], most: int = 15) -> int:
    """The most digits in the last of which every value is within one unit."""
    for digits in range(most, 0, -1):
        if all(
            abs(value - truth)
            <= (Decimal(1).scaleb(truth.adjusted() + 1 - digits) if truth else 0)
            for value, truth in zip(values, truths, strict=True)
        ):
            return digits
    return 0


def table(folder: Path, program: Path) -> Iterator[tuple[str, bool]]:
    """Its lines, each with whether the aim is met."""
    yield (
        "| Data set | Coefficients | Standard errors | Residual SD | R² | numpy coefficients |",
        True,
    )
    yield "|---|---|---|---|---|---|", True
    for name in MODELS:
        path = folder / f"{name}.dat"
        truths, found = certified(path), by_pocketfit(program, path)
        digits = [right_digits(found[figure], truths[figure]) for figure in truths]
        rival = right_digits(by_numpy(path, len(truths["coefficients"])), truths["coefficients"])
        yield f"| {name} | {' | '.join(map(str, digits))} | {rival} |", min(digits) == 15
