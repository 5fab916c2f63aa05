"""Convert a sheet of a workbook to text for the reader. This runs only under CPython.

python-calamine reads it in a child process, since it aborts the process when a sheet's cells span
more than memory holds.
"""

import contextlib
import datetime
import io
import re
import subprocess
import sys
import zipfile
from pathlib import Path

MAX_PACKED, MAX_UNPACKED = 20 * 2**20, 100 * 2**20  # bytes
_MAX_CELLS = 5_000_000
_MAX_MEMORY = 2 * 2**30  # bytes, of the child
_MAX_SECONDS = 60
_REFUSED = 3  # the child's exit status when it has written the reason
_FORMATS = {"xl/workbook.xml": ".xlsx", "xl/workbook.bin": ".xlsb", "content.xml": ".ods"}
_DAMAGED = "the workbook is damaged, or the file is no workbook"
_UNREADABLE = "the workbook is damaged, or its cells lie too far apart"
_LOCKED = "the workbook is locked; save it without its password"


class WorkbookError(ValueError):
    pass


def convert(content: bytes, target: Path, sheet: str, mark: str) -> str:
    """Write a sheet to `target` with tabs between its cells. Return a notice, which may be "".

    `sheet` is a name, a number from 1, or "" for the first that has numbers.
    """
    if len(content) > MAX_PACKED:
        raise WorkbookError(f"the workbook is over {MAX_PACKED >> 20} MB; save it as CSV")
    copy = target.with_name("workbook" + _format_of(content))  # the library goes by the ending
    copy.write_bytes(content)
    command = [sys.executable, __file__, str(copy), str(target), sheet, mark]
    try:
        child = subprocess.run(command, input=b"", capture_output=True, timeout=_MAX_SECONDS)
    except subprocess.TimeoutExpired:
        raise WorkbookError(f"the workbook takes over {_MAX_SECONDS} s to read; save it as CSV")
    said = child.stdout.decode(errors="replace")
    if child.returncode == _REFUSED:
        raise WorkbookError(said)
    if child.returncode:
        raise WorkbookError(_UNREADABLE)
    return said


def _format_of(content: bytes) -> str:
    """Return the workbook's file ending. An archive is unpacked once, to check its sizes."""
    if not content.startswith(b"PK"):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise WorkbookError(_LOCKED)
        return ".xls"
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
                limit = MAX_UNPACKED >> 20
                raise WorkbookError(f"the workbook unpacks to over {limit} MB; save it as CSV")
            if any(member.flag_bits & 1 for member in archive.infolist()):
                raise WorkbookError(_LOCKED)
            endings = [_FORMATS[name] for name in archive.namelist() if name in _FORMATS]
            is_whole = archive.testzip() is None
    except WorkbookError:
        raise
    except Exception:  # zipfile has no one class for what damage can raise
        raise WorkbookError(_DAMAGED)
    if not (endings and is_whole):
        raise WorkbookError(_DAMAGED)
    return endings[0]


def _write_sheet(path: str, target: str, wanted: str, mark: str) -> str:
    try:
        import python_calamine as calamine
    except ImportError:
        raise WorkbookError("a workbook needs python-calamine; install that, or save it as CSV")
    try:
        book = calamine.CalamineWorkbook.from_path(path)
        for name in [_sheet_named(book.sheet_names, wanted)] if wanted else book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            if sheet.height * sheet.width > _MAX_CELLS:
                raise WorkbookError(f"the sheet {name} spans over {_MAX_CELLS:,} cells")
            rows = sheet.to_python()
            if wanted or sum(any(map(_may_be_value, row)) for row in rows) > 1:
                break
        else:
            raise WorkbookError("no sheet has two rows of numbers")
    except calamine.PasswordError:
        raise WorkbookError(_LOCKED)
    except (calamine.CalamineError, OSError):
        raise WorkbookError(_UNREADABLE)
    with open(target, "w", encoding="utf-8", errors="replace") as file:
        file.write("\n" * (sheet.start or (0, 0))[0])  # so that a line's number is its row's
        file.writelines("\t".join(_text(cell, mark) for cell in row) + "\n" for row in rows)
    if wanted or len(book.sheet_names) == 1:
        return ""
    return f"the sheet {name} is read (--sheet picks one of {', '.join(book.sheet_names)})"


def _sheet_named(names: list[str], wanted: str) -> str:
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    choices = numbered | {name.lower(): name for name in names}
    if wanted.lower() not in choices:
        raise WorkbookError(f"there is no sheet {wanted}; the sheets are {', '.join(names)}")
    return choices[wanted.lower()]


def _may_be_value(cell: object) -> bool:
    return not isinstance(cell, str) or bool(re.match(r"[-+]?\d[\d.,]*( ?\S+)?$", cell))


def _text(cell: object, mark: str) -> str:
    if isinstance(cell, float):
        text = repr(cell).removesuffix(".0")  # the shortest that gives the same float
        if re.search(r"\.\d{3}$", text):
            text += "0"  # or its point could be a separator of thousands
        return text.replace(".", ",") if mark == "comma" else text
    if isinstance(cell, datetime.timedelta):
        minutes, rest = divmod(abs(cell), datetime.timedelta(minutes=1))
        sign = "-" if cell.days < 0 else ""
        return f"{sign}{minutes // 60}:{minutes % 60:02}:{rest.total_seconds():09.6f}"
    text = " ".join(str(cell).split())
    return '"{}"'.format(text.replace('"', '""')) if '"' in text or "#" in text else text


def _child() -> int:
    with contextlib.suppress(ImportError, ValueError, OSError):  # not every system has the limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY, _MAX_MEMORY))
    try:
        said, status = _write_sheet(*sys.argv[1:]), 0
    except WorkbookError as error:
        said, status = str(error), _REFUSED
    sys.stdout.buffer.write(said.encode(errors="replace"))
    return status


if __name__ == "__main__":
    sys.exit(_child())
