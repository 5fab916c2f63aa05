"""Run on a board before an update: list the folders that may hold the program."""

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
            print("file", path)
        elif folder or entry[0].startswith("pocket") or entry[0] == "program":
            print("folder", path)
            walk(path)


def has_driver(name: str) -> bool:
    try:
        __import__(name)
    except ImportError:
        return False
    return True
