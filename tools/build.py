"""Build a board into build/<name>/: python -m tools.build NAME"""

import ast
import shutil
import subprocess
import sys
import tempfile
from copy import deepcopy
from pathlib import Path

import mpy_cross

from tools.bundle import bundle, write_scripts
from tools.flatten import DESKTOP_LAUNCHER, LAUNCHER
from tools.pack import Heap
from tools.project import BUILD, FIRMWARE, LIB, BoardSpec, board_spec
from tools.rename import renamed_library, renamed_program
from tools.strip import feature_flags, stripped, with_constants

_HOST_ONLY = ("manifest.py", "host.py", "features.py")


def build(name: str, parent: Path = BUILD) -> Path:
    spec = board_spec(name)
    folder = parent / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    if spec.script:
        _build_scripts(spec, folder)
    else:
        _build_bytecode(spec, folder)
    return folder


def modules(spec: BoardSpec) -> list[tuple[Path, Path]]:
    """(source file, its place on the device) for each module that the board runs."""
    found = [
        (path, path.relative_to(root))
        for root in (LIB, FIRMWARE, spec.folder)
        for path in sorted(root.rglob("*.py"))
        if path.name not in _HOST_ONLY
    ]
    if "COMMAND_LINE" in spec.without:
        return [(path, place) for path, place in found if place.parts[0] != "pocketcli"]
    return found


def _compile(source: str, target: Path, *options: str) -> None:
    target.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        plain = Path(scratch) / "module.py"
        plain.write_text(source, encoding="utf-8")
        command = [
            mpy_cross.mpy_cross,
            *options,
            "-o",
            str(target.with_suffix(".mpy")),
            str(plain),
        ]
        subprocess.run(command, check=True)


def _build_bytecode(spec: BoardSpec, folder: Path) -> None:
    flags = feature_flags(spec.without)
    trees = {place: stripped(path, flags) for path, place in modules(spec)}
    if spec.rename:
        # The library stands beside the program, for other programs to import.
        library = {
            place: deepcopy(t) for place, t in trees.items() if place.parts[0] == "pocketfit"
        }
        sources = renamed_program(trees) | renamed_library(library)
        sources[Path("main.py")] = LAUNCHER if spec.deployable else DESKTOP_LAUNCHER
    else:
        sources = {place: ast.unparse(with_constants(tree)) for place, tree in trees.items()}
    for place, source in sources.items():
        if place == Path("main.py"):
            (folder / place).write_text(source + "\n")  # a board only starts main.py from source
        else:
            # -O3 drops line numbers, which would not match the source anyway.
            _compile(source, folder / place, "-O3", "-s", "" if spec.rename else str(place))


def _build_scripts(spec: BoardSpec, folder: Path) -> None:
    entry = next(root / "main.py" for root in spec.roots if (root / "main.py").exists())
    flags = feature_flags(spec.without)
    scripts = bundle(entry, spec.roots, flags, spec.script, spec.script_bytes, Heap(*spec.heap))
    write_scripts(scripts, folder)
    total = sum(len(source.encode()) for source in scripts.values())
    if spec.total_bytes and total > spec.total_bytes:
        raise SystemExit(f"{spec.name}: {total} bytes of scripts; the limit is {spec.total_bytes}")


if __name__ == "__main__":
    print("Built", build(sys.argv[1] if sys.argv[1:] else "").relative_to(BUILD.parent))
