"""Build a board into build/<name>/: python -m tools.build NAME"""

import ast
import shutil
import subprocess
import sys
from pathlib import Path

import mpy_cross

from tools.bundle import bundle, write_scripts
from tools.manifest import Manifest
from tools.pack import Heap
from tools.project import BUILD, BoardSpec, board_spec
from tools.strip import feature_flags, stripped, with_constants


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


def _build_bytecode(spec: BoardSpec, folder: Path) -> None:
    for place, source in Manifest(spec.folder).modules.items():
        target = folder / place
        target.parent.mkdir(parents=True, exist_ok=True)
        if place == "main.py":
            shutil.copy(source, target)  # a board only starts main.py from source
        else:
            target.write_text(ast.unparse(with_constants(stripped(source, feature_flags([])))))
            subprocess.run([mpy_cross.mpy_cross, "-O3", "-s", place, str(target)], check=True)
            target.unlink()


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
