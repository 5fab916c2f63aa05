"""Lines into cells, and what kind of thing a cell holds."""

from .decoding import MAX_LINE
from .errors import TableError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

MAX_COLUMNS = 64
_MAX_QUOTED_LINES = 50
SPACES = " "
DIGITS = "0123456789"

TEXT = 0
MISSING = 1
NUMBER = 2
DATE = 3
TIME = 4
_ENOUGH = 60  # characters to judge by

_MISSING = (
    " nan -nan n/a na #n/a #div/0! #value! #ref! #name? #num! #null! #spill! #calc! #error!"
    " #nv #wert! "
)


def is_missing(cell: str) -> bool:
    return not cell or (len(cell) < 9 and " " not in cell and " %s " % cell.lower() in _MISSING)


def kind_of(cell: str, delimiter: str) -> int:
    """What the cell seems meant as. Whether it is well formed is found when it is used."""
    if is_missing(cell):
        return MISSING
    cell = cell[:_ENOUGH]
    if cell[0] in DIGITS:
        if ":" in cell and not cell.upper().strip(
            DIGITS + ":./-+TZAPM " + "," * (delimiter in ";\t")
        ):
            return TIME
        for mark in "-/.":
            parts = cell.split(mark, 3)
            if (
                len(parts) == 3
                and "".join(parts).isdigit()
                and 4 in (len(parts[0]), len(parts[2]))
            ):
                return DATE
    if delimiter in ";\t":
        cell = cell.replace(" ", "")  # between groups of digits
    elif cell[0] == ",":
        return TEXT
    if cell[-1] in DIGITS + "." and cell.strip(".,+-eE'") and not cell.strip(DIGITS + ".,+-eE'"):
        return TEXT if cell[0] in "eE" else NUMBER
    return TEXT


def is_comment(line: str) -> bool:
    """A line that begins with #, other than a spreadsheet's error value."""
    text = line.lstrip()
    if not text.startswith("#"):
        return False
    return not is_missing(text[:10].replace(",", " ").replace(";", " ").split()[0])


def split(line: str, delimiter: str) -> "list[str] | None":
    """The cells of a line, or None if a quoted one runs on past its end."""
    if '"' in line:
        return _split_quoted(line, delimiter)
    if delimiter != SPACES:
        cells = line.split(delimiter, MAX_COLUMNS)
        if " " in line or "\t" in line:
            cells = [cell.strip() for cell in cells]
        if len(cells) > MAX_COLUMNS:
            cells[-1] = cells[-1].strip(delimiter + " ")
        return cells
    cells = line.split(None, MAX_COLUMNS)
    if ":" in line:
        for i in range(len(cells) - 1, 0, -1):
            if kind_of(cells[i], SPACES) == TIME and kind_of(cells[i - 1], SPACES) == DATE:
                cells[i - 1] += " " + cells.pop(i)
    return cells


def _split_quoted(line: str, delimiter: str) -> "list[str] | None":
    cells = []  # type: list[str]
    padding = " " if delimiter == "\t" else " \t"
    if delimiter == SPACES:
        line = line.replace("\t", " ").strip()
    while len(cells) <= MAX_COLUMNS:
        line = line.lstrip(padding)
        quoted = ""
        if line.startswith('"'):
            end = line.find('"', 1)
            while end > 0 and line[end + 1 : end + 2] == '"':
                end = line.find('"', end + 2)
            if end < 0:
                return None
            quoted, line = line[1:end].replace('""', '"'), line[end + 1 :]
        parts = line.split(delimiter, 1)
        # Text after the closing quote keeps the quote, so "1"2 cannot pass for 12.
        cells.append((quoted + '"' * bool(quoted and parts[0].strip()) + parts[0]).strip())
        if len(parts) == 1:
            break
        line = parts[1]
    return cells


def filled(cells: "list[str]") -> int:
    """How many cells there are before the empty ones that trailing separators leave."""
    count = len(cells)
    while count and not cells[count - 1]:
        count -= 1
    return count


def records(
    lines: "Iterable[tuple[int, str]]", delimiter: str, first: int
) -> "Iterator[tuple[int, str, list[str]]]":
    """(line number, text, cells) from line `first` on. A comment has no cells."""
    start, held = 0, ""
    for number, line in lines:
        if number < first:
            continue
        if held:
            line = held + " " + line
        else:
            start = number
            if "#" in line:
                if is_comment(line):
                    yield number, line, []
                    continue
                if '"' not in line:
                    line = line.split(" # ", 1)[0]
        cells = split(line, delimiter)
        held = line if cells is None else ""
        if cells is not None:
            yield start, line, cells
        elif len(held) > MAX_LINE or number > start + _MAX_QUOTED_LINES:
            break
    if held:
        raise TableError("line %d: a quote is not closed" % start)
