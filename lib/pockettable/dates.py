"""How dates and times of day are written."""

from .cells import DIGITS

_LONGEST = 60
_SHORTEST_STAMP = 10  # as 2026_01_05
_MONTHS = " JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER"
AFTER_A_CLOCK = ("AM", "PM", "A.M.", "P.M.", "UTC", "GMT", "Z")


def is_date(word: str) -> bool:
    """Return whether the word is three numbers, of which the first or last can be a year."""
    for mark in "-/._:":
        if word.count(mark) == 2 and word.replace(mark, "").isdigit():
            first, middle, last = map(len, word.split(mark))
            is_year_last = 0 < first < 3 and last in (2, 4) and mark not in "_:"
            return 0 < middle < 3 and (is_year_last or (first == 4 and 0 < last < 3))
    return False


def is_clock(word: str) -> bool:
    """Return whether the word is a time of day, perhaps with a date, a zone, AM or PM."""
    clock, *fraction = word.split(",")
    if len(fraction) > 1 or (fraction and ("." in word or is_date(fraction[0]))):
        return False  # that comma separates cells
    is_clean = not word.upper().strip(DIGITS + ":.,/-+TZAPM")
    return is_clean and 0 < clock.find(":") < len(clock) - 1 and word[0] in DIGITS


def date_and_clock(cell: str) -> "tuple[str, str]":
    """Split a timestamp into date and time. Either may be "", and both are if it is none."""
    text = _with_usual_marks(cell.upper()) if len(cell) <= _LONGEST else ""
    colon = text.find(":")
    cut = len(text[:colon].rstrip(DIGITS)) if colon >= 0 else len(text)
    date, clock = text[:cut].rstrip(" ,T_"), text[cut:]
    if date and not is_date(date):
        date = _from_named_month(date)
        if not is_date(date):
            return "", ""
    if clock and not is_clock(clock):
        words = clock.split()
        if not (is_clock(words[0]) and all(map(_may_follow_a_clock, words[1:]))):
            return "", ""
    return date, clock


def _with_usual_marks(text: str) -> str:
    """Rewrite such stamps as 2026-01-05:16:00:00, 2026_01_05_16_00 and 20260105_160000."""
    if len(text) < _SHORTEST_STAMP or text[0] not in DIGITS:
        return text
    if len(text) > 12 and text[8] in "_T-" and (text[:8] + text[9:13]).isdigit():
        end = 15 if text[13:15].isdigit() else 13
        groups = [text[:4]] + [text[i : i + 2] for i in (4, 6, 9, 11, 13) if i < end]
        text = "_".join(groups) + text[end:]
    if text[:2] in ("19", "20") and text[:4].isdigit() and text[10:11] in "_:-T ":
        if text[4] == text[7] and text[4] in "_:-/.":
            text = "-".join((text[:4], text[5:7], text[8:10])) + " " + text[11:]
        if text[13:14] in ("_", "-", ".") and text[16:17] in (text[13], ""):
            text = text[:11] + text[11:].replace(text[13], ":", 2).replace("_", ".")
        return text.rstrip()
    date, *clock = text.split(":", 1)
    is_date_first = clock and " " not in date and (date.count("/") == 2 or is_date(date))
    return date + " " + clock[0] if is_date_first and ":" in clock[0] else text


def _may_follow_a_clock(word: str) -> bool:
    return word in AFTER_A_CLOCK or (word[0] in "+-" and word[1:].replace(":", "").isdigit())


def _from_named_month(date: str) -> str:
    """Convert 5 JAN 2026, or MONDAY, JANUARY 5TH, 2026, to 2026-1-5."""
    for mark in "-/.,":
        date = date.replace(mark, " ")
    words = date.split()
    if len(words) == 4 and words[0].isalpha():
        del words[0]
    for place in (0, 1) if len(words) == 3 else ():
        month = month_number(words[place])
        if month:
            day, year = words[1 - place].rstrip("STNDRH"), words[2]
            if len(day) == 4:
                day, year = year, day
            if year.isdigit():
                return "%d-%d-%s" % (full_year(int(year)), month, day)
    return ""


def month_number(word: str) -> int:
    """Return 1 for January or Jan, and so on; or 0."""
    found = _MONTHS.find(" " + word.upper()) if len(word) > 2 else -1
    return _MONTHS[: found + 1].count(" ")


def full_year(year: int) -> int:
    """Expand a two-digit year to 1969 to 2068, as POSIX does."""
    return year if year > 99 else year + (1900 if year > 68 else 2000)
