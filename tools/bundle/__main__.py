"""Bundle a program of one's own for a micro:bit: python -m tools.bundle PROGRAM.py FOLDER"""

import argparse
from pathlib import Path

from tools.bundle import bundle, write_scripts

parser = argparse.ArgumentParser(description="Bundle a program with the library it uses.")
parser.add_argument("program", type=Path)
parser.add_argument("folder", type=Path)
parser.add_argument("--without", nargs="*", help="accepted and ignored: unused code is left out")
parser.add_argument(
    "--operators", action="store_true", help="keep the arithmetic, ==, < and float() of Numbers"
)
arguments = parser.parse_args()
scripts = bundle(arguments.program, arguments.program.stem, operators=arguments.operators)
write_scripts(scripts, arguments.folder)
