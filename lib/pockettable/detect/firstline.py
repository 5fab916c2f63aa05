"""Whether the first line of a run is no row: it has names with digits in them, or is cut off."""

from pockettable.cells import DIGITS, GAP, TIMESTAMP, WORD, filled, looks_numeric
from pockettable.linetypes import code_of, is_value
from pockettable.quantity import split_quantity, without_mark

if False:  # for the type checker
    from .firstrows import Sample

_CORNERS = " well wells sample samples name id label time wavelength "  # over a column of labels


def is_digit_name(cell: str) -> bool:
    """Return whether the cell is a name that starts with a whole number, as 2theta and 1/T do."""
    rest = cell.lstrip(DIGITS)
    if rest == cell or rest[:1] in ".,:" or (rest[0] in "eE" and rest[1:2] in "+-" + DIGITS):
        return False
    return any(char.isalpha() or char > "~" for char in rest) and code_of(cell) != TIMESTAMP


def has_names(cells: "list[str]", below: "Sample", is_top: bool) -> bool:
    """Return whether the cells name the rows below, or give their units or formats.

    Plain numbers can be names only if the line `is_top`, which is to say under no heading.
    """
    labels, row = below.column(0), below.row(0)
    if not cells[0] and all(labels) and below.width > 2 and is_top:
        return True  # only a heading leaves the corner empty
    names, numbers = 0, []
    for cell, under in zip(cells, row):
        code = code_of(cell)
        if code != GAP and is_value(code_of(under)):
            is_bare = not split_quantity(without_mark(under))[1]
            if (code == WORD and cell[0] not in DIGITS) or (is_bare and is_digit_name(cell)):
                names += 1
            else:
                numbers.append(cell)
    if not numbers:
        return names > 1
    is_labelled = code_of(cells[0]) == WORD == code_of(row[0]) and filled(cells) == below.width
    if not (is_top and is_labelled and all(number.isdigit() for number in numbers)):
        return False
    is_corner = " %s " % cells[0].lower() in _CORNERS or (
        cells[0][-1] not in DIGITS and all(label[-1:].isdigit() for label in labels)
    )
    return names > 0 or (is_corner and sorted(set(numbers), key=int) == numbers)


def is_cut_off(cells: "list[str]", below: "Sample") -> bool:
    """Return whether the line alone lacks values. A log's first line is often caught halfway."""
    absent = below.row(0)[len(cells) :]
    return all(map(looks_numeric, cells)) and any(is_value(code_of(cell)) for cell in absent)
