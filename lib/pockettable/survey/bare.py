"""A table of bare numbers needs no survey, whose code is twice the rest of the reader."""

from pocketfit.formula.columns import printable
from pockettable.cells import DIGITS, MAX_COLUMNS, NUMBER, TOO_WIDE, is_comment, split
from pockettable.decoding import text_lines
from pockettable.errors import TableError
from pockettable.layout import Layout

if False:  # for the type checker
    from typing import BinaryIO

_LONGEST_NAME = 60
_NUMERALS = DIGITS + ".+-eE"


def bare_table(file: "BinaryIO", skip: int) -> "Layout | None":
    """Names, and under them nothing but numbers; two columns may do without names."""
    layout, before, rows, has_comments = None, "", 0, False
    for number, line in text_lines(file):
        if number <= skip or not line.strip():
            continue
        if not layout and is_comment(line):
            has_comments = True
            continue
        layout = layout or _from_first_line(number, line)
        if not layout or (has_comments and not layout.heading):  # one of them may have the names
            return None
        if number == layout.heading:
            continue
        rows += 1
        if line.strip(_NUMERALS + " " + layout.delimiter) or (
            rows == 2 and not _are_quantities(before, line, layout)
        ):
            return None
        layout.first, layout.last, before = layout.first or number, number, line
    return layout if layout and rows > 1 and _are_quantities(before, before, layout) else None


def _from_first_line(number: int, line: str) -> "Layout | None":
    delimiter = ([mark for mark in "\t;," if mark in line] + [" "])[0]
    names = split(line, delimiter)
    layout = Layout(delimiter, 0, 0)
    layout.is_bare, layout.width = True, len(names)
    if layout.width > MAX_COLUMNS and names[-1] and not line.strip(_NUMERALS + delimiter):
        raise TableError(TOO_WIDE)
    if all(name[:1].isalpha() and _is_plain(name) for name in names):
        layout.heading, layout.names = number, names
    else:
        layout.names = ["c1", "c2"]
    layout.numeric = list(range(layout.width))
    layout.shape = [NUMBER] * layout.width
    return layout if 1 < layout.width == len(layout.names) <= MAX_COLUMNS else None


def _is_plain(name: str) -> bool:
    is_short = len(name) <= _LONGEST_NAME
    return is_short and name == printable(name) and ":" not in name.replace("=", ":")


def _are_quantities(first: str, second: str, layout: Layout) -> bool:
    """Two full rows, with no dates, nor among three or more columns one that counts them."""
    ones, others = split(first, layout.delimiter), split(second, layout.delimiter)
    if not len(ones) == len(others) == layout.width:
        return False
    for one, other in zip(ones, others):
        if not (_is_number(one) and _is_number(other)):
            return False
        is_whole = (one + other).isdigit() and len(one + other) < 20
        if is_whole and layout.width > 2 and int(other) == int(one) + 1:
            return False
    return True


def _is_number(cell: str) -> bool:
    """In its form. The reading says if it is past the limits."""
    parts = cell.lower().split("e", 1)
    parts[0] = parts[0].replace(".", "", 1)
    return all(part.lstrip("+-").isdigit() for part in parts)
