"""The RMS error in plain y, by which models with different powers of y can be compared."""

from pocketfit.exact.arithmetic import Rounded, size_of, square_root, with_digits
from pocketfit.exact.fixedpoint import MAX_EXP_ARGUMENT, exponential
from pocketfit.exact.number import Number, magnitude

from .transforms import power_plan, raised

if False:  # for the type checker
    from collections.abc import Iterable

    from .found import Found
    from .transforms import Transform


def measure_plain_errors(
    models: "list[Found]", rows: "Iterable[list[int]]", digits: int, relative: bool
) -> None:
    """Give each model its RMS error, in one pass over scaled rows."""
    needed: "list[tuple[Transform, int]]" = []  # each with its column
    inverses: "dict[Transform, _Inverse]" = {}
    gauges = []
    for model in models:
        response, square = model.transforms[-1], model.mean_square()
        if not square.num or (response.exponent.num == response.exponent.den and not relative):
            root = square_root(square.num, square.den)
            model.set_rms(with_digits(root.num, root.den, square.sure))
        elif not model.has_rms():
            if response not in inverses:
                inverses[response] = _Inverse(response, digits)
            gauges.append(_Gauge(model, inverses[response], needed, relative))
    if not gauges:
        return
    fine = gauges[0].inverse.fine
    n = 0
    for values in rows:
        transformed = [raised(transform.plan, values[column]) for transform, column in needed]
        y = values[-1] * fine
        for gauge in gauges:
            gauge.add(transformed, y)
        n += 1
    for gauge in gauges:
        gauge.model.set_rms(gauge.rms(n))


class _Gauge:
    """One model's sum of squared errors. Fitted values are integers over the inverse's `den`."""

    def __init__(
        self,
        model: "Found",
        inverse: "_Inverse",
        needed: "list[tuple[Transform, int]]",
        relative: bool,
    ) -> None:
        self.model = model
        self.inverse = inverse
        predictors, response = model.transforms[:-1], model.transforms[-1]
        # Factors are fine enough that the largest value loses nothing.
        self._shift = shift = 4 * len(hex(max(transform.bound() for transform in predictors)))
        intercept, *slopes = coefficients = model.coefficients()
        terms = [(intercept.num * inverse.den << shift) // intercept.den]
        for column, (transform, slope) in enumerate(zip(predictors, slopes)):
            if (transform, column) not in needed:
                needed.append((transform, column))
            # Negating copies the quotient, which would keep its dividend's memory.
            factor = -((-slope.num * inverse.den << shift) // (slope.den * transform.scale()))
            terms += [factor, needed.index((transform, column))]
        self._terms = tuple(terms)
        # A fitted value's error: from the sums, and from the digits that coefficients have kept.
        drift = model.drift() + (_decades(response) if relative else 0)
        for value, decades in zip(coefficients, [0] + list(map(_decades, predictors))):
            drift = max(drift, size_of(value) + decades - (inverse.digits + 2 if value.num else 0))
        self._blur = 10 ** max(drift + magnitude(inverse.den) + 1, 0)
        self._least = response.bound() * inverse.den  # of the fitted values' sizes
        self._squares = 0  # or -1, once a fitted value has no plain y

    def add(self, transformed: "list[int]", y: int) -> None:
        terms = self._terms
        fitted = terms[0]
        for place in range(1, len(terms), 2):
            fitted += terms[place] * transformed[terms[place + 1]]
        fitted >>= self._shift
        if abs(fitted) < self._least:
            if abs(fitted) > self._blur:
                self._least = abs(fitted)
            else:
                fitted = 0  # it is only noise, which a root would magnify
        plain = self.inverse.plain(fitted, y)
        if plain is None or self._squares < 0:
            self._squares = -1
        else:
            self._squares += (plain - y) * (plain - y)

    def rms(self, n: int) -> "Number | str":
        if self._squares < 0:
            return "a fitted value has no single plain y"
        root = square_root(self._squares, n * self.inverse.scale**2)
        return Rounded(root.num, root.den, self.inverse.noise(self._blur, self._least))


class _Inverse:
    """Converts a transformed y, times `den`, back to y itself, times `scale`."""

    def __init__(self, transform: "Transform", digits: int) -> None:
        self.digits = digits
        self._exponent = exponent = transform.exponent
        self._variable = variable = transform.variable
        self.fine = 10 ** max(digits - magnitude(variable.greatest), 0)
        self.scale = variable.scale * self.fine
        self.den = transform.scale() * (10**digits if transform.is_exact() else 1)
        self._bits = (digits * 10 // 3 + 31) // 16 * 16
        self._is_odd = not exponent.num % exponent.den and exponent.num // exponent.den % 2
        if exponent.num:
            self._plan = power_plan(Number(exponent.den, exponent.num), self.den, self.scale)

    def plain(self, value: int, near: int) -> "int | None":
        sign, signs = self._exponent.num, self._variable.signs
        if not sign:
            if abs(value) > MAX_EXP_ARGUMENT * self.den:
                return None
            top, bottom = exponential(value, self.den, self._bits)
            return top * self.scale // bottom
        if value > 0 and -1 not in signs:
            return raised(self._plan, value, near)
        if not value:
            return 0 if sign > 0 else None
        size = raised(self._plan, abs(value), abs(near))
        if self._is_odd:
            return size if value > 0 else -size
        # An even power has lost the sign, which is only known if every y has the same.
        return None if value < 0 or 1 in signs else -size

    def noise(self, blur: int, least: int) -> int:
        """Return log10 of the rounding error of y, where the inverse is steepest."""
        power, variable = self._exponent, self._variable
        if 0 <= power.num <= power.den:
            decades = magnitude(variable.greatest, variable.scale) + 1
            steepness = decades * (power.den - power.num) // power.den
        else:
            steepness = magnitude(least, self.den) * (power.den - power.num) // power.num
        return max(magnitude(blur, self.den) + steepness + 1, -magnitude(self.scale))


def _decades(transform: "Transform") -> int:
    return magnitude(transform.bound(), transform.scale()) + 1
