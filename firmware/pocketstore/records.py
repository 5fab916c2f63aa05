"""The lines of a stored data set: tab-separated fields, then a checksum. See docs/storage.md."""

from binascii import crc32

if False:  # for the type checker
    from collections.abc import Iterable, Iterator
    from typing import BinaryIO

FORMAT = "pocketfit-data"
VERSION = 1
_CHUNK = 127  # bytes; in a long job the heap may have no larger piece
_LONGEST = 1024


def encode(fields: "list[str]") -> bytes:
    body = "\t".join(fields).encode()
    return body + b"\t*%08x\n" % crc32(body)


def fields_of(line: bytes) -> "list[bytes]":
    """Return the fields of a line, or none if it is damaged.

    They stay bytes, since MicroPython looks up each new str among all the names of the program.
    """
    end = line.rfind(b"\t*")
    body = line[:end]
    try:
        # int() passes over the line's end.
        if end >= 0 and int(line[end + 2 :], 16) == crc32(body):
            if max(line) > 0x7F:
                body.decode()  # which raises ValueError unless it is UTF-8
            return body.split(b"\t")
    except ValueError:
        pass
    return []


def as_text(fields: "list[bytes]") -> "list[str]":
    return [field.decode() for field in fields]


def lines(file: "BinaryIO", offset: int) -> "Iterator[tuple[int, bytes]]":
    """Yield (offset, line with its end) from an offset on. An overlong line comes in pieces.

    A CR ends a line too, so a file that was copied as text loses nothing; CR LF adds an empty one.
    The file is sought before each read, so several of these can share it.
    """
    held = b""
    while True:
        file.seek(offset + len(held))
        chunk = file.read(_CHUNK)
        held += chunk.replace(b"\r", b"\n")
        start = 0
        while True:
            end = held.find(b"\n", start) + 1
            if not end:
                break
            yield offset + start, held[start:end]
            start = end
        offset += start
        held = held[start:]
        if held and (not chunk or len(held) > _LONGEST):
            yield offset, held
            offset += len(held)
            held = b""
        if not chunk:
            return


def is_cut_short(line: bytes) -> bool:
    """Return whether the line can be the start of one record, and so hides no others."""
    body, _, checksum = line.partition(b"\t*")
    highest = 0xF4 if line.startswith(b"set\t") else 0x7E  # only a setting has UTF-8
    is_text = all(32 <= byte <= highest for byte in line.replace(b"\t", b" "))
    return is_text and len(checksum) <= 8 and body.split(b"\t")[0] in b"row del set"


def is_other_version(first_line: bytes) -> bool:
    words, ours = first_line.split(), encode([FORMAT, str(VERSION)]).split()
    is_other = len(words) > 1 and words[0] == ours[0] and words[1] != ours[1]
    # With our own checksum, another digit is damage and not another version.
    return is_other and words[1].isdigit() and words[2:] != ours[2:]


def whole_file(
    columns: "list[str]", settings: "dict[str, str]", rows: "Iterable[tuple[int, list[str]]]"
) -> "Iterator[bytes]":
    yield encode([FORMAT, str(VERSION)])
    yield encode(["columns"] + columns)
    for name in sorted(settings):
        yield encode(["set", name, settings[name]])
    for key, row in rows:
        yield encode(["row", str(key)] + row)
