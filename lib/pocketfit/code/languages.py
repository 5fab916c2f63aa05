"""Write an expression in MicroPython, C or a spreadsheet's formula language."""

from pocketfit.data.names import symbol, unaccented
from pocketfit.exact.number import Number
from pocketfit.printing.notation import ATOM, NUMBER, POWER, Notation, enclosed

if False:  # for the type checker
    from pocketfit.printing.notation import Text

EXACT_IN_A_FLOAT = 1 << 24
_LEAST_FLOAT = 10**37  # its reciprocal
# The keywords of Python, C and C++, and the names that the code itself or <math.h> uses.
_RESERVED = (
    " False None True abs alignas alignof and as asm assert async atan atanf auto await bool"
    " break case catch char class const constexpr continue cos cosf def default del delete do"
    " double elif else enum erf erff except exp expf explicit export extern fabs fabsf false"
    " finally float fmax fmaxf fmin fminf for friend from global goto if import in inline int is"
    " lambda log log10 log10f logf long math max min mutable namespace new nonlocal not nullptr"
    " operator or pass pow powf private protected public raise register restrict return short"
    " signed sin sinf sizeof sqrt sqrtf static struct switch tan tanf tanh tanhf template this"
    " throw true try typedef typename typeof union unsigned using virtual void volatile while"
    " with xor yield INFINITY NAN NULL "
)
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma"
    " sigma tau upsilon phi chi psi omega"
)


class Python(Notation):
    times, over, pi = " * ", " / ", "math.pi"

    def __init__(self, names: "list[str]", digits: int) -> None:
        super().__init__(names)
        self._digits = digits

    def number(self, value: Number) -> str:
        """Format a number. A whole one stays an integer, so that subtracting it is exact."""
        return str(value.num // value.den) if is_whole(value) else value.text(self._digits)

    def call(self, function: str, argument: str) -> str:
        module = "" if function in ("abs", "min", "max") else "math."
        return "%s%s(%s)" % (module, "log" if function == "ln" else function, argument)

    def power(self, base: "Text", exponent: "Text") -> "Text":
        return enclosed(base, NUMBER) + " ** " + enclosed(exponent, NUMBER, True), POWER


class C(Python):
    """C in floats, or with no `suffix` in doubles. A variable may be of any type, even unsigned.

    The `large` ones would lose digits as floats.
    """

    def __init__(self, names: "list[str]", digits: int, large: "list[str]", suffix: str) -> None:
        super().__init__(names, digits)
        self._large, self._suffix = large, suffix
        self.pi = "3.14159265f" if suffix else "3.141592653589793"

    def number(self, value: Number) -> str:
        """Format a float, or a double if it needs one. Never an integer: x may be unsigned."""
        text, size = super().number(value), abs(value.num)
        is_double = size > EXACT_IN_A_FLOAT * value.den or 0 < size * _LEAST_FLOAT < value.den
        text = text if text.strip("-0123456789") else text + ".0"
        return text if is_double else text + self._suffix

    def call(self, function: str, argument: str) -> str:
        name = {"ln": "log", "abs": "fabs", "min": "fmin", "max": "fmax"}.get(function, function)
        return "%s%s(%s)" % (name, self._suffix, argument)

    def power(self, base: "Text", exponent: "Text") -> "Text":
        return self.call("pow", base[0] + ", " + exponent[0]), ATOM

    def _join(self, operation: str, *operands: "Text") -> "Text":
        """Convert each variable that no constant converts, so that no integer wraps or is cut."""
        ones = (self.number(Number(1)), self.number(Number(-1)))
        partners = operands[:2] if operation == "add" else operands
        has_constant = any(kind == NUMBER and text not in ones for text, kind in partners)
        has_float = operation != "multiply" and any(
            text not in self._names for text, _ in partners
        )
        if operation in ("add", "multiply", "quotient") and not (has_constant or has_float):
            operands = tuple(self._converted(*operand) for operand in operands)
        return super()._join(operation, *operands)

    def _converted(self, text: str, binding: int) -> "Text":
        kind = "float" if self._suffix and text not in self._large else "double"
        return "(%s)%s" % (kind, text) if text in self._names else text, binding


class Sheet(Python):
    """A formula for row 2. With a decimal comma, semicolons part a function's arguments."""

    times, over, pi = "*", "/", "PI()"

    def __init__(self, count: int, has_decimal_comma: bool) -> None:
        super().__init__([_cell(column) for column in range(count)], 15)
        self.comma = ";" if has_decimal_comma else ","

    def number(self, value: Number) -> str:
        return super().number(value).replace(".", "," if self.comma == ";" else ".")

    def call(self, function: str, argument: str) -> str:
        return "%s(%s)" % (function.upper(), argument)

    def power(self, base: "Text", exponent: "Text") -> "Text":
        """Format a power in parentheses, since a spreadsheet takes -A2^2 as (-A2)^2."""
        return "(%s^%s)" % (enclosed(base, NUMBER), enclosed(exponent, NUMBER)), ATOM


def is_whole(value: Number) -> bool:
    return value.exact and not value.num % value.den and abs(value.num) < value.den << 60


def identifiers(names: "list[str]") -> "list[str]":
    found = []
    for column, name in enumerate(names):
        name = "per " + name[2:] if name[:2] == "1/" else name
        word = "_".join("".join(map(_in_ascii, symbol(name))).split())
        word += "_" if " %s " % word in _RESERVED else ""
        word = word if word[:1].isalpha() else "c%d" % (column + 1)
        while word in found:
            word += "_"
        found.append(word)
    return found


def _in_ascii(char: str) -> str:
    """Return a character as part of a name. A Greek letter is a word, and a sign is a space."""
    code = ord(char)
    if 0x391 <= code <= 0x3A9 or 0x3B1 <= code <= 0x3C9:
        return " %s " % _GREEK.split()[(code - 0x391) % 32]
    plain = {"ß": "ss", "∆": " delta "}.get(char) or unaccented(char)
    return "".join(one if one < "~" and (one.isalpha() or one.isdigit()) else " " for one in plain)


def _cell(column: int) -> str:
    """Return the name of the column's cell in row 2, below a heading."""
    return (chr(64 + column // 26) if column > 25 else "") + chr(65 + column % 26) + "2"
