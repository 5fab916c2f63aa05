"""Join lines into records, and split a record into cells."""

from .decoding import MAX_LINE
from .errors import TableError

if False:  # for the type checker
    from collections.abc import Iterable, Iterator

MAX_COLUMNS = 256
TOO_WIDE = "the table has more than 256 columns"
NAMED_LINES = 3
_MAX_QUOTED_LINES = 50
SPACES = " "
PAIRS = ",,"  # every second comma separates cells, and the others are decimal marks
FRAMES = "|&"  # the delimiters of Markdown and LaTeX
DIGITS = "0123456789"
# Codes for what a cell holds. Those of the two kinds of value may have a label before them.
GAP, WORD, NUMBER, TIMESTAMP = "", "w", "#", "@"

_MISSING = (
    " nan -nan n/a na <na> null none – — #n/a #div/0! #value! #ref! #name? #num! #null! #spill!"
    " #calc! #error! #nv #wert! "
)


def is_missing(cell: str) -> bool:
    return not cell or (len(cell) < 9 and " " not in cell and " %s " % cell.lower() in _MISSING)


def is_limit(cell: str) -> bool:
    """Return whether the cell gives only a limit of its value, as <0.5 and >LOQ do."""
    if len(cell) < 2 or cell[0] not in "<>≤≥":
        return False
    limit = cell[1:].lstrip("= ")
    return starts_with_number(limit) or (len(limit) < 5 and limit.isalpha())


def starts_with_number(text: str) -> bool:
    return text.lstrip("+-.")[:1].isdigit()


def looks_numeric(cell: str) -> bool:
    return not cell.strip(DIGITS + ".,+-eE' ")


def is_comment(line: str) -> bool:
    """Return whether the line begins with #, other than a spreadsheet's error value."""
    text = line.lstrip()
    if not text.startswith("#"):
        return False
    return not is_missing(text[:10].replace(",", " ").replace(";", " ").split()[0])


def records(
    lines: "Iterable[tuple[int, str]]", first: int, last: int
) -> "Iterator[tuple[int, str]]":
    """Yield (number, text) of these lines. A line break inside quotes becomes a space."""
    start, held = 0, ""
    for number, line in lines:
        if number < first:
            continue
        if held:
            line = held + " " + line
        elif number > last:
            return
        else:
            start = number
        held = line if '"' in line and _has_open_quote(line) else ""
        if not held:
            yield start, line
        elif len(held) > MAX_LINE or number > start + _MAX_QUOTED_LINES:
            break
    if held:
        raise TableError("line %d: a quote is not closed" % start)


def _has_open_quote(line: str) -> bool:
    """Return whether a quote is left open. Only one at a cell's start counts: 5" is inches."""
    if not line.count('"') % 2 or is_comment(line):
        return False
    at = line.rfind('"')
    while at > 0 and line[at - 1] == '"':  # doubled, inside the cell
        at = line.rfind('"', 0, at - 1)
    return line[:at].rstrip(" ")[-1:] in ",;\t|"


def split(line: str, delimiter: str) -> "list[str]":
    """Return the line's cells. A comment has none."""
    if "#" in line and delimiter not in FRAMES:
        if is_comment(line):
            return []
        if '"' not in line:
            line = line.split(" # ", 1)[0]
    if '"' in line:
        return _split_quoted(line, delimiter)
    if delimiter == SPACES:
        return line.split(None, MAX_COLUMNS)
    cells = line.split(delimiter, MAX_COLUMNS)
    if " " in line or "\t" in line:
        for index, cell in enumerate(cells):
            cells[index] = cell.strip()
    if len(cells) > MAX_COLUMNS:
        cells[-1] = cells[-1].strip(delimiter + " ")
    return cells


def _split_quoted(line: str, delimiter: str) -> "list[str]":
    cells: "list[str]" = []
    padding = " " if delimiter == "\t" else " \t"
    if delimiter == SPACES:
        line = line.replace("\t", " ").strip()
    while len(cells) <= MAX_COLUMNS:
        line = line.lstrip(padding)
        quoted = ""
        end = line.find('"', 1) if line.startswith('"') else -1
        while end > 0 and line[end + 1 : end + 2] == '"':
            end = line.find('"', end + 2)
        if end > 0:
            quoted, line = line[1:end].replace('""', '"'), line[end + 1 :]
        parts = line.split(delimiter, 1)
        # Text after the closing quote keeps the quote, so "1"2 cannot pass for 12.
        cells.append((quoted + ('"' if quoted and parts[0].strip() else "") + parts[0]).strip())
        if len(parts) == 1:
            break
        line = parts[1]
    return cells


def filled(cells: "list[str]") -> int:
    """Return the number of cells, without empty ones at the end."""
    count = len(cells)
    while count and not cells[count - 1]:
        count -= 1
    return count


def count_line(tally: "list[int]", line: int) -> None:
    """Add a line to a tally, which is a count followed by the first few line numbers."""
    tally[0] += 1
    if len(tally) <= NAMED_LINES or line < tally[-1]:
        tally[1:] = sorted(tally[1:] + [line])[:NAMED_LINES]
