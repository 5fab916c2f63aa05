"""One variable of a search, and its powers as quick integer functions."""

from pocketfit.exact.arithmetic import common_scale
from pocketfit.exact.fixedpoint import BITS, log_of_two, log_ratio
from pocketfit.exact.number import Number, integer_root, magnitude
from pocketfit.formula.calculator import Calculator

if False:  # for the type checker
    Plan = tuple[int, int, int, int, int, int]

# Digits of the transformed values at first. Fewer than a single model has, since there are many.
DIGITS = 34
_LN_BITS = 116
_LN_SCALE = 1 << _LN_BITS
_LOG_BITS = 124
_LOG_SERIES = [(2 << _LOG_BITS) // odd for odd in range(19, 0, -2)]
_NEWTON_DEGREES = 4  # higher roots are quicker through ln and exp
_NEWTON_POWERS = 20
_FLOAT_SAFE = 1 << 100
_GUESS_ONE = 1 << 45
_SPECIAL_FORMS = {"1": "%s", "0": "ln(%s)", "0.5": "sqrt(%s)", "-1": "1/%s"}
_round_logs: "dict[int, int]" = {}


class Variable:
    """What a first pass learns of a column. Values are integers over `scale`."""

    def __init__(self, label: str) -> None:
        self.label = label  # as a formula names it
        self.scale = 1
        self.least = self.greatest = 0  # sizes, zero left out
        self.signs: "set[int]" = set()
        self.nearest_to_one = -1  # the least distance from 1; negative before any value

    def observe(self, num: int, den: int) -> None:
        if self.scale % den:
            factor = common_scale(self.scale, den) // self.scale
            self.least *= factor
            self.greatest *= factor
            self.nearest_to_one *= factor
            self.scale *= factor
        self.signs.add((num > 0) - (num < 0))
        size = abs(num) * (self.scale // den)
        distance = abs(size - self.scale)
        if distance < self.nearest_to_one or self.nearest_to_one < 0:
            self.nearest_to_one = distance
        if size > self.greatest:
            self.greatest = size
        if size and (size < self.least or not self.least):
            self.least = size

    def allows(self, exponent: Number) -> bool:
        if not self.greatest or (0 in self.signs and exponent.num <= 0):
            return False
        return -1 not in self.signs or bool(exponent.num and not exponent.num % exponent.den)


def power_plan(exponent: Number, den: int, scale: int) -> "Plan":
    """Return the plan by which `raised` gives (value / den) ** exponent * scale. 0 is ln."""
    for degree in range(1, _NEWTON_DEGREES + 1):
        times, rest = divmod(exponent.num * degree, exponent.den)
        if not rest and 0 < abs(times) <= _NEWTON_POWERS:
            above, below = scale**degree, den ** abs(times)
            if times < 0 or not above % below:
                above, below = above * below if times < 0 else -(-above // below), 1
            # For a plain square root, the result for the value 1 gives Newton's method a start.
            unit = integer_root(above // below) if degree == 2 and abs(times) == 1 else 0
            return degree, times, above, below, unit, scale
    return 0, exponent.num, exponent.den, den, 0 if exponent.num else _whole_log(den), scale


def raised(plan: "Plan", value: int, near: int = 0) -> int:
    """Return the value raised by the plan, rounded down. `near` is a guess that saves time."""
    degree, times, above, below, unit, scale = plan
    if degree:
        power = value**times if times > 0 else above // value**-times
        if times > 0 and above != below:
            power = power * above // below
        if degree == 1 or not power:
            return power
        if degree > 2:
            return _higher_root(power, degree, near)
        if unit and not near and value < _FLOAT_SAFE:
            root = int(value**0.5 * _GUESS_ONE)  # the root found does not depend on this float
            near = unit * root // _GUESS_ONE if times > 0 else unit * _GUESS_ONE // root
        return integer_root(power, near)
    if scale == _LN_SCALE and not times:
        return _whole_log(value) - unit >> _LOG_BITS - _LN_BITS
    plain = Number(value, below)
    decades = max((magnitude(value, below) + (times > 0)) * times // above, 0)
    calculator = Calculator(magnitude(scale) + decades + 6)
    result = calculator.power(plain, Number(times, above)) if times else calculator.ln(plain)
    return result.num * scale // result.den


class Transform:
    """A power of a variable, scaled so that its largest result has so many digits.

    The smallest result has at most `slack` digits fewer.
    """

    jacobian: "int | None" = None  # of a response, for its likelihood

    def __init__(self, variable: Variable, exponent: Number, digits: int, slack: int) -> None:
        self.variable = variable
        self.exponent = exponent
        if self.is_exact():
            scale = variable.scale ** (exponent.num // exponent.den)
        elif exponent.num:
            # Quarters of a decade, so that a cube's size is known to within a digit.
            small, large = sorted(
                magnitude(end**4, variable.scale**4) * exponent.num // (4 * exponent.den)
                for end in (variable.least, variable.greatest)
            )
            scale = 10 ** max(digits - min(large, small + slack), 0)
        else:
            nearest = variable.nearest_to_one or variable.greatest - variable.least
            farthest = max(variable.greatest - variable.scale, variable.scale - variable.least)
            decades = min(
                magnitude(farthest, variable.scale), magnitude(nearest, variable.scale) + slack
            )
            is_usual = decades > -3 and digits == DIGITS
            scale = _LN_SCALE if is_usual else 10 ** (digits - min(decades, 0))
        self.plan = power_plan(exponent, variable.scale, scale)

    def label(self) -> str:
        power = self.exponent.text()
        return _SPECIAL_FORMS.get(power, "%s^" + power) % self.variable.label

    def apply(self, value: int) -> int:
        return raised(self.plan, value)

    def scale(self) -> int:
        return self.plan[-1]

    def is_exact(self) -> bool:
        return self.exponent.num > 0 and not self.exponent.num % self.exponent.den

    def bound(self) -> int:
        """Return a bound on the size of any result."""
        return (
            max(abs(self.apply(self.variable.least)), abs(self.apply(self.variable.greatest))) + 1
        )

    def smallest(self) -> int:
        """Return the result nearest to 0, other than that of a value of 0."""
        variable = self.variable
        if self.exponent.num:
            return self.apply(variable.least if self.exponent.num > 0 else variable.greatest)
        return self.apply(variable.scale + variable.nearest_to_one)


def _whole_log(value: int) -> int:
    """Return ln(value) * 2 ** _LOG_BITS, in half the steps of `log_ratio`."""
    shift = 0
    while value >> shift > 31:
        shift += 1
    top = (value + (1 << shift >> 1)) >> shift
    if top not in _round_logs:
        _round_logs[top] = log_ratio(top, 1) >> BITS - _LOG_BITS
    doublings = shift * log_of_two(BITS) >> BITS - _LOG_BITS
    nearest = top << shift
    # ln(value / nearest) = 2 * (z + z^3/3 + ...), and |z| < 1/64
    z = (value - nearest << _LOG_BITS) // (value + nearest)
    square, total = z * z >> _LOG_BITS, 0
    for term in _LOG_SERIES:
        total = (total * square >> _LOG_BITS) + term
    return (total * z >> _LOG_BITS) + _round_logs[top] + doublings


def _higher_root(value: int, degree: int, guess: int) -> int:
    """Return the floor of the root of this degree, by Newton's method."""
    lower = degree - 1
    root = guess or 10 ** (magnitude(value) // degree + 1)
    root = (lower * root + value // root**lower) // degree
    while True:
        quotient = value // root**lower
        if quotient >= root:
            return root
        root = (lower * root + quotient) // degree
