"""Exact numbers: parsed from decimal text, and rounded once, when they are printed."""

from .errors import NumberError

_BILLION = 1000000000
_MAX_DIGITS = 40
_MAX_EXPONENT = 99


class Number:
    """The fraction num / den, with den > 0. `exact` is false if it is an approximation."""

    sure = 0  # how many digits are right, if rounding has limited that
    least_sure = 23  # how many are right in any other approximation

    def __init__(self, num: object, den: object = 1, exact: bool = True) -> None:
        if not (isinstance(num, int) and isinstance(den, int)):
            top, bottom = parse(num), parse(den)
            num, den = top[0] * bottom[1], top[1] * bottom[0]
        if not den:
            raise NumberError("division by 0")
        self.num = num if den > 0 else -num  # type: int
        self.den = den if den > 0 else -den  # type: int
        self.exact = exact

    def text(self, digits: int = 15, decimals: "int | None" = None) -> str:
        """Round half away from zero to `digits` significant digits and at most `decimals`."""
        if digits < 1 or (decimals or 0) < 0:
            raise NumberError("too few digits asked for")
        longest = min(max(digits, 4), self.sure or digits + 4)  # whole part, with no exponent
        digits = min(digits, longest)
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
        if not -min(digits + 1, 5) < whole <= longest:
            suffix = "e%d" % (whole - 1)
            whole = 1
        figures = "0" * (1 - whole) + figures + "0" * (whole - len(figures))
        whole = max(whole, 1)
        figures = figures[:whole] + ("." + figures[whole:]).rstrip("0.")
        return ("-" if self.num < 0 else "") + figures + suffix

    def __float__(self) -> float:
        value = float(self.text(20))
        if value - value or (self.num and not value):  # only infinity differs from itself
            raise NumberError("too %s for a float" % ("large" if value else "small"))
        return value

    to_float = __float__

    def __int__(self) -> int:
        return abs(self.num) // self.den * (-1 if self.num < 0 else 1)

    def __round__(self, *decimals: int) -> float:
        return round(float(self), *decimals)

    def __format__(self, spec: str) -> str:
        return format(float(self), spec) if spec else self.text()

    def __repr__(self) -> str:
        return self.text()

    def __add__(self, other: object) -> "Number":
        return _calculate(self, "+", other)

    def __sub__(self, other: object) -> "Number":
        return _calculate(self, "-", other)

    def __rsub__(self, other: object) -> "Number":
        return _calculate(other, "-", self)

    def __mul__(self, other: object) -> "Number":
        return _calculate(self, "*", other)

    def __truediv__(self, other: object) -> "Number":
        return _calculate(self, "/", other)

    def __rtruediv__(self, other: object) -> "Number":
        return _calculate(other, "/", self)

    def __pow__(self, other: object) -> "Number":
        return _calculate(self, "^", other)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Number":
        return self * -1

    def __abs__(self) -> "Number":
        return -self if self.num < 0 else self

    def __bool__(self) -> bool:
        return self.num != 0

    def __hash__(self) -> int:
        return hash(float(self.text()) if self.num % self.den else self.num // self.den)

    def __eq__(self, other: object) -> bool:
        try:
            return not (isinstance(other, str) or self._excess(other))
        except TypeError:
            return False

    def __lt__(self, other: object) -> bool:
        return self._excess(other) < 0

    def __le__(self, other: object) -> bool:
        return self._excess(other) <= 0

    def __gt__(self, other: object) -> bool:
        return self._excess(other) > 0

    def __ge__(self, other: object) -> bool:
        return self._excess(other) >= 0

    def _excess(self, other: object) -> float:
        """Return a number with the sign of self - other."""
        try:
            num, den = parse(other)
        except NumberError:  # infinity, or past the limits
            return float(self.text()) - other  # type: ignore[operator]
        return self.num * den - num * self.den


def _calculate(a: object, sign: str, b: object) -> Number:
    from pocketfit.exact.operators import apply

    return apply(Number, a, sign, b)


def parse(value: object) -> "tuple[int, int]":
    """Return two integers whose quotient is the value. For a decimal, the second is a power of 10.

    A float counts as the decimal that it prints as.
    """
    if isinstance(value, Number):
        return value.num, value.den
    try:
        text = value if isinstance(value, str) else str(value)
        # Nearly every number is short and plain, and then int() can do all the work.
        size = len(text)
        if size <= _MAX_DIGITS and not text.strip("0123456789.-") and ".-" not in text:
            point = text.find(".") + 1
            return int(text.replace(".", "", 1)), 10 ** (size - point) if point else 1
        if "/" in text and text is not value:  # a Fraction
            num, den = map(int, text.split("/"))
            return num, den
        text = text.strip().lower()
        # int() would let through spaces, underscores, other scripts' digits, and ".-5".
        if text.strip("0123456789.+-e") or ".-" in text.replace("+", "-"):
            raise ValueError
        mantissa, power = (text if "e" in text else text + "e0").split("e")
        num = int(mantissa.replace(".", "", 1))
        exponent = int(power) - len((mantissa + ".").split(".")[1])
    except ValueError:
        raise NumberError("not a number")
    if not num:
        return 0, 1
    while not num % 10:
        num //= 10
        exponent += 1
    size = len(str(abs(num)))
    if size > _MAX_DIGITS:
        raise NumberError("over 40 digits")
    if not -_MAX_EXPONENT < exponent + size <= _MAX_EXPONENT + (abs(num) == 1):
        raise NumberError("outside 1e-99 to 1e99")
    return num * 10 ** max(exponent, 0), 10 ** max(-exponent, 0)


def magnitude(num: int, den: int = 1) -> int:
    """Return floor(log10(|num| / den)), or 0 for zero."""
    num = abs(num)
    exponent = 0
    while 0 < num < den:
        num *= _BILLION
        exponent -= 9
    whole = num // den
    # Not by str(), which is slow on MicroPython and refuses a long integer on CPython.
    while whole > 9:
        step = 9 if whole >= _BILLION else 1
        whole //= 10**step
        exponent += step
    return exponent


def integer_root(value: int, guess: int = 0) -> int:
    """Return the floor of the square root, by Newton's method. A near guess only saves time."""
    if not value:
        return 0
    guess = guess or 3 * 10 ** (magnitude(value) // 2)
    # One step from anywhere lands on or above the root; later steps descend to it.
    root = (guess + value // guess) >> 1
    while True:
        quotient = value // root
        if quotient >= root:
            return root
        root = (root + quotient) >> 1
