"""Print results as text or as JSON."""

from pocketfit.data.names import printable
from pocketfit.exact.errors import Undefined
from pocketfit.exact.fraction import fraction_text
from pocketfit.exact.number import Number
from pocketplot.text import shorten
from pocketreport.figures import Page

from .messages import tell, write

if False:  # for the type checker
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any

    from .arguments import Call

    Members = tuple[tuple[str, Any], ...]

WIDTH = 78


def attempt(compute: "Callable[..., Any]", *arguments: object) -> "Any":
    """Return the value, or the Undefined that says why there is none."""
    try:
        return compute(*arguments)
    except Undefined as reason:
        return reason


def several(count: int, compute: "Callable[..., Any]", *arguments: object) -> "list[Any]":
    """Do as `attempt`, for a call that gives so many values."""
    values = attempt(compute, *arguments)
    return [values] * count if isinstance(values, Undefined) else list(values)


def aligned(rows: "list[list[str]]") -> "Iterator[str]":
    """Lay the rows out in columns. The last cell of a row may run on."""
    widths: "dict[int, int]" = {}
    for row in rows:
        for column, cell in enumerate(row[:-1]):
            widths[column] = max(len(cell), widths.get(column, 0))
    for row in rows:
        cells = [cell + " " * (widths[i] - len(cell)) for i, cell in enumerate(row[:-1])]
        yield "  " + "  ".join(cells + row[-1:])


class Output:
    def __init__(self, call: "Call") -> None:
        self.is_json = call.has("json")
        self.title = printable(call.source()) + ": "
        self._digits, self._decimals = call.rounding()
        self._has_warned = False
        self._as_fractions = call.has("fractions")
        self._is_rounded = call.has("digits decimals")

    def spell(self, value: Number, width: int = 30) -> str:
        if 0 < value.sure < self._digits and not self._has_warned:
            self._has_warned = True
            tell("some figures have fewer digits, since the others were lost to cancellation")
        text = ""
        if self._as_fractions:
            text = fraction_text(value, min(width, 23), self._digits, self._decimals)
        return text or shorten(value, width, self._digits, self._decimals)

    def lines(self, lines: "Iterable[str]") -> None:
        for line in lines:
            write(line.rstrip() + "\n")

    def page(self) -> "Page":
        rounding = (self._digits, self._decimals) if self._is_rounded else None
        page = Page(WIDTH, self.spell, rounding)
        page.has_fractions = self._as_fractions
        return page

    def json(self, members: "Members") -> None:
        """Print an object. It is a tuple of (key, value), as MicroPython's dicts lose order."""
        self._write(members, [])
        write("\n")

    def _write(self, value: "Any", reasons: "list[str]") -> None:
        if isinstance(value, Undefined) and str(value) not in reasons:
            reasons.append(str(value))
        if value is None or isinstance(value, Undefined):
            write("null")
        elif isinstance(value, Number):
            write(self.spell(value))
        elif isinstance(value, str):
            write('"%s"' % "".join(map(_escaped, value)))
        elif isinstance(value, (bool, int)):
            write(str(value).lower())
        elif isinstance(value, tuple):
            self._write_object(value)
        else:
            write("[")
            for index, element in enumerate(value):
                write(", " if index else "")
                self._write(element, reasons)
            write("]")

    def _write_object(self, members: "Members") -> None:
        reasons: "list[str]" = []
        for index, (key, value) in enumerate(members):
            write('%s"%s": ' % (", " if index else "{", "".join(map(_escaped, key))))
            self._write(value, reasons)
        if reasons:
            write(', "why": ')
            self._write("; ".join(reasons), [])
        write("}")


def _escaped(char: str) -> str:
    code = ord(char)
    if code > 0xFFFF:
        return "\\u%04x\\u%04x" % (0xD7C0 + (code >> 10), 0xDC00 + (code & 0x3FF))
    if char in '"\\':
        return "\\" + char
    return char if 32 <= code < 127 else "\\u%04x" % code
