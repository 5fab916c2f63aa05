"""Files for other programs: the rows as CSV, the results as text."""

import os
from binascii import crc32

from pocketfit.exact.errors import FitError
from pocketfit.formula.columns import printable

from .rewrite import PARTIAL, exists, write_pieces

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from .app import App

_REPORT_WIDTH = 60


def export_csv(app: "App") -> None:
    def lines() -> "Iterator[str]":
        yield ",".join(csv_name(name) for name in app.session.data.columns)
        for _, row in app.session.scan():
            yield ",".join(row)

    _save(app, ".csv", lines())


def save_results(app: "App") -> None:
    from pocketplot.text import shorten

    from .fittab import result_lines

    _save(app, "-results.txt", result_lines(app.session, _REPORT_WIDTH, shorten))


def csv_name(name: str) -> str:
    """A heading that a spreadsheet shows as text and never runs as a formula."""
    name = printable(name).strip()
    if name[:1] in ("=", "+", "-", "@", "#"):
        name = "'" + name
    return '"%s"' % name.replace('"', '""') if any(char in name for char in ',;"') else name


def _save(app: "App", ending: str, lines: "Iterable[str]") -> None:
    """Write under a name that no file has, and read it back: a card may drop a block silently."""
    folders = app.board.file_folders()
    if not folders:
        raise FitError("There is no storage to save to.")
    stem = folders[0] + "/" + app.session.data.name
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
    app.say("Saved as " + path.rpartition("/")[2])


def _checksum(path: str) -> int:
    checksum = 0
    with open(path, "rb") as file:
        while True:
            chunk = file.read(256)
            if not chunk:
                return checksum
            checksum = crc32(chunk, checksum)
