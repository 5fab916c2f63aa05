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

_RUNTIME = "@micropython/micropython-webassembly-pyscript"
_SERVICE_WORKER = "offline.js"
_CODE = "app"  # the folder that gets a new name with each release


def write_site(spec: BoardSpec, bytecode: Path, folder: Path) -> None:
    shutil.copytree(spec.folder / spec.site, folder, dirs_exist_ok=True)
    code, runtime = folder / _CODE, packages(spec.folder) / _RUNTIME
    shutil.copy(runtime / "micropython.wasm", code)
    shutil.copy(runtime / "micropython.mjs", code / "micropython.js")  # some hosts know no .mjs
    firmware = {
        path.relative_to(bytecode).as_posix(): base64.b64encode(path.read_bytes()).decode()
        for path in sorted(bytecode.rglob("*.*"))
    }
    (code / "firmware.json").write_text(json.dumps(firmware))
    for size in (192, 512):
        _icon().resize((size, size), Image.Resampling.LANCZOS).save(folder / f"icon-{size}.png")
    stamp_release(folder, (spec.folder / spec.site / _SERVICE_WORKER).read_text())


def stamp_release(folder: Path, service_worker: str) -> None:
    """Name the code's folder after a hash of the site, and write the service worker."""
    (code,), page = folder.glob(_CODE + "*"), folder / "index.html"
    contents = json.dumps(_checksums(folder)) + service_worker
    release = f"{_CODE}-{hashlib.sha256(contents.encode()).hexdigest()[:12]}"
    page.write_text(page.read_text().replace(f'"{code.name}/', f'"{release}/'))
    code.rename(folder / release)
    files = _checksums(folder)
    files["./"] = files["index.html"]
    head = f"const RELEASE = '{release}';\nconst FILES = {json.dumps(files, indent=2)};\n"
    (folder / _SERVICE_WORKER).write_text(head + service_worker)


def _checksums(folder: Path) -> dict[str, str]:
    """Return each file's SHA-256, in the form that a browser's integrity check takes."""
    paths = [path for path in sorted(folder.rglob("*.*")) if path.name != _SERVICE_WORKER]
    digests = [base64.b64encode(hashlib.sha256(path.read_bytes()).digest()) for path in paths]
    return {
        path.relative_to(folder).as_posix(): digest.decode()
        for path, digest in zip(paths, digests)
    }


def packages(board: Path) -> Path:
    """Return the folder of the npm packages that the board's package-lock.json pins."""
    installed, lock = board / "node_modules" / ".package-lock.json", board / "package-lock.json"
    if not installed.exists() or installed.stat().st_mtime < lock.stat().st_mtime:
        if not shutil.which("npm"):
            raise SystemExit(
                "This board needs Node's npm, to fetch MicroPython's WebAssembly build."
            )
        subprocess.run(["npm", "ci", "--silent", "--ignore-scripts"], cwd=board, check=True)
    return board / "node_modules"


def _icon() -> Image.Image:
    """Three points and their line."""
    image = Image.new("RGB", (1024, 1024), rgb(ACCENT))
    draw = ImageDraw.Draw(image)
    draw.line((190, 790, 834, 234), rgb(PAPER), 36)
    for centre in ((270, 580), (560, 640), (660, 250)):
        draw.circle(centre, 62, rgb(PAPER))
    return image
