"""Run on a board before an update: say what is on it, and how much room it has."""

import os
import sys
from binascii import crc32

_FOLDER = 0x4000


def walk(folder: str) -> None:
    try:
        entries = list(os.ilistdir(folder or "."))  # type: ignore[attr-defined]
    except OSError:
        return
    for entry in entries:
        path = folder + "/" + entry[0] if folder else entry[0]
        if entry[1] != _FOLDER:
            print("file", os.stat(path)[6], path)
        elif folder or entry[0].startswith("pocket") or entry[0] == "program":
            print("folder", path)
            walk(path)


def print_room() -> None:
    flash = os.statvfs(".")
    print("room", flash[1], flash[4])  # the size of a block, and how many are free


def print_rivals() -> None:
    """Name what already drives a PicoCalc's screen and keyboard when the board has booted."""
    for name in sys.modules:
        if name.startswith("picocalc"):
            print("rival", "the module " + name)
    try:
        with open("boot.py", "rb") as file:
            lines = [line.split(b"#")[0].lower() for line in file]
    except OSError:
        return
    if any(b"picocalc" in line for line in lines):
        print("rival", "boot.py")


def print_main() -> None:
    try:
        with open("main.py", "rb") as file:
            print("main", crc32(file.read()))
    except OSError:
        pass  # there is none


def has_driver(name: str) -> bool:
    try:
        __import__(name)
    except ImportError:
        return False
    return True
