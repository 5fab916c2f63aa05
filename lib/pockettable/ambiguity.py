"""Files that can be read in two ways."""

from .errors import TableError


class Ambiguous(TableError):
    """A subclass names the option that settles it."""

    option = ""
    choices = ()  # type: tuple[tuple[str, str], ...]  # each value, and what it means


class AmbiguousMark(Ambiguous):
    option = "decimal_mark"
    choices = (("comma", "1,234 is about 1.2"), ("point", "1.234 is about 1.2"))


class AmbiguousDate(Ambiguous):
    option = "date_order"
    choices = (("dmy", "day/month/year"), ("mdy", "month/day/year"))
