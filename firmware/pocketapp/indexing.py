"""Read a data set's file into its index."""

import os

from pocketfit.exact.errors import FitError

from .journal import BLOCK, MAX_COLUMNS, MAX_WASTE, Index, Journal
from .records import FORMAT, VERSION, decode, encode, lines

_LONG_FILE = 12000  # bytes, past which opening shows progress


def load(data: Journal) -> Journal:
    data.close()
    data.columns, data.settings = [], {}
    data.index = Index(data.index.file)
    read_on(data)
    data.columns = data.columns or ["x", "y"]
    if data.index.damaged or data.index.is_torn:
        data.index.waste = MAX_WASTE
    return data


def read_on(data: Journal) -> None:
    """Open the file, and index the records past the part that is known."""
    index = data.index
    index.file = open(data.path, "rb")  # noqa: SIM115
    first, size = index.end, os.stat(data.path)[6]
    index.is_torn = index.is_torn or not size  # even the first line is missing
    touched = set()
    for offset, line in lines(index.file, first):
        index.line_count += 1
        if index.line_count % 1000 == 1 and size - first > _LONG_FILE:
            data.progress("Opening", 100 * offset // size)
        if not offset:
            _check_version(data, line)
        fields = decode(line)
        is_torn = offset + len(line) == size and not line.endswith(b"\n")
        _take_header(data, fields)
        key = data.key_of(fields)
        if key > index.last_key:
            while len(index.counts) <= key // BLOCK:
                index.starts.append(offset)
                index.counts.append(0)
            index.counts[-1] += fields[0] == "row"
            index.last_key = key
        elif key:
            index.corrections[key] = offset
            index.waste += 1
            touched.add(key // BLOCK)
        elif not (is_torn or _is_header(data, fields)):
            index.damaged += 1
            index.first_damaged = index.first_damaged or index.line_count
        index.is_torn = is_torn
        index.end = offset + len(line)
    for block in touched:
        count = 0
        for key, _ in data.rows_from_block(block):
            if key // BLOCK > block:
                break
            count += 1
        index.counts[block] = count


def _check_version(data: Journal, line: bytes) -> None:
    words, ours = line.split(), encode([FORMAT, str(VERSION)]).split()
    is_other = (
        len(words) > 1 and words[0] == ours[0] and words[1] != ours[1] and words[1].isdigit()
    )
    # With our own checksum, another digit is damage and not another version.
    if is_other and words[2:] != ours[2:]:
        data.close()
        raise FitError("%s is from a newer pocketfit. It is left as it is." % data.name)


def _take_header(data: Journal, fields: "list[str]") -> None:
    kind = fields[0] if fields else ""
    if kind == "set" and len(fields) == 3:
        data.index.waste += fields[1] in data.settings
        data.settings[fields[1]] = fields[2]
    elif kind in ("columns", "row") and not data.columns:
        names = fields[1:]
        if kind == "row":  # the line with the names was damaged
            names = ["c%d" % i for i in range(1, len(names))]
        if 2 <= len(names) <= MAX_COLUMNS:
            data.columns = names


def _is_header(data: Journal, fields: "list[str]") -> bool:
    is_setting = len(fields) == 3 and fields[0] == "set"
    return is_setting or fields in ([FORMAT, str(VERSION)], ["columns"] + data.columns)
