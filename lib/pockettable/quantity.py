"""Numbers with a label, currency, error or unit, as in T = 20.5 ± 0.1 K."""

from pocketfit.exact.errors import NumberError
from pocketfit.exact.number import Number, parse

from .cells import DIGITS, is_missing
from .dates import date_and_clock
from .units import CURRENCIES, base_and_power, is_change

if False:  # for the type checker
    from collections.abc import Callable

    from .layout import Layout


ANY_LABEL = "*"
PLUS_MINUS = "±"
_LONGEST_UNIT = 16
_LONGEST_CELL = 120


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
    rest = text.lstrip("+-").lstrip(DIGITS + ".,' ")
    if rest[:1] in ("e", "E") and rest[1:].lstrip("+-")[:1].isdigit():
        rest = rest[1:].lstrip("+-").lstrip(DIGITS)
    number, unit = text[: len(text) - len(rest)].rstrip(), rest.strip(" ()[]")
    if not number.lstrip("+-.")[:1].isdigit() or (unit and not _may_be_unit(unit)):
        return "", ""
    return number, currency + unit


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


class QuantityColumn:
    """Converts a column of quantities, or their errors. `spell` normalises a bare number."""

    def __init__(self, layout: "Layout", column: int, spell: "Callable[[str], str]") -> None:
        self._column = layout.errors.get(column, column)
        self._is_error = column in layout.errors
        self._label, self._unit = layout.affixes[self._column]
        self._unit_column = layout.unit_columns.get(self._column)
        self._spell = spell
        # Letters beside a number may be a unit, or may name a group.
        self._is_sure = self._unit_column is None or self._column in layout.units
        self.restart()

    def restart(self) -> None:
        self._converted: "list[str]" = []

    def convert(self, cells: "list[str]") -> str:
        label, cell = label_and_rest(cells[self._column])
        if label != self._label != ANY_LABEL and cells[self._column]:
            raise NumberError("not labelled " + self._label if self._label else "not a number")
        number, unit, error, error_unit = split_quantity(cell)
        if not number:
            if is_missing(cell.split(" ")[0]):
                return ""
            raise NumberError("not a number")
        if self._unit_column is not None and not unit:
            unit = "".join(cells[self._unit_column : self._unit_column + 1]) or self._unit
        if self._unit == "%" == error_unit:
            unit = "%"
        value = self._in_unit(number, unit)
        if not (self._is_error and value):
            return value
        if error_unit != "%" or unit == "%":
            return error and self._in_unit(error, error_unit or unit)
        (num, den), (share, whole) = parse(value), parse(self._spell(error))
        return Number(abs(num) * share, den * whole * 100).text(40)

    def notice(self) -> "tuple[str, str]":
        others = " and ".join(self._converted)
        return others and "changes its unit; %s is converted to %s" % (others, self._unit), ""

    def _in_unit(self, number: str, unit: str) -> str:
        if unit in ("$", "£") and number[-4:-3] == "," and number[0] != "0":
            number = number.replace(",", "")  # there the comma is never a decimal mark
        text = self._spell(number)
        if unit == self._unit or not text:
            return text
        num, den = parse(text)
        (base, power), (own_base, own_power) = base_and_power(unit), base_and_power(self._unit)
        if base == own_base:
            self._converted += [] if unit in self._converted else [unit]
            shift = power - own_power
            return Number(num * 10 ** max(shift, 0), den * 10 ** max(-shift, 0)).text(40)
        if not (unit or num) or not (self._is_sure or is_change(self._unit, unit)):
            return text
        raise NumberError(
            "the unit changes from %s to %s" % (self._unit or "none", unit or "none")
        )
