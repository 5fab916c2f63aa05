"""A column of dates or times, as days or seconds since its first row."""

from pocketfit.exact.errors import NumberError
from pocketfit.exact.number import Number, parse

from .cells import DIGITS
from .errors import AmbiguousDate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

_DAY = 86400
_MONTH_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_LONGEST = 48


class TimeColumn:
    """`cells` gives the whole column again, in case the order of day and month must be found."""

    def __init__(self, in_days: bool, order: str, cells: "Callable[[], Iterable[str]]") -> None:
        self._in_days = in_days
        self._order = order
        self._cells = cells
        self._origin = None  # type: tuple[str, int, int] | None
        self._went_back = False

    def convert(self, cell: str) -> str:
        date, clock = _date_and_clock(cell)
        num, den = _seconds(clock, bool(date))
        if date:
            num += self._days(date) * _DAY * den
        self._origin = self._origin or (cell, num, den)
        first, origin, origin_den = self._origin
        if bool(date) != bool(_date_and_clock(first)[0]):
            raise NumberError("dates and bare times are mixed")
        elapsed = num * origin_den - origin * den
        self._went_back = self._went_back or (elapsed < 0 and not date)
        return Number(elapsed, den * origin_den * (_DAY if self._in_days else 1)).text(30)

    def describe(self) -> str:
        first = self._origin[0] if self._origin else "the first row"
        text = "%s since %s" % ("days" if self._in_days else "seconds", first)
        if first.count(":") == 1:
            text += ", taking the time as h:mm"
        return text + "; some times are earlier, and count as the same day" * self._went_back

    def _days(self, date: str) -> int:
        year, month, day = _date_parts(date)
        if not date[:4].isdigit():  # the year comes last
            day, year = year, day
            if "." not in date and day != month:
                self._order = self._order or self._find_order(date)
            if self._order == "mdy":
                day, month = month, day
        leap = year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
        if not (1 <= month <= 12 and 1 <= day <= _MONTH_DAYS[month - 1] + (leap and month == 2)):
            raise NumberError("no such date")
        year -= 1
        before = 365 * year + year // 4 - year // 100 + year // 400
        return before + sum(_MONTH_DAYS[: month - 1]) + (leap and month > 2) + day

    def _find_order(self, date: str) -> str:
        for cell in self._cells():
            try:
                first, second, _ = _date_parts(_date_and_clock(cell)[0])
            except NumberError:
                continue
            if min(first, second) <= 12 < max(first, second) <= 31:
                return "dmy" if first > 12 else "mdy"
        raise AmbiguousDate("in %s, day and month could be either way round" % date)


def _date_and_clock(cell: str) -> "tuple[str, str]":
    if len(cell) > _LONGEST:
        raise NumberError("not a date or time")
    parts = cell.upper().replace("T", " ", 1).split(None, 1) + [""]
    return ("", cell.upper()) if ":" in parts[0] else (parts[0], parts[1])


def _date_parts(date: str) -> "list[int]":
    parts = date.replace("/", "-").replace(".", "-").split("-")
    lengths = [len(part) for part in parts]
    if len(parts) != 3 or 4 not in (lengths[0], lengths[2]) or sorted(lengths)[1] > 2:
        raise NumberError("not a date or time")
    return [_whole(part, 9999) for part in parts]


def _whole(text: str, most: int) -> int:
    if not text or text.strip(DIGITS) or int(text) > most:
        raise NumberError("not a date or time")
    return int(text)


def _seconds(clock: str, has_date: bool) -> "tuple[int, int]":
    """Seconds after midnight UTC, as (integer, power of ten)."""
    if not clock:
        return 0, 1
    rest = clock.lstrip(DIGITS + ":.,")
    parts = clock[: len(clock) - len(rest)].replace(",", ".").split(":")
    if not 2 <= len(parts) <= 3:
        raise NumberError("not a date or time")
    hours = _whole(parts[0], 24 if has_date else 999999)
    minutes = _whole(parts[1], 59)
    num, den = parse((parts + ["0"])[2])
    rest = rest.strip()
    if rest in ("AM", "PM") and 1 <= hours <= 12:
        hours = hours % 12 + 12 * (rest == "PM")
    elif rest[:1] in ("+", "-"):
        zone = (rest[1:].replace(":", "") + "00")[:4]
        shift = 60 * _whole(zone[:2], 23) + _whole(zone[2:], 59)
        minutes += shift if rest[0] == "-" else -shift
    elif rest not in ("", "Z", "UTC"):
        raise NumberError("not a date or time")
    if num >= 61 * den:
        raise NumberError("not a date or time")
    return (60 * hours + minutes) * 60 * den + num, den
