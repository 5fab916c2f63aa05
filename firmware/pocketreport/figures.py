"""Figures and tables as lines of text, for a screen, a file or a terminal."""

from pocketfit.exact.errors import Undefined, counted
from pocketfit.exact.number import Number, magnitude
from pocketplot.text import flush_right, wrapped

if False:  # for the type checker
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any

    from pocketfit.regression.fitted import FittedModel

    # A label with its value or the reason why there is none; with None, a heading.
    Figure = tuple[str, Number | str | None]
    Spell = Callable[[Number, int], str]

_NARROW, _ROOMY = 34, 50  # characters
_LABELS = 20
_MINOR_DIGITS = 6
_RARE = Number(1, 100)
_USUAL = Number(99, 100)


class Page:
    """Lays out a report for a width. `spell` formats main values; others are brief by default."""

    def __init__(
        self, width: int, spell: "Spell", rounding: "tuple[int, int | None] | None"
    ) -> None:
        self.is_narrow, self.is_roomy = width <= _NARROW, width >= _ROOMY
        self.margin = "  " if self.is_roomy else ""
        self.gap = [] if self.is_narrow else [""]  # between paragraphs
        self.width = width - len(self.margin)
        self.spell, self.rounding = spell, rounding
        self.interval_label = "95%" if self.is_narrow else "95% interval"
        self._has_begun = self.is_roomy  # below a title

    def brief(self, value: Number, digits: int) -> str:
        if self.rounding or not value.num:
            return self.spell(value, self.width)
        return fixed(value, digits - 1 - magnitude(value.num, value.den))

    def share(self, value: Number, least: int = 3) -> str:
        """Format a value near 1, such as r2, to two digits past its nines."""
        rest = abs(value.den - abs(value.num))
        return (
            self.brief(value, max(least, 1 - magnitude(rest, value.den))) if rest else value.text()
        )

    def interval(self, low: Number, high: Number) -> str:
        """Format an interval to the second digit of its half-width."""
        span = high.num * low.den - low.num * high.den
        if self.rounding or not span:
            return "%s to %s" % (self.spell(low, self.width), self.spell(high, self.width))
        places = 1 - magnitude(span, 2 * low.den * high.den)
        return "%s to %s" % (fixed(low, places), fixed(high, places))

    def written(self, value: Number, places: int) -> str:
        """Format a value for an equation, with so many decimals or as few as the person chose."""
        size = magnitude(value.num, value.den)
        places = max(places, -size)  # or a term would vanish
        if self.rounding:
            digits, decimals = self.rounding
            places = min(places, digits - 1 - size)
            places = places if decimals is None else min(places, decimals)
        return fixed(value, places)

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

    def scatter(self, spread: "Iterable[Figure]", shares: "Iterable[Figure]") -> "Iterable[str]":
        """Return a summary of the residual SD and of figures such as r2."""
        items = [(a, self.brief(b, 3) if isinstance(b, Number) else b) for a, b in spread]
        return self.summary(
            items + [(a, self.share(b) if isinstance(b, Number) else b) for a, b in shares]
        )

    def verdict(self, lines: "Iterable[str]") -> "Iterator[str]":
        """Yield the goodness of fit. On a narrow screen it gets a heading."""
        yield from ["how well it fits:"] if self.is_narrow else ()
        yield from self.block(lines)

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


def fixed(value: Number, places: int) -> str:
    """Format with so many decimals, trailing zeros included, as far as its digits are right."""
    sure = value.sure or 40
    places = min(places, sure - 1 - magnitude(value.num, value.den))
    den = value.den * 10 ** max(-places, 0)
    digits = str((2 * abs(value.num) * 10 ** max(places, 0) + den) // (2 * den))
    if digits == "0":
        return digits
    whole, suffix = len(digits) - places, ""
    if whole < -3 or (whole > 6 and places < 0):
        whole, suffix = 1, "e%d" % (whole - 1)
    digits = "0" * (1 - whole) + digits + "0" * (whole - len(digits))
    whole = max(whole, 1)
    sign = "-" if value.num < 0 else ""
    return sign + (digits[:whole] + "." + digits[whole:]).rstrip(".") + suffix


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


def chi2_lines(result: "FittedModel", page: "Page") -> "Iterator[str]":
    verdict = ""
    try:
        chance = result.p_value()
        p = page.brief(chance, 2) if chance else "below 1e-300"
        verdict = _verdict(result, chance)
    except Undefined as reason:
        p = str(reason)
    chi2 = page.brief(result.chi2(), 3)
    yield from page.summary([("chi2", chi2), ("degrees of freedom", str(result.dof())), ("p", p)])
    yield from wrapped(verdict, page.width) if verdict else ()


def _verdict(result: "FittedModel", chance: Number) -> str:
    if chance < _RARE:
        return (
            "The points scatter %s times as much as their error bars allow: the bars are too"
            " small, or the model is wrong." % result.residual_sd().text(2)
        )
    if chance > _USUAL:
        return "The points scatter much less than their error bars: the bars may be too large."
    return "The scatter agrees with the error bars."
