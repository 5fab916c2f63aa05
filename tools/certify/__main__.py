"""Print the tables of docs/figures.md: python -m tools.certify FOLDER"""

import sys
from pathlib import Path

from tools.build import build
from tools.certify import equations, linear, nonlinear, trials


def main(folder: Path) -> int:
    for name in [*(f"{name}.dat" for name in linear.MODELS), "nonlinear/equations.json"]:
        if not (folder / name).exists():
            raise SystemExit(f"{folder} lacks {name}. Give NIST=<folder of the StRD files>.")
    program, shortfalls = build("unix") / "main.py", 0
    for table in (
        linear.table(folder, program),
        nonlinear.table(folder / "nonlinear", program),
        trials.table(),
        equations.table(),
    ):
        for line, is_met in table:
            print(line, flush=True)
            shortfalls += not is_met
        print()
    return int(shortfalls > 0)


sys.exit(main(Path(sys.argv[1])))
