"""Files for other programs: rows as CSV, results as text, a graph."""

import os
from binascii import crc32

from pocketfit.data.names import printable
from pocketfit.exact.errors import FitError

from .files import PARTIAL, NewFile, exists

if False:  # for the type checker
    from collections.abc import Callable, Iterable, Iterator, Sequence


def csv_lines(columns: "list[str]", rows: "Iterable[Sequence[object]]") -> "Iterator[str]":
    yield ",".join(map(csv_text, columns))
    for row in rows:
        yield ",".join(map(str, row))


def csv_text(name: str) -> str:
    """Return a cell that a spreadsheet shows as text and never runs as a formula."""
    name = printable(name).strip()
    if name[:1] in ("=", "+", "-", "@", "#"):
        name = "'" + name
    return '"%s"' % name.replace('"', '""') if any(char in name for char in ',;"') else name


def save_lines(folders: "list[str]", name: str, ending: str, lines: "Iterable[str]") -> str:
    def fill(write: "Callable[[bytes], None]") -> None:
        for line in lines:
            write((line.rstrip() + "\r\n").encode())

    return save(folders, name, ending, fill)


def save(
    folders: "list[str]", name: str, ending: str, fill: "Callable[[Callable[[bytes], None]], None]"
) -> str:
    """Write to the first folder under a name that no file has, and return that name.

    `fill` gets the function that writes. The file is read back, since a card may drop a block.
    """
    if not folders:
        raise FitError("There is no storage to save to.")
    stem = folders[0] + "/" + name
    path, number = stem + ending, 1
    while exists(path):
        number += 1
        path = "%s-%d%s" % (stem, number, ending)
    written = 0

    def write(piece: bytes) -> None:
        nonlocal written
        written = crc32(piece, written)
        file.write(piece)

    with NewFile(path + PARTIAL) as file:
        fill(write)
        is_kept = file.checksum() == written
    if not is_kept:
        os.remove(path + PARTIAL)
        raise FitError("Storage did not keep the file.")
    os.rename(path + PARTIAL, path)
    return path.rpartition("/")[2]
