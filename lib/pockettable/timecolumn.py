"""A column of dates or times, as days or seconds since its first row."""

from pocketfit.exact.errors import NumberError
from pocketfit.exact.number import Number, parse

from .cells import DIGITS, is_missing
from .dates import date_and_clock, full_year, month_number
from .errors import AmbiguousDate, AmbiguousYear
from .quantity import label_and_rest, whole_number

if False:  # for the type checker
    from collections.abc import Callable, Iterable

    from .layout import Layout

_DAY = 86400
_MONTH_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_NO_MOMENT = "not a date or time"
_COMMON_YEAR = "2001"
# In milliseconds. A day with no month is one of the year, or of the experiment.
_LENGTHS = (
    ("day", 1000 * _DAY),
    ("hour", 3600000),
    ("minute", 60000),
    ("second", 1000),
    ("ms", 1),
)
_ORDERS = ("dmy", "mdy", "ymd")


class TimeColumn:
    """Converts timestamps. `rows` reads the table again, to find the order of day and month."""

    def __init__(
        self, layout: "Layout", column: int, order: str, rows: "Callable[[], Iterable[list[str]]]"
    ) -> None:
        self._parts = layout.time_parts.get(column) or {"clock": column}
        self._in_days = layout.times[column]
        self._order = order
        self._rows = rows
        self._day = ("", 0)  # the latest date, and its number
        self.restart()

    def restart(self) -> None:
        self._origin: "tuple[str, bool, int, int] | None" = None
        self._latest = self._step = self._midnights = 0
        self._went_back = False

    def convert(self, cells: "list[str]") -> str:
        parts = self._texts(cells)
        if not all(parts.values()):
            return ""
        cell = _stamp(parts)
        date, clock = date_and_clock(cell)
        if cell and not (date or clock):
            raise NumberError(_NO_MOMENT)
        num, den = _seconds(clock, bool(date))
        for part, length in _LENGTHS:
            if part in parts and not (part == "day" and "month" in parts):
                count, scale = parse(parts[part])
                num, den = num * scale * 1000 + count * length * den, den * scale * 1000
        first, has_date, origin, origin_den = self._origin or ("", bool(date), 0, 1)
        if has_date != bool(date):
            raise NumberError("dates and bare times are mixed")
        num += (self._days(date) if date else self._days_passed(num // den)) * _DAY * den
        if not first:
            shown = [parts[part] for part in sorted(parts, key=lambda part: self._parts[part])]
            self._origin = (cell if "clock" in parts else " ".join(shown), has_date, num, den)
            return "0"
        elapsed = num * origin_den - origin * den
        return Number(elapsed, den * origin_den * (_DAY if self._in_days else 1)).text(30)

    def notice(self) -> "tuple[str, str]":
        first = self._origin[0] if self._origin else "the first row"
        text = "is %s since %s" % ("days" if self._in_days else "seconds", first)
        if first.count(":") == 1:
            text += ", taking the time as h:mm"
        if "month" in self._parts and "year" not in self._parts:
            text += ", taking a year of 365 days"
        if self._midnights:
            text += "; the clock passes midnight"
        if self._went_back:
            text += "; some times are earlier, and count as the same day"
        return text, ""

    def _texts(self, cells: "list[str]") -> "dict[str, str]":
        """Return each part of the time without its label. One that is missing is ""."""
        return {part: _unlabelled("".join(cells[i : i + 1])) for part, i in self._parts.items()}

    def _days_passed(self, seconds: int) -> int:
        """Count midnights. One has passed when the time jumps half a day against its direction."""
        step = seconds - self._latest if self._origin else 0
        if max(seconds, self._latest) < _DAY and abs(step) >= _DAY // 2:
            if step < 0 <= self._step:
                self._midnights += 1
                step += _DAY
            elif self._step < 0 < step:
                self._midnights -= 1
                step -= _DAY
        self._went_back = self._went_back or step < 0
        self._latest, self._step = seconds, step or self._step
        return self._midnights

    def _days(self, date: str) -> int:
        if date != self._day[0]:
            self._day = date, _day_number(date, self._order_of(date))
        return self._day[1]

    def _order_of(self, date: str) -> str:
        if date[:4].isdigit():
            return "ymd"
        is_year_last = date[-4:].isdigit()
        if is_year_last and "." in date and self._order != "mdy":
            return "dmy"
        self._order = self._order or self._find_order(date)
        return "dmy" if is_year_last and self._order == "ymd" else self._order

    def _find_order(self, date: str) -> str:
        """Return the order that makes the most dates valid. Raise if that is ambiguous."""
        orders = [order for order in _ORDERS if order != "mdy" or "." not in date]
        spans = {order: [0, 0, 0] for order in orders}  # dates that exist, the first, a checksum
        previous, last_is_faster = date, 0
        for cells in self._rows():
            found = date_and_clock(_stamp(self._texts(cells)))[0]
            if found and not found[:4].isdigit():
                last_is_faster += (found[-2:] != previous[-2:]) - (found[:2] != previous[:2])
                previous = found
                for order in orders:
                    _add_span(spans[order], found, order)
        if last_is_faster <= 0 or date[-4:].isdigit():
            orders.remove("ymd")  # years change more slowly than days
        most = max(spans[order][0] for order in orders)
        orders = [order for order in orders if spans[order][0] == most]
        if len({spans[order][2] for order in orders}) == 1:
            return orders[0]
        if "ymd" in orders:
            raise AmbiguousYear("in %s, the year could come first or last" % date)
        raise AmbiguousDate("in %s, day and month could be either way round" % date)


def _stamp(parts: "dict[str, str]") -> str:
    """Join the parts to a timestamp, but for those that `_LENGTHS` counts. It may be ""."""
    date = parts.get("date", "")
    if "year" in parts or "month" in parts:
        year = _whole(parts.get("year", _COMMON_YEAR), 9999)
        month = month_number(parts.get("month", "")) or _whole(parts.get("month", "1"), 12)
        day = _whole(parts.get("day", "1"), 31) if "month" in parts else 1
        date = "%d-%d-%d" % (full_year(year), month, day)
    return " ".join([date, parts.get("clock", ""), parts.get("half", "")]).strip()


def _unlabelled(cell: str) -> str:
    if cell[:1] not in DIGITS:
        cell = label_and_rest(cell)[1]
    return "" if is_missing(cell) else cell


def _add_span(span: "list[int]", date: str, order: str) -> None:
    try:
        day = _day_number(date, order)
    except NumberError:
        return
    count, first = span[0] + 1, span[1] or day
    span[:] = count, first, span[2] + count * (day - first) ** 3


def _day_number(date: str, order: str) -> int:
    parts = "".join(char if char in DIGITS else "-" for char in date).split("-")
    year, month, day = [int(parts[order.index(letter)]) for letter in "ymd"]
    year = full_year(year)
    leap = year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
    if not (1 <= month <= 12 and 1 <= day <= _MONTH_DAYS[month - 1] + (leap and month == 2)):
        raise NumberError("no such date")
    year -= 1
    before = 365 * year + year // 4 - year // 100 + year // 400
    return before + sum(_MONTH_DAYS[: month - 1]) + (leap and month > 2) + day


def _whole(text: str, most: int) -> int:
    value = int(text) if text.isdigit() else whole_number(text)
    if not 0 <= value <= most:
        raise NumberError(_NO_MOMENT)
    return value


def _seconds(clock: str, has_date: bool) -> "tuple[int, int]":
    """Return the seconds after midnight UTC, as (integer, power of ten)."""
    if not clock:
        return 0, 1
    rest = clock.lstrip(DIGITS + ":.,")
    parts = clock[: len(clock) - len(rest)].replace(",", ".").split(":")
    if len(parts) == 4 and len(parts[3]) > 2:  # a colon before the fraction
        parts[2:] = [parts[2] + "." + parts[3]]
    if not 2 <= len(parts) <= 3:
        raise NumberError(_NO_MOMENT)
    hours = _whole(parts[0], 24 if has_date else 999999)
    minutes = _whole(parts[1], 59)
    num, den = parse((parts + ["0"])[2])
    rest = rest.replace(".", "").strip()
    if rest[:2] in ("AM", "PM") and hours <= 12:
        hours, rest = hours % 12 + (12 if rest[0] == "P" else 0), rest[2:].strip()
    if rest[:1] in ("+", "-"):
        zone = (rest[1:].replace(":", "") + "00")[:4]
        shift = 60 * _whole(zone[:2], 23) + _whole(zone[2:], 59)
        minutes += shift if rest[0] == "-" else -shift
    elif rest not in ("", "Z", "UTC", "GMT"):
        raise NumberError(_NO_MOMENT)
    if num >= 61 * den:
        raise NumberError(_NO_MOMENT)
    return (60 * hours + minutes) * 60 * den + num, den
