"""Find what each column holds: numbers with their labels and units, timestamps, or text."""

from pocketfit.data.names import printable
from pockettable.cells import GAP, NUMBER, TIMESTAMP, WORD, is_limit, looks_numeric
from pockettable.dates import date_and_clock
from pockettable.linetypes import code_of, label_of
from pockettable.quantity import ANY_LABEL, label_and_rest, split_quantity, without_mark
from pockettable.units import base_and_power, is_change, is_unit

from .quantities import mark_non_quantities
from .timeparts import join_time_parts

if False:  # for the type checker
    from pockettable.layout import Layout

    from .firstrows import Sample


LONGEST_NAME = 60
_UNIT_NAMES = ("unit", "einheit", "unidad", "uom")
_VALUE_NAMES = ("value", "reading", "wert", "valeur", "valor")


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
    join_time_parts(layout, sample)
    mark_non_quantities(layout, sample)
    _name_the_rest(layout)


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
    texts = [label_and_rest(cell)[1] for cell in cells]
    if all(is_limit(text) for text in texts if text):
        return False  # more likely a prompt or a quotation
    has_marks = any(text and looks_numeric(text) for text in texts)  # or else they are units
    for text in map(without_mark, texts) if has_marks else texts:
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
        column = layout.width + len(layout.errors)
        layout.errors[column] = layout.error_of[column] = place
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


def _name_the_rest(layout: "Layout") -> None:
    names = layout.names
    if layout.shape[0] == TIMESTAMP and any(names) and "time" not in map(str.lower, names):
        names[0] = names[0] or "time"
    for place, name in enumerate(names):
        names[place] = name or "c%d" % (place + 1)
    for place in sorted(layout.errors):
        source = layout.errors[place]
        names.append(names[source].split(" (")[0].split(" [")[0] + "_error")
        if source in layout.units:
            layout.units[place] = layout.units[source]
    if len(names) in layout.times:
        name = "date" if layout.times[len(names)] else "time"
        names.append(name if name not in map(str.lower, names) else "date_and_time")
