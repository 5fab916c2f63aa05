"""Where the rows of a data set's file are: five bytes of RAM for 32 rows.

A row's first record is its base record, and base records come in the order of their keys.
A later record for the same key is a correction. The index knows where each block of 32 keys
begins, and where every correction is; compaction keeps the corrections few.
"""

from array import array

from pocketfit.exact.errors import FitError

from .records import FORMAT, VERSION, as_text, fields_of, is_cut_short, is_other_version, lines

if False:  # for the type checker
    from collections.abc import Callable, Iterator
    from typing import BinaryIO

MAX_COLUMNS = 6
LONGEST_COLUMN_NAME = 24  # that the app gives; a file may have longer ones
_BLOCK = 32
_MAX_KEY_DIGITS = 7
_LINES_PER_REPORT = 16


class Index:
    """The index of a file, as far as the offset `end`."""

    def __init__(self, file: "BinaryIO", name: str) -> None:
        self.file = file
        self._name = name
        self.columns: "list[str]" = []
        self.settings: "dict[str, str]" = {}
        self.end = self.last_key = 0
        self.waste = 0  # records that a compaction would drop
        self.damaged = self.first_damaged = 0
        self.is_torn = False  # the last line was cut short
        self._line_count = 0
        self._starts = array("I")  # of each block's first base record
        self._counts = bytearray()  # of each block's live rows
        self._corrections: "dict[int, int]" = {}

    def __len__(self) -> int:
        return sum(self._counts)

    def is_sound(self) -> bool:
        return not (self.damaged or self.is_torn)

    def rows(self, start: int) -> "Iterator[tuple[int, list[str]]]":
        block = 0
        for count in self._counts:
            if start < count:
                break
            start -= count
            block += 1
        for entry in self._rows_from_block(block):
            if start:
                start -= 1
            else:
                yield entry

    def find(self, key: int) -> "tuple[int, list[str]]":
        position = sum(self._counts[: key // _BLOCK])
        for other, row in self._rows_from_block(key // _BLOCK):
            if other >= key:
                return position, row if other == key else []
            position += 1
        return position, []

    def read_on(self, report: "Callable[[int], None] | None" = None) -> None:
        """Index the records past the part that is known."""
        size = self.file.seek(0, 2)
        corrected = set()
        line = b""
        for offset, line in lines(self.file, self.end):
            self.end = offset + len(line)
            if line == b"\n":
                continue
            self._line_count += 1
            if report and not self._line_count % _LINES_PER_REPORT:
                report(100 * offset // size)
            fields = fields_of(line)
            key = self._key_of(fields)
            if not key:
                if not offset and is_other_version(line):
                    self.file.close()
                    raise FitError(self._name + " is from a newer pocketfit. It is left as it is.")
                self._take_header(as_text(fields))
                key = self._key_of(fields)
            if key > self.last_key:
                while len(self._counts) <= key // _BLOCK:
                    self._starts.append(offset)
                    self._counts.append(0)
                self._counts[-1] += fields[0] == b"row"
                self.last_key = key
            elif key:
                self._corrections[key] = offset
                self.waste += 1
                corrected.add(key // _BLOCK)
            elif not (
                self._is_header(as_text(fields)) or (self.end == size and is_cut_short(line))
            ):
                self.damaged += 1
                self.first_damaged = self.first_damaged or self._line_count
        if line or not size:  # an empty file lacks even its first line
            self.is_torn = not line.endswith(b"\n")
        for block in corrected:
            self._recount(block)

    def _recount(self, block: int) -> None:
        count = 0
        for key, _ in self._rows_from_block(block):
            if key // _BLOCK > block:
                break
            count += 1
        self._counts[block] = count

    def _rows_from_block(self, block: int) -> "Iterator[tuple[int, list[str]]]":
        if block >= len(self._starts):
            return
        last = block * _BLOCK - 1 if block else 0
        pending = sorted(self._corrections, reverse=True)
        while pending and pending[-1] <= last:
            pending.pop()
        for _, line in lines(self.file, self._starts[block]):
            fields = fields_of(line)
            key = self._key_of(fields)
            if key <= last:
                continue
            last = key
            # A correction may have no base record: it undid a deletion after a compaction.
            while pending and pending[-1] <= key:
                corrected = pending.pop()
                cells = fields_of(next(lines(self.file, self._corrections[corrected]))[1])[2:]
                if cells:
                    yield corrected, as_text(cells)
            if len(fields) > 2 and key not in self._corrections:
                yield key, as_text(fields[2:])

    def _key_of(self, fields: "list[bytes]") -> int:
        """Return the key of a well-formed row or deletion, and else 0."""
        cells = len(fields) - 2
        is_row = 0 < cells == len(self.columns) and fields[0] == b"row"
        if is_row or (not cells and fields[0] == b"del"):
            key = fields[1]
            if key.isdigit() and len(key) <= _MAX_KEY_DIGITS:
                return int(key)
        return 0

    def _take_header(self, fields: "list[str]") -> None:
        kind = fields[0] if fields else ""
        if kind == "set" and len(fields) == 3:
            self.waste += fields[1] in self.settings
            self.settings[fields[1]] = fields[2]
        elif kind in ("columns", "row") and not self.columns:
            names = fields[1:]
            if kind == "row":  # the line with the names was damaged
                names = ["c%d" % i for i in range(1, len(names))]
            if 2 <= len(names) <= MAX_COLUMNS:
                self.columns = names

    def _is_header(self, fields: "list[str]") -> bool:
        is_setting = len(fields) == 3 and fields[0] == "set"
        return is_setting or fields in ([FORMAT, str(VERSION)], ["columns"] + self.columns)
