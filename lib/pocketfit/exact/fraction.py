"""Fractions and continued fractions."""

from .errors import NumberError
from .number import Number, magnitude


def continued_fraction(value: object) -> "list[int]":
    """Return the terms of a number's continued fraction: 3.1416 gives 3, 7, 16, 11."""
    number = Number(value)
    num, den = number.num, number.den
    terms = []
    while den:
        whole, rest = divmod(num, den)
        terms.append(whole)
        num, den = den, rest
    return terms


def from_continued_fraction(terms: "list[int]") -> Number:
    """Return the number with these terms. Its `num` and `den` are in lowest terms."""
    if (
        not terms
        or not all(isinstance(term, int) for term in terms)
        or min([1] + list(terms[1:])) < 1
    ):
        raise NumberError("terms must be integers, and all but the first above 0")
    num, den = 1, 0
    for term in reversed(terms):
        num, den = term * num + den, num
    return Number(num, den)


def simplest_fraction(value: object, digits: int, decimals: "int | None" = None) -> Number:
    """Return the fraction of least denominator that rounds to the same text as the value."""
    number = value if isinstance(value, Number) else Number(value)
    if number.text(digits, decimals) == "0":
        return Number(0)
    places = digits - 1 - magnitude(number.num, number.den)
    if decimals is not None:
        places = min(places, decimals)
    up, down = 10 ** max(places, 0), 10 ** max(-places, 0)
    shown = (2 * abs(number.num) * up + number.den * down) // (2 * number.den * down)
    if shown * down % up:
        # Halves round away from zero, so the upper end is moved just inside.
        nudge = 16 * up
        low = Number(2 * shown - 1, 2 * up)
        terms = _simplest_between(low, Number((2 * shown + 1) * nudge - 1, 2 * up * nudge))
    else:
        terms = [shown * down // up]
    size = from_continued_fraction(terms)
    return Number(size.num if number.num > 0 else -size.num, size.den)


def _simplest_between(low: Number, high: Number) -> "list[int]":
    terms: "list[int]" = []
    while True:
        whole, rest = divmod(low.num, low.den)
        if not rest or (whole + 1) * high.den <= high.num:
            return terms + [whole + bool(rest)]
        terms.append(whole)
        low, high = Number(high.den, high.num - whole * high.den), Number(low.den, rest)


def fraction_text(value: Number, width: int, digits: int, decimals: "int | None") -> str:
    """Return the exact fraction if it fits the width, else a near one marked ~, else ""."""
    if value.exact:
        text = _spelled(_lowest_terms(value, 10**width), width)
        if text:
            return text
    for fewer in range(digits, 0, -1):
        if len(value.text(fewer, decimals)) <= width:
            text = _spelled(simplest_fraction(value, fewer, decimals), width - 1)
            return text and "~" + text
    return ""


def _lowest_terms(value: Number, limit: int) -> "Number | None":
    """Reduce the fraction by Euclid's algorithm. Return None if its denominator is too large."""
    num, den = value.num, value.den
    while den:
        if den * limit < value.den:
            return None
        num, den = den, num % den
    return Number(value.num // abs(num), value.den // abs(num))


def _spelled(value: "Number | None", width: int) -> str:
    if value is None or max(abs(value.num), value.den) >= 10**width:
        return ""
    text = str(value.num) + ("/" + str(value.den) if value.den > 1 else "")
    return text if len(text) <= width else ""
