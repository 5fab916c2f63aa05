"""Numbers with a label, currency, error or unit, as in T = 20.5 ± 0.1 K."""

from pocketfit.exact.errors import NumberError
from pocketfit.exact.number import parse

from .cells import DIGITS, starts_with_number
from .dates import date_and_clock
from .units import CURRENCIES, is_unit

ANY_LABEL = "*"
PLUS_MINUS = "±"
_LONGEST_UNIT = 16
_LONGEST_CELL = 120
_LONGEST_MARK = 10
_MARK_SIGNS = "*†‡§¶#"
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᵖʳ⁽⁾"
# Footnotes, and "estimated", "provisional" and "revised". Other letters may be a unit or a typo.
_MARK_WORDS = " a b c d e p r E P R est est. "


def label_and_rest(cell: str) -> "tuple[str, str]":
    """Split off a label, which ends at : or =. Of several labels, the last counts."""
    label = ""
    while cell and cell[0] not in DIGITS:
        end = cell.replace("=", ":").find(":")
        if end < 1 or (cell[end - 1] in DIGITS and any(date_and_clock(cell))):
            break
        label, cell = cell[:end].strip(" \"'"), cell[end + 1 :].strip()
    return label, cell


def with_one_sign(text: str) -> str:
    return text.replace("+/-", PLUS_MINUS).replace("+-", PLUS_MINUS)


def split_quantity(cell: str) -> "tuple[str, str, str, str]":
    """Return the number, its unit, the error and its unit. All are "" if there is no number."""
    parts = with_one_sign(cell).split(PLUS_MINUS) if len(cell) < _LONGEST_CELL else [""]
    if len(parts) == 2 and cell[0] == "(":  # (10 ± 1) V
        parts = [parts[0][1:], parts[1].replace(")", " ", 1)]
    elif len(parts) == 2 and not parts[0]:  # an error in a column of its own
        del parts[0]
    number, unit = number_and_unit(parts[0])
    if len(parts) == 1:
        return number, unit, "", ""
    error, error_unit = number_and_unit(parts[1])
    if len(parts) > 2 or not (number and error):
        return "", "", "", ""
    return number, unit or ("" if error_unit == "%" else error_unit), error, error_unit


def number_and_unit(text: str) -> "tuple[str, str]":
    """Return the number and its unit or currency, or two empty texts if it is neither."""
    text = text.strip()
    currency = text.lstrip("+-")[:1]
    currency = currency if currency in CURRENCIES else ""
    if currency:
        text = text.replace(currency + " ", currency).replace(currency, "", 1)
    if "10^" in text:
        text = text.replace(" ", "").replace("×10^", "e").replace("x10^", "e")
    number, rest = _number_and_rest(text)
    unit = rest.strip(" ()[]")
    if not number or (unit and not _may_be_unit(unit)):
        return "", ""
    return number, currency + unit


def whole_number(cell: str) -> int:
    """Return the cell's number if it is a whole one from 0 up, such as 7, 7.0 or 7e0; else -1."""
    try:
        num, den = parse(label_and_rest(cell)[1])
    except NumberError:
        return -1
    return -1 if num % den or num < 0 else num // den


def without_mark(cell: str) -> str:
    """Return the cell without a footnote mark after its number, such as * or [1]."""
    text = cell[:_LONGEST_CELL]
    while text and text[-1] in _MARK_SIGNS:  # MicroPython's rstrip would take them byte by byte
        text = text[:-1].rstrip()
    number, mark = _number_and_rest(label_and_rest(text)[1])
    word = mark.strip(" ()[]^")
    if mark in ("e", "E") and "." in number and text[-2] != " ":
        return cell  # an exponent that was cut off
    is_raised = all(char in _RAISED for char in mark) and not number.endswith("10")
    is_bracketed = mark.lstrip()[:1] + mark[-1:] in ("()", "[]") and not is_unit(word)
    is_mark = is_raised or is_bracketed or " %s " % word in _MARK_WORDS
    if number and is_mark and len(mark) <= _LONGEST_MARK:
        text = text[: len(text) - len(mark)].rstrip()
    return text if text and len(cell) < _LONGEST_CELL else cell


def _number_and_rest(text: str) -> "tuple[str, str]":
    """Split off the number that the text begins with, which is "" if there is none."""
    rest = text.lstrip("+-").lstrip(DIGITS + ".,' ")
    if rest[:1] in ("e", "E") and rest[1:].lstrip("+-")[:1].isdigit():
        rest = rest[1:].lstrip("+-").lstrip(DIGITS)
    number = text[: len(text) - len(rest)].rstrip()
    return number if starts_with_number(number) else "", rest


def _may_be_unit(text: str) -> bool:
    """Return whether the text can be a unit. Its only digits are powers, as in m/s^2."""
    if text.isalpha():
        return len(text) <= _LONGEST_UNIT and text not in ("e", "E")
    is_phrase = " " in text and len(text.split()[-1]) > 2  # but deg C and V DC are units
    if is_phrase or len(text) > _LONGEST_UNIT:
        return False
    if not (text[0].isalpha() or text[0] in '%$*^"' or text[0] > "~") or text[0] == "×":
        return False
    if text[0] in "eE" and text[1:2] in "+-" + DIGITS:
        return False
    for power in ("-1", "-2", "-3", "2", "3"):
        text = text.replace(power, "")
    return not any(char in text for char in DIGITS + ",;:=|&")
