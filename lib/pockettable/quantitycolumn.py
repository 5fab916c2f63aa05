"""A column of numbers with labels, units or errors, as plain numbers in one unit."""

from pocketfit.exact.errors import NumberError
from pocketfit.exact.number import Number, parse

from .cells import is_missing
from .quantity import ANY_LABEL, label_and_rest, split_quantity
from .units import base_and_power, is_change

if False:  # for the type checker
    from collections.abc import Callable

    from .layout import Layout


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
