"""Decimal text to an exact integer over a power of ten."""

from .errors import NumberError
from .features import SHORTCUTS

_MAX_DIGITS = 40
_MAX_EXPONENT = 99


def parse(value: object) -> "tuple[int, int]":
    """Return (integer, power of ten) whose quotient is the value.

    A float counts as the decimal that it prints as.
    """
    try:
        text = value if isinstance(value, str) else str(value)
        if SHORTCUTS:
            # Nearly every number is short and plain, and then int() can do all the work.
            size = len(text)
            if size <= _MAX_DIGITS and not text.strip("0123456789.-") and ".-" not in text:
                point = text.find(".") + 1
                return int(text.replace(".", "", 1)), 10 ** (size - point) if point else 1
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
