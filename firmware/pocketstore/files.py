"""Write a whole file so that a power cut leaves the old file or the new, never a mix.

The new file grows as NAME.tmp and is renamed NAME.new when whole. Only then does it take the
old one's place. FAT deletes the target of a rename first, so start-up finishes any NAME.new.
"""

import os

from pocketfit.exact.errors import FitError

if False:  # for the type checker
    from collections.abc import Iterable
    from typing import Self

PARTIAL = ".tmp"
WHOLE = ".new"
_ENOSPC = 28
_ENOENT = 2
_EACCES = 13
_EROFS = 30


class NoRoom(FitError):
    """The RAM that holds a data set is full."""


def is_full(error: Exception) -> bool:
    return isinstance(error, NoRoom) or isinstance(error, OSError) and error.args[:1] == (_ENOSPC,)


def explain(error: OSError) -> str:
    code = error.args[0] if error.args else 0
    if code == _ENOSPC:
        return "Storage is full."
    if code in (_EACCES, _EROFS):
        return "Storage is read-only."
    return "Storage or file is missing." if code == _ENOENT else "Storage failed (%s)." % code


def exists(path: str) -> bool:
    try:
        os.stat(path)
    except OSError:
        return False
    return True


class NewFile:
    """A context in which a file is written. On any failure it leaves none."""

    def __init__(self, path: str) -> None:
        self._path, self._size = path, 0

    def __enter__(self) -> "Self":
        self._file = open(self._path, "w+b")  # so that a subclass can read it back
        return self

    def write(self, piece: bytes) -> None:
        self._file.write(piece)
        self._size += len(piece)

    def _check(self) -> None:
        if os.stat(self._path)[6] != self._size:
            raise OSError(_ENOSPC)  # FAT reports a full disk by a short write

    def __exit__(self, kind: object, *_: object) -> None:
        finished = False
        try:
            with self._file:
                self._file.flush()
                if kind is None:
                    self._check()
            finished = kind is None
        finally:
            if not finished and exists(self._path):
                os.remove(self._path)


def write_pieces(path: str, pieces: "Iterable[bytes]") -> None:
    with NewFile(path) as file:
        for piece in pieces:
            file.write(piece)


def replace_file(path: str, keep_old: bool) -> None:
    """Put the finished NAME.tmp in place."""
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


def finish_replacing(path: str) -> None:
    """Finish a replacement that was interrupted. If the old file is still there, it is good."""
    if not exists(path) and exists(path + WHOLE):
        os.rename(path + WHOLE, path)
