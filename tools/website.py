"""Turn a board's bytecode and its page into a static site."""

import base64
import hashlib
import json
import shutil
import subprocess
from pathlib import Path

from PIL import Image, ImageDraw

from pocketplot.colours import ACCENT, PAPER, rgb
from tools.project import BoardSpec

_RUNTIME = "node_modules/@micropython/micropython-webassembly-pyscript"
_SERVICE_WORKER = "offline.js"


def write_site(spec: BoardSpec, bytecode: Path, folder: Path) -> None:
    shutil.copytree(spec.folder / spec.site, folder, dirs_exist_ok=True)
    for name in ("micropython.mjs", "micropython.wasm"):
        shutil.copy(_runtime(spec.folder) / name, folder)
    firmware = {
        path.relative_to(bytecode).as_posix(): base64.b64encode(path.read_bytes()).decode()
        for path in sorted(bytecode.rglob("*.*"))
    }
    (folder / "firmware.json").write_text(json.dumps(firmware))
    for size in (192, 512):
        _icon().resize((size, size), Image.Resampling.LANCZOS).save(folder / f"icon-{size}.png")
    stamp_release(folder, (spec.folder / spec.site / _SERVICE_WORKER).read_text())


def stamp_release(folder: Path, service_worker: str) -> None:
    """Write the service worker with the files that it keeps, and a hash of them."""
    paths = sorted(path for path in folder.iterdir() if path.name != _SERVICE_WORKER)
    version = hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:16]
    names = json.dumps(["./", *(path.name for path in paths)])
    head = f"const VERSION = '{version}';\nconst FILES = {names};\n"
    (folder / _SERVICE_WORKER).write_text(head + service_worker)


def _runtime(board: Path) -> Path:
    """As pinned by the board's package-lock.json."""
    installed, lock = board / "node_modules" / ".package-lock.json", board / "package-lock.json"
    if not installed.exists() or installed.stat().st_mtime < lock.stat().st_mtime:
        if not shutil.which("npm"):
            raise SystemExit(
                "This board needs Node's npm, to fetch MicroPython's WebAssembly build."
            )
        subprocess.run(["npm", "ci", "--silent", "--ignore-scripts"], cwd=board, check=True)
    return board / _RUNTIME


def _icon() -> Image.Image:
    """Three points and their line."""
    image = Image.new("RGB", (1024, 1024), rgb(ACCENT))
    draw = ImageDraw.Draw(image)
    draw.line((190, 790, 834, 234), rgb(PAPER), 36)
    for centre in ((270, 580), (560, 640), (660, 250)):
        draw.circle(centre, 62, rgb(PAPER))
    return image
