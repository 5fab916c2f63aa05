"""Files for other programs: the rows as CSV, the results as text."""

import os
from binascii import crc32

from pocketfit.data.names import printable
from pocketfit.exact.errors import FitError

from .files import PARTIAL, exists, write_pieces

if False:  # for the type checker
    from collections.abc import Iterable, Iterator, Sequence


def csv_lines(columns: "list[str]", rows: "Iterable[Sequence[object]]") -> "Iterator[str]":
    yield ",".join(map(_csv_name, columns))
    for row in rows:
        yield ",".join(map(str, row))


def _csv_name(name: str) -> str:
    """Return a heading that a spreadsheet shows as text and never runs as a formula."""
    name = printable(name).strip()
    if name[:1] in ("=", "+", "-", "@", "#"):
        name = "'" + name
    return '"%s"' % name.replace('"', '""') if any(char in name for char in ',;"') else name


def save_lines(folders: "list[str]", name: str, ending: str, lines: "Iterable[str]") -> str:
    """Write to the first folder under a name that no file has, and return that name.

    The file is read back, since a card may drop a block silently.
    """
    if not folders:
        raise FitError("There is no storage to save to.")
    stem = folders[0] + "/" + name
    path, number = stem + ending, 1
    while exists(path):
        number += 1
        path = "%s-%d%s" % (stem, number, ending)
    written = 0

    def pieces() -> "Iterator[bytes]":
        nonlocal written
        for line in lines:
            piece = (line.rstrip() + "\r\n").encode()
            written = crc32(piece, written)
            yield piece

    write_pieces(path + PARTIAL, pieces())
    if _checksum(path + PARTIAL) != written:
        os.remove(path + PARTIAL)
        raise FitError("Storage did not keep the file.")
    os.rename(path + PARTIAL, path)
    return path.rpartition("/")[2]


def _checksum(path: str) -> int:
    checksum = 0
    with open(path, "rb") as file:
        while True:
            chunk = file.read(256)
            if not chunk:
                return checksum
            checksum = crc32(chunk, checksum)
