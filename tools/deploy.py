"""Build a board and copy it over USB: python -m tools.deploy NAME [PORT]"""

import subprocess
import sys
from pathlib import Path

from tools.build import build
from tools.manifest import Manifest
from tools.project import BoardSpec, board_spec


def mpremote_arguments(spec: BoardSpec, folder: Path, port: str) -> list[str]:
    """Commands that only add or replace the build's own files, so stored data are not touched."""
    commands = [["connect", port or "auto"]]
    if drivers := Manifest(spec.folder).drivers:
        commands.append(["mip", "install", *drivers])
    # main.py goes last, so that a first copy that is cut short starts nothing.
    for path in sorted(folder.iterdir(), key=lambda path: (path.name == "main.py", path.name)):
        commands.append(["fs", "cp", *["-r"] * path.is_dir(), str(path), ":"])
    return [word for command in commands for word in [*command, "+"]][:-1]


def main(name: str = "", port: str = "") -> int:
    spec = board_spec(name)
    folder = build(name)
    if not spec.deployable:
        raise SystemExit(f"{name} is not installed with mpremote; see docs/boards/{name}.md")
    arguments = mpremote_arguments(spec, folder, port)
    status = subprocess.call([sys.executable, "-m", "mpremote", *arguments])
    if not status:
        print("Copied. Reset the board to start pocketfit.")
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
