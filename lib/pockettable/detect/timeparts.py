"""Find a date or time that is spread over several columns."""

from pocketfit.data.names import symbol
from pockettable.cells import NUMBER, WORD
from pockettable.dates import date_and_clock, month_number
from pockettable.layout import TIME_PART
from pockettable.linetypes import code_of
from pockettable.quantity import label_and_rest, whole_number

if False:  # for the type checker
    from pockettable.layout import Layout

    from .firstrows import Sample

    Parts = dict[str, int]

# Each part, its least and greatest value, and its names.
_PARTS = (
    ("year", 0, 2999, " year yr yy yyyy jahr año annee "),
    ("month", 1, 12, " month mon mo mm monat mes mois "),
    ("day", 0, 366, " day dd dy doy tag dia jour "),
    ("hour", 0, 24, " hour hours hh hr hrs stunde hora heure "),
    ("minute", 0, 59, " minute minutes min mins mn mi "),
    ("second", 0, 60, " second seconds sec secs ss "),
    ("ms", 0, 999, " ms msec millisecond milliseconds "),
)
_SPELLED_OUT = (
    (" y m d ", " year month day "),
    (" d m y ", " day month year "),
    (" h m s ", " hour minute second "),
    (" hh mm ", " hour minute "),
    (" mm ss ", " minute second "),
)


def join_time_parts(layout: "Layout", sample: "Sample") -> None:
    """Make one time of the columns that hold its parts. Unnamed columns must still be ""."""
    dates = [place for place in sorted(layout.times) if layout.times[place]]
    clocks = [place for place in sorted(layout.times) if _is_bare_clock(layout, sample, place)]
    for place in dates:
        for other in (place + 1, place - 1):
            if other in clocks and other not in layout.time_parts:
                layout.time_parts[other] = {"date": place, "clock": other}
                break
    parts = _named_parts(layout, sample) or _unnamed_parts(layout, sample)
    # Beside a column of whole dates, the year and the month only repeat it.
    if len(layout.times) > len(clocks) and "year" in parts and "month" in parts:
        _mark(
            layout, {part: parts.pop(part) for part in ("year", "month", "day") if part in parts}
        )
    if not layout.time_parts:
        parts.update(zip(["date"], dates))
        parts.update(zip(["clock"], clocks))
        _join(layout, _consecutive(parts))
    for place in clocks:
        if {cell.upper() for cell in sample.column(place + 1)} <= {"AM", "PM"}:
            layout.time_parts.setdefault(place, {"clock": place})["half"] = place + 1


def _is_bare_clock(layout: "Layout", sample: "Sample", place: int) -> bool:
    dates = [date_and_clock(label_and_rest(cell)[1])[0] for cell in sample.column(place)]
    return not (layout.times[place] or any(dates))


def _named_parts(layout: "Layout", sample: "Sample") -> "Parts":
    words = [symbol(name).lower().strip("# ").replace(" ", "_") or "_" for name in layout.names]
    text = " %s " % " ".join(words[: layout.width])
    for short, long in _SPELLED_OUT:
        text = text.replace(short, long)
    parts: "Parts" = {}
    for place, word in enumerate(text.split()):
        for index, (part, _, _, names) in enumerate(_PARTS):
            if " %s " % word in names and part not in parts and _can_be(index, sample, place):
                parts[part] = place
    if "minute" not in parts and " hours " in text:
        parts.pop("hour", 0)  # as in hours of sleep
    return parts


def _unnamed_parts(layout: "Layout", sample: "Sample") -> "Parts":
    """Return a year, month and day in the first columns, and the hour and so on after them."""
    if any(layout.names) or layout.width < 4:
        return {}
    for order in ((0, 1, 2), (2, 1, 0), (2, 0, 1)):  # the places of year, month and day
        is_year = all(
            cell[:2] in ("19", "20") and len(cell) == 4 for cell in sample.column(order[0])
        )
        is_plain = order[0] == 0 or layout.shape[order[1]] == WORD  # or else it could be either
        if is_year and is_plain and all(_can_be(i, sample, order[i]) for i in range(3)):
            places = list(order)
            while len(places) < min(6, layout.width - 1):
                if not _can_be(len(places), sample, len(places)):
                    break
                places.append(len(places))
            if all(len(cell) < 3 for cell in sample.column(order[2])):
                return {_PARTS[index][0]: place for index, place in enumerate(places)}
    return {}


def _can_be(index: int, sample: "Sample", place: int) -> bool:
    """Return whether the column's values suit that row of _PARTS."""
    part, least, most, _ = _PARTS[index]
    cells = [
        cell for cell in sample.column(place) if code_of(cell)[-1:] == NUMBER or month_number(cell)
    ]
    right = 0
    for cell in cells:
        value = whole_number(cell.split(".")[0] if part == "second" and "e" not in cell else cell)
        value = month_number(cell) or value if part == "month" else value
        right += least <= value <= most and (part != "year" or value > 999 or len(cell) == 2)
    return right == len(cells) > 0


def _consecutive(parts: "Parts") -> "Parts":
    """Return the parts that follow on from the longest. A `min` after a day is no minute."""
    names = [row[0] for row in _PARTS]
    kept: "Parts" = {}
    for name in ["date"] if "date" in parts else names[:3]:
        if name in parts:
            kept[name] = parts[name]
    reaches_day = "date" in kept or "day" in kept
    if "clock" in parts and reaches_day:
        kept["clock"] = parts["clock"]
    elif reaches_day or not kept:
        for name in names[3 if kept or "hour" in parts else 4 :]:
            if name not in parts:
                break
            kept[name] = parts[name]
    return kept


def _join(layout: "Layout", parts: "Parts") -> None:
    """Add the time as a column, unless it has one part or would leave nothing to fit."""
    if len(parts) < 2 or all(place in parts.values() for place in layout.numeric):
        return
    column = parts.get("clock", layout.width + len(layout.errors))
    layout.time_parts[column] = parts
    layout.times[column] = not {"clock", "hour", "minute"} & set(parts)
    _mark(layout, parts)


def _mark(layout: "Layout", parts: "Parts") -> None:
    for place in parts.values():
        if place in layout.numeric:
            layout.non_quantities[place] = TIME_PART
