"""A data set in an append-only file. RAM holds only an index, five bytes for 32 rows.

A row's first record is its base record, and base records come in the order of their keys.
A later record for the same key is a correction. The index knows where each block of 32 keys
begins, and where every correction is; compaction keeps the corrections few.
"""

from array import array

from .records import decode, lines

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import BinaryIO

MAX_COLUMNS = 6
BLOCK = 32
MAX_WASTE = 32
ENOSPC = 28
_ENOENT = 2
_MAX_KEY_DIGITS = 7


def explain(error: OSError) -> str:
    code = error.args[0] if error.args else 0
    if code == ENOSPC:
        return "Storage is full."
    return "Storage or file is missing." if code == _ENOENT else "Storage failed (%s)." % code


class Index:
    """What is known of the file as far as `end`."""

    def __init__(self, file: "BinaryIO") -> None:
        self.file = file
        self.starts = array("I")  # of each block's first base record
        self.counts = bytearray()  # of each block's live rows
        self.corrections: "dict[int, int]" = {}
        self.end = self.line_count = self.last_key = 0
        self.waste = 0  # records that a compaction would drop
        self.damaged = self.first_damaged = 0
        self.is_torn = False  # the last line was cut short


class Journal:
    """`indexing.load` fills one in, and `appending` changes it."""

    is_stored = True

    def __init__(self, path: str, name: str, progress: "Callable[[str, int], None]") -> None:
        self.path = path
        self.name = name
        self.progress = progress
        self.columns: "list[str]" = []
        self.settings: "dict[str, str]" = {}
        self.retired_key = 0  # the last before a compaction; undo may still bring it back
        self.index = Index(open(path, "rb"))  # noqa: SIM115  # it is open until close()

    def __len__(self) -> int:
        return sum(self.index.counts)

    def next_key(self) -> int:
        return max(self.index.last_key, self.retired_key) + 1

    def rows(self, start: int) -> "Iterator[tuple[int, list[str]]]":
        block = 0
        for count in self.index.counts:
            if start < count:
                break
            start -= count
            block += 1
        for entry in self.rows_from_block(block):
            if start:
                start -= 1
            else:
                yield entry

    def put(self, key: int, row: "list[str] | None") -> None:
        from .appending import append

        append(self, ["row", str(key)] + row if row else ["del", str(key)])

    def remember(self, name: str, value: str) -> None:
        from .appending import append

        append(self, ["set", name, value])

    def is_untidy(self) -> bool:
        return self.index.waste >= MAX_WASTE

    def close(self) -> None:
        self.index.file.close()

    def key_of(self, fields: "list[str]") -> int:
        """The key of a well-formed row or deletion, else 0."""
        if len(fields) < 2 or len(fields[1]) > _MAX_KEY_DIGITS or not fields[1].isdigit():
            return 0
        cells = len(fields) - 2
        is_row = fields[0] == "row" and 0 < cells == len(self.columns)
        return int(fields[1]) if is_row or (fields[0] == "del" and not cells) else 0

    def rows_from_block(self, block: int) -> "Iterator[tuple[int, list[str]]]":
        index = self.index
        if block >= len(index.starts):
            return
        last = block * BLOCK - 1 if block else 0
        pending = sorted(index.corrections, reverse=True)
        while pending and pending[-1] <= last:
            pending.pop()
        for _, line in lines(index.file, index.starts[block]):
            fields = decode(line)
            key = self.key_of(fields)
            if key <= last:
                continue
            last = key
            # A correction may have no base record: it undid a deletion after a compaction.
            while pending and pending[-1] <= key:
                corrected = pending.pop()
                cells = decode(next(lines(index.file, index.corrections[corrected]))[1])[2:]
                if cells:
                    yield corrected, cells
            if len(fields) > 2 and key not in index.corrections:
                yield key, fields[2:]
