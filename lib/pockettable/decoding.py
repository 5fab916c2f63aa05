"""A file's bytes as lines of text, whatever their encoding and line ends."""

from .errors import TableError

if False:  # for the type checker
    from collections.abc import Iterator
    from typing import BinaryIO

MAX_LINE = 4096
END = 10**9  # a line number past that of any file
_CHUNK = 256
_PART = 64  # bytes, at least
_CUTS = (b",", b" ", b"[", b"{", b"(")
_WORKBOOK_PARTS = (b"[Content_Types]", b"_rels/", b"docProps/", b"xl/", b".spreadsheet")
_SIGNATURE = 20  # bytes at the start of a file
_MOST_RETURNS = 4  # each copy of a file in text mode puts one more CR before its LF
_WINDOWS_1252 = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ"  # bytes 0x80 to 0x9F
# The minus sign, and the spaces and marks that cannot be told from a space or from nothing.
_LOOKALIKES = (("\u2212", "-"), ("\xa0", " "), ("\u202f", " "), ("\u2009", " "), ("\ufeff", ""))


def text_lines(
    file: "BinaryIO", may_cut: bool = False, last: int = END
) -> "Iterator[tuple[int, str]]":
    """Yield (number, text) of each line up to the `last`.

    It seeks before each read, so passes may overlap. With `may_cut`, a long line comes in parts,
    which end after a comma, a space or a bracket.
    """
    number = size = 0
    held: "list[bytes]" = []
    returns = b""  # at the end of the last chunk, where a line feed may yet follow them
    for chunk in _chunks(file):
        if b"\0" in chunk:
            chunk = _without_nuls(chunk, not (number or size))
        if returns or b"\r" in chunk:
            chunk = returns + chunk
            end = max(len(chunk.rstrip(b"\r")), len(chunk) - _MOST_RETURNS)
            chunk, returns = chunk[:end], chunk[end:]
            while b"\r\n" in chunk:
                chunk = chunk.replace(b"\r\n", b"\n")
            chunk = chunk.replace(b"\r", b"\n")
        for index, piece in enumerate(chunk.split(b"\n")):
            if index:
                number += 1
                held[:] = [b"".join(held)]
                yield number, _decoded(held.pop())
                if number >= last:
                    return
                size = 0
            # Pieces, so that refusing a long line takes no large block of a small heap.
            held.append(piece)
            size += len(piece)
            if may_cut and size > _CHUNK and any(mark in piece for mark in _CUTS):
                *parts, rest = _parts(b"".join(held))
                held[:], size = [rest], len(rest)
                for part in parts:
                    yield number + 1, _decoded(part)
            if size > MAX_LINE:
                raise TableError("line %d is longer than 4096 bytes" % (number + 1))
    if size:
        yield number + 1, _decoded(b"".join(held))


def _parts(line: bytes) -> "list[bytes]":
    """Cut a line into short parts, since the tokens of a long one would need a large block."""
    parts: "list[bytes]" = []
    while True:
        ends = [end for end in [line.find(mark, _PART) + 1 for mark in _CUTS] if end]
        if not ends:
            return parts + [line]
        parts.append(line[: min(ends)])
        line = line[min(ends) :]


def is_workbook(head: bytes) -> bool:
    """Return whether a file begins as those of Excel and LibreOffice do."""
    if head.startswith(b"PK\3\4"):
        return any(name in head[:_CHUNK] for name in _WORKBOOK_PARTS)
    return head.startswith(b"\xd0\xcf\x11\xe0")


def _chunks(file: "BinaryIO") -> "Iterator[bytes]":
    file.seek(0)
    head = file.read(_CHUNK)
    if is_workbook(head):
        raise TableError("this is a workbook; save it as CSV")
    head = head[:8]
    offset = 3 if head.startswith(b"\xef\xbb\xbf") else 0
    # Without a byte-order mark, UTF-16 shows by the zero in every other byte of plain text.
    zeros = [byte == 0 for byte in head]
    little = head.startswith(b"\xff\xfe") or zeros == [False, True] * 4
    big = head.startswith(b"\xfe\xff") or zeros == [True, False] * 4
    while True:
        file.seek(offset)
        chunk = file.read(_CHUNK)
        if not chunk:
            return
        offset += len(chunk)
        if little or big:
            chunk = _from_utf16(chunk, big)
        yield chunk


def _without_nuls(chunk: bytes, is_first: bool) -> bytes:
    """Replace NULs, which a reset leaves in a log, with spaces. Refuse a binary file."""
    while b"\0\0" in chunk:
        chunk = chunk.replace(b"\0\0", b"\0")
    controls = [0 < byte < 32 and byte not in (9, 10, 13, 27) for byte in chunk]
    has_signature = is_first and any(controls[:_SIGNATURE])
    if has_signature or sum(controls) > _CHUNK // 16 or chunk.count(b"\0") > 1 + len(chunk) // 3:
        raise TableError("this is a binary file; save the table as CSV or text")
    return chunk.replace(b"\0", b" ")


def _decoded(line: bytes) -> str:
    """Decode a line as UTF-8, or failing that as Windows-1252."""
    try:
        text = line.decode()
    except UnicodeError:
        text = _from_windows(line)
    else:
        if len(text) == len(line):
            return _without_colours(text) if "\x1b" in text else text
    if b"\xef\xbc" in line:  # the wide digits and signs of East Asian keyboards
        text = "".join(chr(ord(c) - 0xFEE0) if 0xFF00 < ord(c) < 0xFF5F else c for c in text)
    for odd, plain in _LOOKALIKES:
        text = text.replace(odd, plain)
    return _without_colours(text)


def _without_colours(text: str) -> str:
    """Remove a terminal's colour codes, which many loggers print."""
    first, *pieces = text.split("\x1b[")
    for piece in pieces:
        rest = piece.lstrip("0123456789;")
        first += rest[1:] if rest.startswith("m") else "\x1b[" + piece
    return first


def _from_utf16(chunk: bytes, big: bool) -> bytes:
    """Convert UTF-16 to UTF-8."""
    text = bytearray()
    for i in range(0, len(chunk) - 1, 2):
        code = chunk[i + big] | chunk[i + 1 - big] << 8
        if code < 0x80:
            text.append(code)
        elif not 0xDC00 <= code < 0xE000:  # an emoji, which takes two units, becomes one "?"
            text.extend(b"?" if 0xD800 <= code < 0xDC00 else chr(code).encode())
    return bytes(text) + b"?" * (len(chunk) % 2)


def _from_windows(line: bytes) -> str:
    text = bytearray()
    for byte in line:
        text.extend((_WINDOWS_1252[byte - 0x80] if 0x80 <= byte < 0xA0 else chr(byte)).encode())
    return bytes(text).decode()
