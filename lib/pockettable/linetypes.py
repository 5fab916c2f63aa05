"""A line's shape, which is what each cell holds. It tells a row of data from a message."""

from .cells import DIGITS, GAP, NUMBER, TIMESTAMP, WORD, is_limit, is_missing
from .dates import date_and_clock
from .quantity import ANY_LABEL, label_and_rest, split_quantity, without_mark

MESSAGE, DAMAGED, ROW = range(3)
_LIKE_DIGITS = "OolI"
_ENOUGH = 60  # characters to judge a cell by


def code_of(cell: str) -> str:
    """Return the code for what the cell seems to hold. Whether it is valid is checked later."""
    label, cell = label_and_rest(cell)
    if is_missing(cell):
        return GAP if not label else label + NUMBER if cell else WORD
    if not cell.strip(DIGITS + ".") and cell.count(".") < 2 and cell != ".":
        return label + NUMBER
    if is_limit(cell):
        return label + NUMBER
    if any(digit in cell for digit in DIGITS):
        if any(date_and_clock(cell)):
            return label + TIMESTAMP
        groups = split_quantity(without_mark(cell))[0].split(" ")
        if groups[0] and groups[0][-1] != "," and all(map(_is_group, groups[1:])):
            return label + NUMBER
    return WORD


def _is_group(text: str) -> bool:
    return len(text) - len(text.lstrip(DIGITS)) == 3


def is_value(code: str) -> bool:
    return code not in (GAP, WORD)


def label_of(code: str) -> str:
    return code[:-1] if code[:-1] != ANY_LABEL else ""


def likeness(cells: "list[str]", shape: "list[str]") -> int:
    """Return ROW, DAMAGED, or MESSAGE if it has more words than numbers where values belong."""
    values = numbers = words = faults = names = 0
    for place, cell in enumerate(cells):
        wanted = shape[place] if place < len(shape) else NUMBER
        code = code_of(cell) if is_value(wanted) else GAP
        if code == GAP:
            continue
        if place >= len(shape) and not faults and (code == WORD or not cells[place - 1]):
            break  # notes beside the row
        is_right = wanted in (code, ANY_LABEL + code[-1])
        values += is_right
        faults += not is_right or place >= len(shape)
        if is_right or code == TIMESTAMP:
            numbers += code[-1] == NUMBER
        elif label_of(code) or label_of(wanted):
            words += 2
        else:
            is_number = [_is_mostly_digits(word) for word in cell[:_ENOUGH].split()]
            numbers += any(is_number) and (values > 0 or all(is_number))
            words += is_number.count(False)
            names += cell[:1].isalpha() and cell[1:].isdigit() and cell[0] not in _LIKE_DIGITS
    if names == faults > 0 and not values:
        return MESSAGE  # a heading of short names, such as A1 and A2
    if values and not faults and not any(map(is_value, shape[len(cells) :])):
        return ROW
    return DAMAGED if numbers >= max(words, 1) else MESSAGE


def _is_mostly_digits(word: str) -> bool:
    return 2 * sum(char in DIGITS for char in word) >= len(word) or word.lstrip("+-") == "inf"
