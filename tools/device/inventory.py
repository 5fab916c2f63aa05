"""Run on a board before an update: list the folders that may hold the program, and the room."""

import os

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


def has_driver(name: str) -> bool:
    try:
        __import__(name)
    except ImportError:
        return False
    return True
