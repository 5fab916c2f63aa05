"""How many digits a person is shown of a value, an error or an interval."""

from pocketfit.exact.number import Number, magnitude

if False:  # for the type checker
    from collections.abc import Callable

    Spell = Callable[[Number, int], str]

_MOST_DIGITS = 15


class NumberFormat:
    """`spell` formats a main value for a width. Other values are brief by default.

    `rounding` holds the digits and decimals that the person asked for, if any.
    """

    has_fractions = False  # whether `spell` gives them

    def __init__(
        self, width: int, spell: "Spell", rounding: "tuple[int, int | None] | None"
    ) -> None:
        self.width, self.spell, self.rounding = width, spell, rounding

    def brief(self, value: Number, digits: int) -> str:
        if self.rounding or not value.num:
            return self.spell(value, self.width)
        return fixed(value, digits - 1 - magnitude(value.num, value.den))

    def beside(self, value: Number, error: "Number | str | None", width: int = 0) -> str:
        """Format a value to two digits past the first of its error, unless told otherwise."""
        width = width or self.width
        if isinstance(error, Number) and error.num and not (self.rounding or self.has_fractions):
            size = magnitude(value.num, value.den)
            text = fixed(value, min(2 - magnitude(error.num, error.den), _MOST_DIGITS - 1 - size))
            if len(text) <= width:
                return text
        return self.spell(value, width)

    def with_error(self, value: Number, error: object) -> str:
        """Format a value followed by its error, if that is a Number."""
        if not isinstance(error, Number):
            return self.spell(value, self.width)
        return "%s ± %s" % (self.beside(value, error), self.brief(error, 2))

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
