"""Import the app's modules from one archive, which is mounted as a read-only folder.

As separate files they would take over twice the flash, since each fills whole blocks of 4 KB.
The archive has the files' contents, then a hash table of their paths, then SIGNATURE. Each bucket
of the table has lines of "path start size". tools/archive.py writes it.
"""

import sys
from binascii import crc32
from errno import EACCES, ENOENT
from io import IOBase

if False:  # for the type checker
    from typing import BinaryIO

NAME = "pocketfit.code"
SIGNATURE = b"pocketfit archive 1\n"
BUCKETS, BUCKET_SIZE = 256, 320
FOLDER_SIZE = -1  # what the table has as the size of a folder
_MOUNT_POINT = "/pf"  # short, since the heap holds the path of every loaded module
_FOLDER, _FILE = 0x4000, 0x8000  # modes, as os.stat gives them
_GET_BUFFER_SIZE = 11  # the ioctl by which an import asks how much to read at a time


def mount() -> None:
    """Put the archive first on the import path. Firmware with the app frozen in has none."""
    import vfs

    try:
        file = open(__file__.rpartition("codearchive")[0] + NAME, "rb")  # noqa: SIM115
    except OSError:
        return
    vfs.mount(_Archive(file), _MOUNT_POINT)
    sys.path.insert(0, _MOUNT_POINT)


def bucket_of(path: bytes) -> int:
    return crc32(path) % BUCKETS


class _Archive:
    """A file system, as vfs.mount wants it. Its folders cannot be listed."""

    def __init__(self, file: "BinaryIO") -> None:
        self._file = file
        self._table = file.seek(0, 2) - len(SIGNATURE) - BUCKETS * BUCKET_SIZE
        file.seek(max(0, self._table + BUCKETS * BUCKET_SIZE))
        if file.read() != SIGNATURE:
            raise OSError(NAME + " is incomplete. Install pocketfit again; the data are kept.")

    def mount(self, is_read_only: bool, should_format: bool) -> None:
        pass

    def ilistdir(self, path: str) -> object:
        return iter(())

    def stat(self, path: str) -> "tuple[int, ...]":
        size = self._locate(path)[1]
        return (_FOLDER if size == FOLDER_SIZE else _FILE, 0, 0, 0, 0, 0, size, 0, 0, 0)

    def open(self, path: str, mode: str) -> "_Member":
        if mode != "rb":
            raise OSError(EACCES)
        return _Member(self._file, *self._locate(path))

    def _locate(self, path: str) -> "tuple[int, int]":
        """Return where a file starts, and its size."""
        key = path.encode()
        self._file.seek(self._table + bucket_of(key) * BUCKET_SIZE)
        bucket = self._file.read(BUCKET_SIZE)
        line = bucket.find(b"\n" + key + b" ")
        if line < 0:
            raise OSError(ENOENT)
        _, start, size = bucket[line : bucket.find(b"\n", line + 1)].split()
        return int(start), int(size)


class _Member(IOBase):
    """One file of the archive. It must be read before another is looked up."""

    def __init__(self, file: "BinaryIO", start: int, size: int) -> None:
        self._file, self._left = file, size
        file.seek(start)

    def readinto(self, buffer: bytearray) -> int:
        count = self._file.readinto(buffer, min(len(buffer), self._left))  # type: ignore[attr-defined]
        self._left -= count
        return count

    def read(self) -> bytes:
        size, self._left = self._left, 0
        return self._file.read(size)

    def close(self) -> None:
        pass

    def ioctl(self, request: int, argument: int) -> int:
        return 255 if request == _GET_BUFFER_SIZE else 0
