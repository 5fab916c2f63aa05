"""Write a whole data set so that a power cut leaves the old file or the new, never a mix.

The new file grows as NAME.tmp and is renamed NAME.new when whole. Only then does it take the
old one's place. FAT deletes the target of a rename first, so start-up finishes any NAME.new.
"""

import os

from .journal import ENOSPC
from .records import FORMAT, VERSION, encode

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

PARTIAL = ".tmp"
WHOLE = ".new"


def exists(path: str) -> bool:
    try:
        os.stat(path)
    except OSError:
        return False
    return True


def write_pieces(path: str, pieces: "Iterable[bytes]") -> None:
    """Write a file, or on any failure leave none."""
    finished = False
    try:
        size = 0
        with open(path, "wb") as file:
            for piece in pieces:
                file.write(piece)
                size += len(piece)
            file.flush()
        if os.stat(path)[6] != size:
            raise OSError(ENOSPC)  # FAT reports a full disk by a short write
        finished = True
    finally:
        if not finished and exists(path):
            os.remove(path)


def write_data_set(
    path: str,
    columns: "list[str]",
    settings: "dict[str, str]",
    rows: "Iterable[tuple[int, list[str]]]",
) -> None:
    """Prepare the file that `replace_file` puts in place."""

    def records() -> "Iterable[bytes]":
        yield encode([FORMAT, str(VERSION)])
        yield encode(["columns"] + columns)
        for name in sorted(settings):
            yield encode(["set", name, settings[name]])
        for key, row in rows:
            yield encode(["row", str(key)] + row)

    write_pieces(path + PARTIAL, records())


def replace_file(path: str, keep_old: bool) -> None:
    if not exists(path):
        os.rename(path + PARTIAL, path)
        return
    os.rename(path + PARTIAL, path + WHOLE)
    if keep_old:
        number = 1
        while exists("%s.damaged%d" % (path, number)):
            number += 1
        os.rename(path, "%s.damaged%d" % (path, number))
    os.rename(path + WHOLE, path)


def recover(folder: str, suffix: str) -> None:
    """Finish or discard what a power cut left. The old file, if it is still there, is good."""
    for name in os.listdir(folder):
        path = folder + "/" + name
        if name.endswith(suffix + WHOLE) and not exists(path[: -len(WHOLE)]):
            os.rename(path, path[: -len(WHOLE)])
        elif name.endswith(suffix + WHOLE) or name.endswith(suffix + PARTIAL):
            os.remove(path)


def make_folder(folder: str) -> None:
    parts = folder.split("/")
    for depth in range(1, len(parts) + 1):
        path = "/".join(parts[:depth])
        if path and not exists(path):
            os.mkdir(path)
