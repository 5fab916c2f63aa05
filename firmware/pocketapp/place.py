"""The place: where the person is and what is to be done next, as text that outlasts a restart.

It is no stored format. Only the run that follows at once reads it.
"""

import gc
import json
from binascii import crc32
from io import IOBase

if False:  # for the type checker
    from typing import Any, BinaryIO

    Place = dict[str, Any]

_SPARE_SHARE = 10  # a job needs at least one part in so many of the heap to work in
_HEAP = gc.mem_free() + gc.mem_alloc()  # type: ignore[attr-defined]  # each walks the whole heap


class _Checksummed(IOBase):
    def __init__(self, file: "BinaryIO") -> None:
        self._file, self.checksum = file, 0

    def write(self, data: bytes) -> int:
        self.checksum = crc32(data, self.checksum)
        return self._file.write(data)


def write_place(place: "Place", file: "BinaryIO") -> None:
    """Write JSON and then its checksum. It is streamed, since the heap is full at that moment."""
    stream = _Checksummed(file)
    json.dump(place, stream)  # type: ignore[arg-type]  # MicroPython writes bytes
    file.write(b"%08x" % stream.checksum)


def read_place(text: str) -> "Place":
    """Return the place, or an empty one if the text is damaged."""
    body = text[:-8]
    return json.loads(body) if body and text[-8:] == "%08x" % crc32(body.encode()) else {}


def is_heap_low() -> bool:
    """Return whether so little is free that a job would spend its time collecting garbage."""
    gc.collect()
    return gc.mem_free() * _SPARE_SHARE < _HEAP  # type: ignore[attr-defined]
