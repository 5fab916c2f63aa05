"""Build a board and copy it over USB: python -m tools.deploy NAME [PORT]"""

import re
import subprocess
import sys
from pathlib import Path

from tools.build import build
from tools.manifest import Manifest
from tools.project import ROOT, board_spec

_INVENTORY = ROOT / "tools" / "device" / "inventory.py"


def mpremote(port: str, *commands: list[str]) -> str:
    """Return what the commands print. CalledProcessError has what they said of a failure."""
    words = [word for command in commands for word in ["+", *command]]
    call = [sys.executable, "-m", "mpremote", "connect", port or "auto", *words]
    return subprocess.run(call, check=True, capture_output=True, text=True).stdout


def inventory_script(drivers: list[str]) -> str:
    checks = "".join(
        f"if not has_driver({name!r}): print('lacks', {name!r})\n" for name in drivers
    )
    return f"{_INVENTORY.read_text()}walk('')\n{checks}"


def _places_of_code(built: set[str]) -> tuple[str, str]:
    """Patterns for the folders and files that releases of such a build have put on a board."""
    if "pf1.py" in built:
        return "", r"pf\d+\.py"
    packages = "pocket(fit|plot|table|store|report|app)"
    # The PicoCalc's first release kept its bytecode in `program`.
    return f"({packages}|program)(/.+)?", rf"{packages}/.+\.m?py|program/[^/]+\.mpy"


def update_commands(folder: Path, inventory: list[tuple[str, str]]) -> list[list[str]]:
    """Remove the code that this build lacks, which also frees the flash for it; then copy."""
    built = {path.relative_to(folder).as_posix() for path in folder.rglob("*")}
    there = {path: kind for kind, path in inventory if kind != "lacks"}
    folders, files = _places_of_code(built)
    stale = {path for path in there if path not in built and re.fullmatch(files, path)}
    commands = [["fs", "rm", f":{path}"] for path in sorted(stale)]
    for path in sorted(there, reverse=True):  # a folder after what is in it
        inside = {other for other in there if other.startswith(f"{path}/")}
        is_ours = there[path] == "folder" and re.fullmatch(folders, path)
        if is_ours and path not in built and inside <= stale:
            stale.add(path)
            commands.append(["fs", "rmdir", f":{path}"])
    # main.py goes last, so that a first copy that is cut short starts nothing.
    for file in sorted(folder.iterdir(), key=lambda file: (file.name == "main.py", file.name)):
        commands.append(["fs", "cp", *["-r"] * file.is_dir(), str(file), ":"])
    return commands


def deploy(folder: Path, drivers: list[str], port: str) -> None:
    """The program goes first, since only a missing driver needs the internet."""
    try:
        printed = mpremote(port, ["exec", inventory_script(drivers)])
        inventory = re.findall(r"^(file|folder|lacks) (.+?)\r?$", printed, re.MULTILINE)
        print("Copying. This takes a minute or so.")
        mpremote(port, *update_commands(folder, inventory))
    except subprocess.CalledProcessError as error:
        raise SystemExit(f"The board was not updated in full. mpremote says: {_said(error)}")
    for driver in (name for kind, name in inventory if kind == "lacks"):
        try:
            mpremote(port, ["mip", "install", driver])
        except subprocess.CalledProcessError as error:
            raise SystemExit(
                f"The program is copied, but the board lacks the driver {driver}, and it could not"
                f" be fetched. Run this again with internet, or copy {driver}.py to the board's"
                f" lib folder. mpremote says: {_said(error)}"
            )
    print("Copied. Reset the board to start pocketfit.")


def _said(error: subprocess.CalledProcessError) -> str:
    return (error.stdout + error.stderr).strip().rpartition("\n")[2]


def main(name: str = "", port: str = "") -> None:
    spec = board_spec(name)
    folder = build(name)
    if not spec.deployable:
        raise SystemExit(f"{name} is not installed with mpremote; see docs/boards/{name}.md")
    deploy(folder, Manifest(spec.folder).drivers, port)


if __name__ == "__main__":
    main(*sys.argv[1:])
