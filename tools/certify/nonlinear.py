"""Right digits on NIST's nonlinear data sets, from both of their starts, beside scipy's."""

import json
import re
import subprocess
import warnings
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import curve_fit

from pocketfit.curves.equation import parse_equation
from pocketfit.exact.number import Number
from tools.certify.linear import HEADER_LINES, right_digits
from tools.project import micropython

CERTIFIED_DIGITS = 11
AIM = 10
_OPERATIONS = {
    "add": lambda *terms: sum(terms),
    "multiply": lambda *factors: np.prod(np.broadcast_arrays(*factors), axis=0),
    "quotient": np.divide,
    "power": np.power,
    "exp": np.exp,
    "ln": np.log,
    "sin": np.sin,
    "cos": np.cos,
    "atan": np.arctan,
    "pi": lambda: np.pi,
}


@dataclass
class Run:
    """One data set from one start. `equations.json`, beside the data, has each one's model."""

    path: Path
    start_number: int

    def __post_init__(self) -> None:
        self.equation = json.loads(self.path.with_name("equations.json").read_text())[
            self.path.stem
        ]
        rows = re.findall(r"^ *(b\d+) *= *(\S+) +(\S+) +(\S+) +(\S+)", self.path.read_text(), re.M)
        self.start = {row[0]: row[self.start_number] for row in rows}
        self.values = [Decimal(row[3]) for row in rows]
        self.errors = [Decimal(row[4]) for row in rows]

    def by_pocketfit(self, program: Path) -> tuple[int, int]:
        """The right digits of the parameters and of their errors."""
        start = ",".join(f"{name}={value}" for name, value in self.start.items())
        command = [micropython(), str(program), "fit", str(self.path)]
        command += ["--skip", str(HEADER_LINES), "--model", self.equation, "--start", start]
        done = subprocess.run([*command, "--json"], capture_output=True, text=True)
        if done.returncode:
            return 0, 0
        found = json.loads(done.stdout, parse_float=Decimal, parse_int=Decimal)
        values, errors = [
            [found[key][name] for name in self.start] for key in ("parameters", "parameter_errors")
        ]
        return self._right(values, self.values), self._right(errors, self.errors)

    def by_scipy(self) -> int:
        """The right digits of the parameters, from `curve_fit` as it comes, given time."""
        columns = list(np.loadtxt(self.path, skiprows=HEADER_LINES).T)
        equation = parse_equation(self.equation, [f"c{i + 1}" for i in range(len(columns))], [])
        names = equation.parameter_names
        try:
            with warnings.catch_warnings(action="ignore"):
                found = curve_fit(
                    lambda _, *values: _in_floats(equation.curve, columns + list(values)),
                    columns[1],
                    _in_floats(equation.response, columns),
                    [float(self.start[name]) for name in names],
                    maxfev=20000,
                )[0]
        except RuntimeError:
            return 0
        return self._right([Decimal(found[names.index(name)]) for name in self.start], self.values)

    def _right(self, values: list[Decimal], truths: list[Decimal]) -> int:
        return right_digits(values, truths, CERTIFIED_DIGITS)


def table(folder: Path, program: Path) -> Iterator[tuple[str, bool]]:
    """Its lines, each with whether the aim is met."""
    yield "| Data set | Parameters | Their errors | scipy's parameters |", True
    yield "|---|---|---|---|", True
    runs = [[Run(path, 1), Run(path, 2)] for path in sorted(folder.glob("*.dat"))]
    with ThreadPoolExecutor(2) as pool:
        for pair in runs:
            values, errors = zip(*pool.map(lambda run: run.by_pocketfit(program), pair))
            figures = (values, errors, [run.by_scipy() for run in pair])
            cells = " | ".join(f"{first}, {second}" for first, second in figures)
            yield f"| {pair[0].path.stem} | {cells} |", min(values + errors) >= AIM


def _in_floats(node: Any, leaves: list[Any]) -> Any:
    if isinstance(node, tuple):
        operation: Any = _OPERATIONS[node[0]]
        return operation(*(_in_floats(part, leaves) for part in node[1:]))
    return float(node) if isinstance(node, Number) else leaves[node]
