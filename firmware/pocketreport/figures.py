"""Figures and tables as lines of text, for a screen, a file or a terminal."""

from pocketfit.exact.errors import Undefined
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
    """`spell` writes a main value. The others are brief, unless a person chose a `rounding`."""

    def __init__(
        self, width: int, spell: "Spell", rounding: "tuple[int, int | None] | None"
    ) -> None:
        self.is_narrow, self.is_roomy = width <= _NARROW, width >= _ROOMY
        self.width = width - 2 * self.is_roomy  # the margin
        self.spell, self.rounding = spell, rounding
        self.interval_label = "95%" if self.is_narrow else "95% interval"
        self._has_begun = self.is_roomy  # below a title

    def brief(self, value: Number, digits: int) -> str:
        if self.rounding or not value.num:
            return self.spell(value, self.width)
        return fixed(value, digits - 1 - magnitude(value.num, value.den))

    def share(self, value: Number, least: int = 3) -> str:
        """Such as r2, to two digits past its nines."""
        rest = abs(value.den - abs(value.num))
        return (
            self.brief(value, max(least, 1 - magnitude(rest, value.den))) if rest else value.text()
        )

    def interval(self, low: Number, high: Number) -> str:
        """To the second digit of its reach."""
        span = high.num * low.den - low.num * high.den
        if self.rounding or not span:
            return "%s to %s" % (self.spell(low, self.width), self.spell(high, self.width))
        places = 1 - magnitude(span, 2 * low.den * high.den)
        return "%s to %s" % (fixed(low, places), fixed(high, places))

    def written(self, value: Number, places: int) -> str:
        """For an equation: so many decimals, or as few as the person chose."""
        size = magnitude(value.num, value.den)
        places = max(places, -size)  # or a term would vanish
        if self.rounding:
            digits, decimals = self.rounding
            places = min(places, digits - 1 - size)
            places = places if decimals is None else min(places, decimals)
        return fixed(value, places)

    def block(self, lines: "Iterable[str]") -> "Iterator[str]":
        """Where there is room, in a margin and with a blank line before."""
        gap, self._has_begun = [""] * (self._has_begun and not self.is_narrow), True
        for line in self.indented(lines):
            yield from gap + [line]
            gap = []

    def indented(self, lines: "Iterable[str]") -> "Iterator[str]":
        return ("  " * (self.is_roomy and bool(line)) + line for line in lines)

    def figures(self, items: "Iterable[Figure]") -> "Iterator[str]":
        """A value that has no room beside its label goes below it, so that no digit is lost."""
        width = self.width
        for index, (label, value) in enumerate(items):
            if value is None:
                yield from [""] * (index > 0 and not self.is_narrow) + wrapped(label + ":", width)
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
        """A few figures in one line, if they fit."""
        line = "    ".join("%s %s" % item for item in items)
        return [line] if self.is_roomy and len(line) <= self.width else self.figures(items)

    def scatter(self, spread: "Iterable[Figure]", shares: "Iterable[Figure]") -> "Iterable[str]":
        """A summary of the residual sd, and of such as r2."""
        items = [(a, self.brief(b, 3) if isinstance(b, Number) else b) for a, b in spread]
        return self.summary(
            items + [(a, self.share(b) if isinstance(b, Number) else b) for a, b in shares]
        )

    def verdict(self, lines: "Iterable[str]") -> "Iterator[str]":
        """A heading sets it apart where no blank line does."""
        yield from ["how well it fits:"] * self.is_narrow
        yield from self.block(lines)

    def table(self, rows: "list[Sequence[str]]") -> "list[str]":
        """Nothing, if it is too wide. The last cell of a short row may run on."""
        columns = range(len(rows[0]))
        full = [row for row in rows if len(row) == len(columns)]
        is_signed = [any(row[i][:1] == "-" for row in full) for i in columns]
        lines = [""] * len(rows)
        for i in columns:
            start = max(len(line) for line, row in zip(lines, rows) if i < len(row))
            for place, row in enumerate(rows):
                if i < len(row):
                    gap = (1 + 2 * self.is_roomy) * (i > 0) + (is_signed[i] and row[i][:1] != "-")
                    lines[place] += " " * (start + gap - len(lines[place])) + row[i]
        return [line.rstrip() for line in lines] if max(map(len, lines)) <= self.width else []


def figures(labels: str, compute: "Callable[..., Any]", *arguments: object) -> "Iterable[Figure]":
    """The values of one call under labels split by commas, or the reason it has none."""
    names = labels.split(",")
    try:
        values = compute(*arguments)
    except Undefined as reason:
        return [(name, str(reason)) for name in names]
    return zip(names, [values] if isinstance(values, (Number, str)) else values)


def fixed(value: Number, places: int) -> str:
    """With so many decimals, zeros too, as far as its digits are right."""
    sure = getattr(value, "sure", 0) or 40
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
    return "-" * (value.num < 0) + (digits[:whole] + "." + digits[whole:]).rstrip(".") + suffix


def symbol(name: str) -> str:
    """A column's name in an equation: without its unit, and never like a number."""
    name = name.split(" (")[0].split(" [")[0]
    return "[%s]" % name if name[:1] in "0123456789+-." else name


def equation_lines(text: str, width: int) -> "list[str]":
    """Broken inside the fewest parentheses, and there before a sign if it can be."""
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
    """Such as "T against t, 8 points". The last name is y's."""
    predictors = " against " * (len(names) > 1) + ", ".join(names[:-1])
    return "%s%s, %d point%s" % (names[-1], predictors, count, "s" * (count != 1))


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
