"""Files for other programs: rows as CSV, results as text, a graph."""

import os
from binascii import crc32

from pocketfit.data.names import printable
from pocketfit.exact.errors import FitError

from .files import PARTIAL, NewFile, exists

if False:  # for the type checker
    from collections.abc import Iterable, Iterator, Sequence

_CHUNK = 127  # bytes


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
    """Save the lines as an Export, and return the file's name."""
    with Export(folders, name, ending) as file:
        for line in lines:
            file.write_line(line)
    return file.name


class Export(NewFile):
    """A context in which a file is written to the first folder, under a `name` that is free.

    At the end the file is read back, since a card may drop a block.
    """

    def __init__(self, folders: "list[str]", name: str, ending: str) -> None:
        if not folders:
            raise FitError("There is no storage to save to.")
        self.name, number = name + ending, 1
        while exists(folders[0] + "/" + self.name):
            number += 1
            self.name = "%s-%d%s" % (name, number, ending)
        self._final_path, self._written = folders[0] + "/" + self.name, 0
        super().__init__(self._final_path + PARTIAL)

    def write(self, piece: bytes) -> None:
        self._written = crc32(piece, self._written)
        super().write(piece)

    def write_line(self, line: str) -> None:
        self.write((line.rstrip() + "\r\n").encode())

    def _check(self) -> None:
        """Read the open file, since a nearly full heap may have no room to open it again."""
        super()._check()
        self._file.seek(0)
        checksum, chunk = 0, self._file.read(_CHUNK)
        while chunk:
            checksum, chunk = crc32(chunk, checksum), self._file.read(_CHUNK)
        if checksum != self._written:
            raise FitError("Storage did not keep the file.")

    def __exit__(self, kind: object, *_: object) -> None:
        super().__exit__(kind)
        if kind is None:
            os.rename(self._path, self._final_path)
