"""A result: a ratio of integers that is rounded once, when it is printed."""

from .errors import NumberError

_BILLION = 1000000000


class Number:
    """num / den, with den > 0. `exact` is false if that only approximates the true value."""

    def __init__(self, num: int, den: int = 1, exact: bool = True) -> None:
        self.num = num if den > 0 else -num
        self.den = abs(den)
        self.exact = exact

    def text(self, digits: int = 15, decimals: "int | None" = None) -> str:
        """Round half away from zero to `digits` significant digits and at most `decimals`."""
        if digits < 1 or (decimals or 0) < 0:
            raise NumberError("too few digits asked for")
        places = digits - 1 - magnitude(self.num, self.den)
        if decimals is not None:
            places = min(places, decimals)
        den = self.den * 10 ** max(-places, 0)
        rounded = (2 * abs(self.num) * 10 ** max(places, 0) + den) // (2 * den)
        if not rounded:
            return "0"
        figures = str(rounded)
        whole = len(figures) - places  # digits before the point
        suffix = ""
        if not -min(digits + 1, 5) < whole <= max(digits, 4):
            suffix = "e%d" % (whole - 1)
            whole = 1
        figures = "0" * (1 - whole) + figures + "0" * (whole - len(figures))
        whole = max(whole, 1)
        figures = figures[:whole] + ("." + figures[whole:]).rstrip("0.")
        return "-" * (self.num < 0) + figures + suffix

    def to_float(self) -> float:
        value = float(self.text(20))
        if value - value:  # only infinity differs from itself
            raise NumberError("too large for a float")
        return value

    def __repr__(self) -> str:
        return self.text()


def magnitude(num: int, den: int = 1) -> int:
    """Return floor(log10(|num| / den)), or 0 for zero."""
    num = abs(num)
    exponent = 0
    while 0 < num < den:
        num *= _BILLION
        exponent -= 9
    whole = num // den
    # Printing a long integer is slow on MicroPython and refused on CPython.
    while whole >= _BILLION:
        whole //= _BILLION
        exponent += 9
    return exponent + len(str(whole)) - 1


def integer_root(value: int, guess: int = 0) -> int:
    """Return the floor of the square root, by Newton's method. A near guess only saves time."""
    if not value:
        return 0
    if not guess:
        bits, step = 0, 128  # a search for the bit length
        while step:
            if value >> bits + step:
                bits += step
            else:
                step >>= 1
        guess = 1 << (bits + 1) // 2
    # One step from anywhere lands on or above the root; later steps descend to it.
    root = (guess + value // guess) >> 1
    while True:
        quotient = value // root
        if quotient >= root:
            return root
        root = (root + quotient) >> 1
