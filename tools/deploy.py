"""Build a board and copy it over USB: python -m tools.deploy NAME [PORT]"""

import math
import re
import subprocess
import sys
from binascii import crc32
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from tools.build import build
from tools.manifest import Manifest
from tools.project import ROOT, board_spec

_INVENTORY = ROOT / "tools" / "device" / "inventory.py"
_SHARE_FOR_DATA = 0.1  # of the program's size, the least that must stay free

Entries = dict[str, int | None]  # a file's size by its path, and None for a folder


@dataclass
class Inventory:
    """What a board says of itself."""

    entries: Entries
    missing_drivers: list[str]
    block_size: int
    free_blocks: int
    rivals: list[str]  # what already drives a PicoCalc's screen and keyboard
    main_checksum: int | None  # of its main.py


def mpremote(port: str, *commands: list[str]) -> str:
    """Return what the commands print. CalledProcessError has what they said of a failure."""
    words = [word for command in commands for word in ["+", *command]]
    call = [sys.executable, "-m", "mpremote", "connect", port or "auto", *words]
    return subprocess.run(call, check=True, capture_output=True, text=True).stdout


def inventory_script(drivers: list[str]) -> str:
    checks = "".join(
        f"if not has_driver({name!r}): print('lacks', {name!r})\n" for name in drivers
    )
    return (
        f"{_INVENTORY.read_text()}walk('')\nprint_room()\nprint_rivals()\nprint_main()\n{checks}"
    )


def read_inventory(printed: str) -> Inventory:
    def lines(pattern: str) -> list[str]:
        return re.findall(rf"^{pattern}\r?$", printed, re.MULTILINE)

    entries: Entries = dict.fromkeys(lines("folder (.+?)"))
    for line in lines("file (.+?)"):
        size, path = line.split(" ", 1)
        entries[path] = int(size)
    (room,) = lines("room (.+?)")
    block_size, free_blocks = map(int, room.split())
    free_blocks += 2 * list(entries.values()).count(None)  # statvfs counts a folder's blocks twice
    main_checksum = next(map(int, lines(r"main (\d+)")), None)
    lacking, rivals = lines("lacks (.+?)"), lines("rival (.+?)")
    return Inventory(entries, lacking, block_size, free_blocks, rivals, main_checksum)


def entries_of(build: Path) -> Entries:
    return {
        path.relative_to(build).as_posix(): None if path.is_dir() else path.stat().st_size
        for path in build.rglob("*")
    }


def blocks_for(sizes: Iterable[int | None], block_size: int) -> int:
    """Estimate the blocks that these files and folders take in littlefs, a Pico's file system."""
    total = 0.0
    for size in sizes:
        if size is None:
            total += 2
        elif size <= block_size // 8:  # it lives in its folder's blocks: paired, and half full
            total += 4 * size / block_size
        else:
            total += math.ceil(size / block_size)
    return math.ceil(total)


def _ask_board(drivers: list[str], port: str) -> Inventory:
    try:
        return read_inventory(mpremote(port, ["exec", inventory_script(drivers)]))
    except subprocess.CalledProcessError as error:
        raise SystemExit(
            "No board answers, and nothing was changed. Check that it is connected and has"
            f" MicroPython, or give PORT=. mpremote says: {_said(error)}"
        )


def _places_of_code(built: Entries, there: Entries) -> tuple[str, str]:
    """Return patterns for the folders and files that releases of such a build put on a board."""
    if "pf1.py" in built:
        return "", r"pf\d+\.py"
    # Earlier releases had their modules as separate files, in these places.
    packages = "pocket(fit|plot|table|store|report|app)"
    files = rf"{packages}/.+\.m?py|pocketorder/.+|program/[^/]+\.mpy|pocket(heap|survey|keys)\.mpy"
    files += r"|importorder\.(mpy|lst)"
    if "pocketapp" in there:  # else files of such common names are the owner's
        files += r"|(bands|board|card|keyboard|keypad|lcd|pins|softreset)\.mpy"
    return f"({packages}|pocketorder|program)(/.+)?", files


def _stale_code(built: Entries, there: Entries) -> list[str]:
    """List the board's code that this build lacks. A folder comes after what is in it."""
    folders, files = _places_of_code(built, there)
    stale: list[str] = []
    for path in sorted(set(there) - set(built), reverse=True):
        is_emptied = all(other in stale for other in there if other.startswith(f"{path}/"))
        if is_emptied and re.fullmatch(folders if there[path] is None else files, path):
            stale.append(path)
    return stale


def _check_room(built: Entries, board: Inventory) -> None:
    replaced = {*_stale_code(built, board.entries), *built} & set(board.entries)
    room = board.free_blocks + blocks_for(map(board.entries.get, replaced), board.block_size)
    need = math.ceil(blocks_for(built.values(), board.block_size) * (1 + _SHARE_FOR_DATA))
    if need > room:
        raise SystemExit(
            f"The board's flash has room for {room * board.block_size // 1024} KB, and the program"
            f" needs {need * board.block_size // 1024} KB with some room for data. Nothing was"
            " changed. docs/boards.md lists the boards that fit."
        )


def _check_rivals(board: Inventory) -> None:
    if board.rivals:
        raise SystemExit(
            f"This board starts another PicoCalc driver ({board.rivals[0]}), which would fight"
            " with pocketfit for the screen and the keyboard. Nothing was changed. Save the"
            " board's files, then install the standard MicroPython and remove that boot.py."
        )


def _keep_main(folder: Path, board: Inventory, port: str) -> None:
    """Rename the board's main.py to a free name, unless it is the one that is to be copied."""
    if board.main_checksum in (None, crc32((folder / "main.py").read_bytes())):
        return
    name = next(name for n in count(1) if (name := f"main-old{n}.py") not in board.entries)
    mpremote(port, ["exec", f"import os; os.rename('main.py', '{name}')"])
    print(f"The board's main.py is kept as {name}.")


def update_commands(folder: Path, there: Entries) -> list[list[str]]:
    """Remove the code that this build lacks, which also frees the flash for it; then copy."""
    commands = [
        ["fs", "rmdir" if there[path] is None else "rm", f":{path}"]
        for path in _stale_code(entries_of(folder), there)
    ]
    # main.py goes last, so that a first copy that is cut short starts nothing.
    for file in sorted(folder.iterdir(), key=lambda file: (file.name == "main.py", file.name)):
        commands.append(["fs", "cp", str(file), ":"])
    return commands


def deploy(folder: Path, drivers: list[str], port: str) -> None:
    """Copy a build. The program goes first, since only a missing driver needs the internet."""
    board = _ask_board(drivers, port)
    _check_rivals(board)
    _check_room(entries_of(folder), board)
    try:
        _keep_main(folder, board, port)
        print("Copying. This takes a minute or so.")
        mpremote(port, *update_commands(folder, board.entries))
    except subprocess.CalledProcessError as error:
        raise SystemExit(f"The board was not updated in full. mpremote says: {_said(error)}")
    for driver in board.missing_drivers:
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
    if spec.warning:
        print(spec.warning)
        if sys.stdin.isatty():
            input("Press Enter when that is done. ")
    deploy(folder, Manifest(spec.folder).drivers, port)


if __name__ == "__main__":
    main(*sys.argv[1:])
