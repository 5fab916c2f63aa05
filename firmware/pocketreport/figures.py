"""Figures and tables as lines of text, for a screen, a file or a terminal."""

from pocketfit.exact.errors import Undefined, counted
from pocketfit.exact.number import Number
from pocketfit.printing.numberformat import NumberFormat
from pocketplot.text import flush_right, wrapped

if False:  # for the type checker
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any

    from pocketfit.printing.numberformat import Spell

    # A label with its value or the reason why there is none; with None, a heading.
    Figure = tuple[str, Number | str | None]

_NARROW, _ROOMY = 34, 50  # characters
_LABELS = 22  # characters: the longest label, and a gap
_MINOR_DIGITS = 6


class Page(NumberFormat):
    """Lays out a report for a width."""

    def __init__(
        self, width: int, spell: "Spell", rounding: "tuple[int, int | None] | None"
    ) -> None:
        self.is_narrow, self.is_roomy = width <= _NARROW, width >= _ROOMY
        self.margin = "  " if self.is_roomy else ""
        self.gap = [] if self.is_narrow else [""]  # between paragraphs
        super().__init__(width - len(self.margin), spell, rounding)
        self.interval_label = "95%" if self.is_narrow else "95% interval"
        self._has_begun = self.is_roomy  # below a title

    def block(self, lines: "Iterable[str]") -> "Iterator[str]":
        """Yield a paragraph. Where there is room, it is indented and follows a blank line."""
        gap, self._has_begun = self.gap if self._has_begun else [], True
        for line in self.indented(lines):
            yield from gap + [line]
            gap = []

    def indented(self, lines: "Iterable[str]") -> "Iterator[str]":
        return (self.margin + line if line else "" for line in lines)

    def figures(self, items: "Iterable[Figure]") -> "Iterator[str]":
        """Yield a line for each figure. A value that does not fit beside its label goes below."""
        width = self.width
        for index, (label, value) in enumerate(items):
            if value is None:
                yield from (self.gap if index else []) + wrapped(label + ":", width)
                continue
            if isinstance(value, Number):
                is_short = self.rounding or not self.is_roomy
                value = self.spell(value, width) if is_short else value.text(_MINOR_DIGITS)
            if not value:
                yield from wrapped(label, width)
            elif self.is_roomy and max(len(label) + 2, _LABELS) + len(value) <= width:
                yield label + " " * max(2, _LABELS - len(label)) + value
            elif len(label) + len(value) < width:
                yield label + flush_right(value, width - len(label))
            else:
                yield from wrapped(label, width)
                for line in wrapped(value, width - 1):
                    yield "  " + line if self.is_roomy else flush_right(line, width)

    def summary(self, items: "Sequence[Figure]") -> "Iterable[str]":
        """Return a few figures in one line if they fit, and else one to a line."""
        line = "    ".join("%s %s" % item for item in items)
        return [line] if self.is_roomy and len(line) <= self.width else self.figures(items)

    def packed(self, items: "Iterable[Figure]") -> "list[str]":
        """Return figures with as many to a line as fit."""
        lines, gap = [""], "    " if self.is_roomy else "  "
        for item in items:
            text = "%s %s" % item
            if lines[-1] and len(lines[-1] + gap + text) <= self.width:
                lines[-1] += gap + text
            else:
                lines += wrapped(text, self.width)
        return lines[1:]

    def scatter(self, spread: "Iterable[Figure]", shares: "Iterable[Figure]") -> "Iterable[str]":
        """Return a summary of the residual SD and of figures such as r2."""
        items = [(a, self.brief(b, 3) if isinstance(b, Number) else b) for a, b in spread]
        return self.summary(
            items + [(a, self.share(b) if isinstance(b, Number) else b) for a, b in shares]
        )

    def verdict(self, lines: "Iterable[str]") -> "Iterator[str]":
        """Yield the goodness of fit. On a narrow screen it gets a heading."""
        yield from ["how well it fits:"] if self.is_narrow else ()
        yield from self.indented(lines)

    def table(self, rows: "list[Sequence[str]]") -> "list[str]":
        """Return the table's lines, or none if too wide. A short row's last cell may run on."""
        columns = range(len(rows[0]))
        full = [row for row in rows if len(row) == len(columns)]
        is_signed = [any(row[i][:1] == "-" for row in full) for i in columns]
        lines = [""] * len(rows)
        for i in columns:
            start = max(len(line) for line, row in zip(lines, rows) if i < len(row))
            for place, row in enumerate(rows):
                if i < len(row):
                    gap = 1 + len(self.margin) if i else 0
                    gap += 1 if is_signed[i] and row[i][:1] != "-" else 0
                    lines[place] += " " * (start + gap - len(lines[place])) + row[i]
        return [line.rstrip() for line in lines] if max(map(len, lines)) <= self.width else []


def figures(labels: str, compute: "Callable[..., Any]", *arguments: object) -> "Iterable[Figure]":
    """Return a call's values under comma-separated labels, or the reason why it has none."""
    names = labels.split(",")
    try:
        values = compute(*arguments)
    except Undefined as reason:
        return [(name, str(reason)) for name in names]
    return zip(names, [values] if isinstance(values, (Number, str)) else values)


def equation_lines(text: str, width: int) -> "list[str]":
    """Wrap an equation, preferably outside parentheses and before a sign."""
    lines, depth = [], 0
    while len(text) > width:
        cut, best = width, -width
        for place in range(width // 3, width + 1):
            level = depth + text.count("(", 0, place) - text.count(")", 0, place)
            rank = -2 * level + (text[place : place + 3] in (" + ", " - "))
            if text[place] == " " and rank >= best:
                cut, best = place, rank
        depth += text.count("(", 0, cut) - text.count(")", 0, cut)
        lines.append(text[:cut])
        text = "  " + text[cut:].lstrip()
    return lines + [text]


def against(names: "Sequence[str]", count: int) -> str:
    """Return a title such as "T against t, 8 points". The last name is y's."""
    predictors = " against " + ", ".join(names[:-1]) if names[1:] else ""
    return "%s%s, %s" % (names[-1], predictors, counted(count, "point"))
