"""A data set in an append-only file. RAM holds only its index."""

import os

from pocketfit.exact.errors import FitError, counted

from .files import PARTIAL, finish_replacing, replace_file, write_pieces
from .index import Index
from .records import encode, whole_file

if False:  # for the type checker
    from collections.abc import Iterator

    from .dataset import Progress

_MAX_WASTE = 32


class ChangedElsewhere(FitError):
    def __str__(self) -> str:
        return "The file was changed elsewhere. It has been read again."


class Journal:
    """A stored data set. It is marked closed during a change, so a failure makes it re-index."""

    is_stored = True

    def __init__(self, path: str, name: str, progress: "Progress", can_stop: bool) -> None:
        self.name = name
        self._path = path
        self._progress = progress
        self._tolerated = 0  # waste that a compaction has failed to remove
        self._is_open = False
        self._known(can_stop)

    def __len__(self) -> int:
        return len(self._known())

    def next_key(self) -> int:
        return self._known().last_key + 1

    def size(self) -> int:
        return self._index.end if self._is_open else os.stat(self._path)[6]

    def rows(self, start: int) -> "Iterator[tuple[int, list[str]]]":
        return self._known().rows(start)

    def find(self, key: int) -> "tuple[int, list[str]]":
        return self._known().find(key)

    def put(self, key: int, row: "list[str] | None") -> None:
        if row and len(row) != len(self._known().columns):
            raise ChangedElsewhere
        self._append(["row", str(key)] + row if row else ["del", str(key)])

    def remember(self, name: str, value: str) -> None:
        self._append(["set", name, value])

    def rename_columns(self, columns: "list[str]") -> None:
        self.compact(False, columns)

    def trouble(self) -> str:
        """Return what the user should know of a data set that was just opened."""
        index = self._known()
        if index.damaged:
            facts = self.name, counted(index.damaged, "damaged line"), index.first_damaged
            return "%s: %s left out, from line %d. The file is kept." % facts
        return "The last, unfinished change was dropped." if index.is_torn else ""

    def tidy(self) -> None:
        waste = self._known().waste
        if waste < self._tolerated + _MAX_WASTE:
            return
        self._tolerated = waste  # so that a failure is not tried again at every key
        try:
            self.compact(True)
        except (OSError, MemoryError):
            self._known()  # there is no room for a copy now, but records may still fit

    def compact(self, can_stop: bool = False, columns: "list[str] | None" = None) -> None:
        """Write the file anew with the live rows alone. A damaged one is kept beside it."""
        index = self._known()
        records = whole_file(columns or index.columns, index.settings, self._copied(can_stop))
        write_pieces(self._path + PARTIAL, records)
        self._require_unchanged()
        self.close()
        replace_file(self._path, bool(self._index.damaged))
        self._tolerated = 0
        self._known()

    def move(self, path: str, name: str) -> None:
        self.close()
        os.rename(self._path, path)
        self._path, self.name = path, name
        self._read_on()

    def close(self) -> None:
        self._is_open = False
        self._index.file.close()

    def _known(self, can_stop: bool = False) -> Index:
        if not self._is_open:
            finish_replacing(self._path)
            index = self._index = Index(open(self._path, "rb"), self.name)  # noqa: SIM115
            index.read_on(lambda percent: self._progress("Opening", percent, can_stop))
            self.columns = index.columns = index.columns or ["x", "y"]
            self.settings = index.settings
            if not index.is_sound():
                index.waste += _MAX_WASTE
            self._inode = os.stat(self._path)[1]
            self._is_open = True
        return self._index

    def _read_on(self) -> None:
        self._index.file = open(self._path, "rb")  # noqa: SIM115  # it is open until close()
        self._index.read_on()
        self._is_open = True

    def _require_unchanged(self) -> None:
        end, status = self._known().end, os.stat(self._path)
        if status[6] != end or status[1] != self._inode:
            self.close()
            raise ChangedElsewhere

    def _append(self, fields: "list[str]") -> None:
        """Append a record. On return it is durable."""
        self._require_unchanged()
        if not self._index.is_sound():
            self.compact()
        index, record = self._index, encode(fields)
        expected = index.end + len(record)
        self.close()
        try:
            with open(self._path, "ab") as file:
                file.write(record)
                file.flush()
        except OSError:
            self._read_on()
            if index.end < expected:
                raise
            raise FitError("Storage reported an error. Check the last change.")
        self._read_on()  # which also checks the write
        if index.end != expected or not index.is_sound():
            raise FitError("Storage did not keep the change. It may be full.")

    def _copied(self, can_stop: bool) -> "Iterator[tuple[int, list[str]]]":
        count = len(self)
        for position, entry in enumerate(self.rows(0)):
            if position % 8 == 1:
                self._progress("Tidying", 100 * position // count, can_stop)
            yield entry
