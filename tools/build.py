"""Build a board into build/<name>/: python -m tools.build NAME"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import mpy_cross

import codearchive
from tools.archive import packed
from tools.bundle import MICROBIT_SCRIPTS, bundle, write_scripts
from tools.constants import with_const
from tools.imports import import_orders, module_name
from tools.manifest import Manifest
from tools.project import BUILD, BoardSpec, board_spec
from tools.website import write_site


def build(name: str, parent: Path = BUILD) -> Path:
    spec = board_spec(name)
    folder = parent / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    if spec.script:
        _build_scripts(spec, folder)
    elif spec.site:
        with tempfile.TemporaryDirectory() as scratch:
            _build_bytecode(spec, Path(scratch))
            write_site(spec, Path(scratch), folder)
    elif spec.deployable:
        _build_archive(spec, folder)
    else:
        _build_bytecode(spec, folder)
    return folder


def _build_bytecode(spec: BoardSpec, folder: Path) -> None:
    manifest = Manifest(spec.folder)
    for place, source in manifest.modules.items():
        target = folder / place
        target.parent.mkdir(parents=True, exist_ok=True)
        if place == "main.py":
            shutil.copy(source, target)  # a board only starts main.py from source
        else:
            # Tracebacks then give the module's name, which the heap holds anyway.
            name = module_name(place)
            compiled = str(target.with_suffix(".mpy"))
            options = [f"-O{manifest.levels[place]}", "-s", name, "-o", compiled]
            text = with_const(source.read_text(encoding="utf-8")).encode()
            subprocess.run([mpy_cross.mpy_cross, *options, "-"], input=text, check=True)
    if not spec.site:  # a browser has stack and heap enough for imports as they come
        (folder / "pocketorder").mkdir()
        for name, order in import_orders(manifest.modules).items():
            (folder / "pocketorder" / name).write_bytes(" ".join(order).encode())


def _build_archive(spec: BoardSpec, folder: Path) -> None:
    """Pack all but the two files that a board needs to open the archive."""
    with tempfile.TemporaryDirectory() as scratch:
        _build_bytecode(spec, Path(scratch))
        for name in ("main.py", "codearchive.mpy"):
            shutil.move(Path(scratch) / name, folder)
        (folder / codearchive.NAME).write_bytes(packed(Path(scratch)))


def _build_scripts(spec: BoardSpec, folder: Path) -> None:
    sizes = spec.script_bytes or MICROBIT_SCRIPTS
    write_scripts(bundle(spec.folder / "main.py", spec.script, sizes, spec.exports), folder)


if __name__ == "__main__":
    print("Built", build(sys.argv[1] if sys.argv[1:] else "").relative_to(BUILD.parent))
