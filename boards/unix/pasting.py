"""Text that is pasted into the terminal. One line is typed; more are a table to import."""

import os
import sys

if False:  # for the type checker
    from collections.abc import Iterator

    from terminal import TerminalBoard

_END = b"\x1b[201~"
_PIECE = 256


def take_paste(board: "TerminalBoard") -> None:
    pieces = _pieces()
    first = next(pieces)
    if len(first) < _PIECE and len(first.strip().replace(b"\n", b"\r").split(b"\r")) == 1:
        board.ahead += [chr(code) for code in first if code < 127]
        return
    try:
        if not board.pasted:
            folder = "%s/pocketfit-%s" % (os.getenv("TMPDIR") or "/tmp", os.urandom(12).hex())
            os.mkdir(folder)
            board.pasted = folder + "/pasted.txt"
        with open(board.pasted, "wb") as file:
            file.write(first)
            for piece in pieces:
                file.write(piece)
        board.handed = board.pasted
    except OSError:
        for _ in pieces:  # or the rest would count as keys
            pass
        board.handed = "/"  # no file, so the app says that the import failed


def _pieces() -> "Iterator[bytes]":
    piece = b""
    while not piece.endswith(_END):
        if len(piece) == _PIECE + len(_END):
            yield piece[:_PIECE]
            piece = piece[_PIECE:]
        piece += sys.stdin.buffer.read(1) or _END
    yield piece[: -len(_END)]
