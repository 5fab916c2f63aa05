"""Find what each column holds: numbers with their labels and units, timestamps, or text."""

from pocketfit.data.names import printable
from pocketfit.exact.errors import NumberError
from pocketfit.exact.number import parse
from pockettable.cells import GAP, NUMBER, TIMESTAMP, WORD
from pockettable.dates import date_and_clock
from pockettable.linetypes import code_of, label_of
from pockettable.quantity import ANY_LABEL, label_and_rest, split_quantity
from pockettable.units import base_and_power, is_change, is_unit

if False:  # for the type checker
    from pockettable.layout import Layout

    from .firstrows import Sample


_UNIT_NAMES = ("unit", "einheit", "unidad", "uom")
_VALUE_NAMES = ("value", "reading", "wert", "valeur", "valor")
ROW_NUMBERS = "row numbers"
_COUNTERS = (
    " # no nr num number n° nº № s.no sno index idx id row rownames record obs observation item"
    " sample trial run point reading seq sequence unnamed "
)


def describe_columns(layout: "Layout", sample: "Sample") -> None:
    """Fill in the layout's columns. It must have its names already, though some may be ""."""
    for place in range(layout.width):
        cells = sample.column(place)
        code = _elected([code_of(cell) for cell in cells])
        if code.endswith(NUMBER) and not _note_numbers(layout, place, cells, code):
            code = WORD
        elif code.endswith(TIMESTAMP):
            clocks = [date_and_clock(label_and_rest(cell)[1])[1] for cell in cells]
            layout.times[place] = not any(clocks)
        layout.names[place] = printable(label_of(code)) or layout.names[place]
        layout.shape.append(code)
    for place, code in enumerate(layout.shape):
        if code == WORD:
            _attach_units(layout, place, [cell for cell in sample.column(place) if cell])
        elif layout.times.get(place):
            _attach_date(layout, place, sample)


def _elected(codes: "list[str]") -> str:
    values = [code for code in codes if code not in (GAP, WORD)]
    if not values or len(values) < codes.count(WORD):
        return WORD if WORD in codes else GAP
    code = max(sorted(values), key=values.count)
    never_repeats = label_of(code) and values.count(code) == 1 < len(values)
    return ANY_LABEL + code[-1] if never_repeats else code


def _note_numbers(layout: "Layout", place: int, cells: "list[str]", code: str) -> bool:
    """Note a column's shared label and unit. Return False if it has none, as in 1A, 1B, 2nd."""
    units: "list[str]" = []
    is_spaced, has_errors, is_bare = False, False, code == NUMBER
    for cell in cells:
        text = label_and_rest(cell)[1]
        number, unit, error, _ = split_quantity(text)
        if number:
            units.append(unit)
            is_spaced = is_spaced or " " in text
            is_bare = is_bare and (bool(unit) or number == text)
            has_errors = has_errors or bool(error)
            layout.has_commas = layout.has_commas or "," in number
    unit = _usual_unit(units)
    is_shared = all(_is_like(unit, one) or is_change(unit, one) or not one for one in units)
    if unit and not (is_shared or is_spaced):
        return False
    layout.numeric.append(place)
    if has_errors:
        layout.errors[layout.width + len(layout.errors)] = place
    if unit or has_errors or not is_bare:
        layout.affixes[place] = (code[:-1], unit)
    if unit:
        layout.units[place] = printable(unit)
    return True


def _usual_unit(units: "list[str]") -> str:
    """Return the commonest unit. Of those that differ only by a prefix, take the largest."""

    def rank(unit: str) -> "tuple[int, int]":
        return sum(_is_like(unit, other) for other in units), base_and_power(unit)[1]

    return max(units or [""], key=rank) if len(set(units)) != 1 else units[0]


def _is_like(unit: str, other: str) -> bool:
    return base_and_power(unit)[0] == base_and_power(other)[0]


def _attach_units(layout: "Layout", place: int, cells: "list[str]") -> None:
    """Give a column of units to the numbers before it, or to a "value" column after it."""
    is_named_so = any(word in layout.names[place].lower() for word in _UNIT_NAMES)
    owner = place - 1
    if is_named_so:
        owner = max([-1] + [column for column in layout.numeric if column < place])
        if owner < 0 or "".join(layout.names[place + 1 : place + 2]).lower() in _VALUE_NAMES:
            owner = place + 1
    elif not all(map(is_unit, cells)):
        return
    if cells and owner in layout.numeric and owner not in layout.unit_columns:
        unit = _usual_unit(cells)
        layout.affixes[owner] = (layout.affixes.get(owner, ("", ""))[0], unit)
        layout.unit_columns[owner] = place
        if is_unit(unit) and (is_named_so or not (layout.names[place] or len(unit) == 1)):
            layout.units[owner] = printable(unit)


def _attach_date(layout: "Layout", place: int, sample: "Sample") -> None:
    """Pair a column of dates with a column of times beside it."""
    for other in (place + 1, place - 1):
        is_clock = layout.times.get(other) is False and other not in layout.dates
        if is_clock and not any(date_and_clock(cell)[0] for cell in sample.column(other)):
            layout.dates[other] = place
            return


def mark_non_quantities(layout: "Layout", sample: "Sample") -> None:
    """Note the columns of row numbers or settings. Unnamed columns must still be named ""."""
    for place in _settings(layout, sample):
        layout.non_quantities[place] = "settings"
    unnamed = [place for place in layout.numeric if not layout.names[place]]
    for place in layout.numeric:
        is_alone = unnamed == [place] == layout.numeric[:1] and len(layout.numeric) > 1
        if (is_alone or _names_a_counter(layout.names[place])) and counts_up(sample.column(place)):
            layout.non_quantities[place] = ROW_NUMBERS


def ends_in_sums(sample: "Sample") -> bool:
    """Return whether the last row is a total: it alone has no label, and it sums the others."""
    *labels, last = sample.column(0)
    if last or len(labels) < 2 or not all(labels):
        return False
    try:
        for place in range(1, sample.width):
            *values, total = [parse(cell or 0) for cell in sample.column(place)]
            den = max(den for _, den in values + [total])
            if sum(num * den // own for num, own in values) != total[0] * den // total[1]:
                return False
    except NumberError:
        return False
    return True


def counts_up(cells: "list[str]") -> bool:
    """Return whether the cells mostly count up by one. Rows may have been taken out."""
    numbers = [label_and_rest(cell)[1].rstrip(".") for cell in cells]
    if not all(text.isdigit() and len(text) < 10 for text in numbers):
        return False
    steps = [int(after) - int(before) for before, after in zip(numbers, numbers[1:])]
    return 2 * steps.count(1) > len(steps)


def _names_a_counter(name: str) -> bool:
    """Return whether the name is that of a counter: "Sample no." is, "Sample mass" is not."""
    words = name.lower().replace(": 0", "").replace("_", " ").split()
    return bool(words) and all(" %s " % word.rstrip(".:") in _COUNTERS for word in words)


def _settings(layout: "Layout", sample: "Sample") -> "list[int]":
    """Return columns of settings: alone between empty columns, and shorter than the table."""
    tables: "list[list[int]]" = [[]]
    for place, code in enumerate(layout.shape):
        if code == GAP and not layout.names[place]:
            tables.append([])
        elif place in layout.numeric:
            tables[-1].append(place)

    def length(place: int) -> int:
        return [code_of(cell) for cell in sample.column(place)].count(layout.shape[place])

    lone = [table[0] for table in tables if len(table) == 1]
    longest = max([0] + [length(table[1]) for table in tables if lone and len(table) > 1])
    return [place for place in lone if length(place) < longest]
