"""The RMS error in plain y, by which models with different powers of y can be compared."""

from pocketfit.exact.arithmetic import square_root
from pocketfit.exact.fixedpoint import BITS, exponential
from pocketfit.exact.number import Number

from .transforms import power_plan, raised

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from .found import Found
    from .transforms import Transform

_FINE = 128  # bits below y's last decimal
_MAX_EXP_ARGUMENT = 2500


def measure_plain_errors(models: "list[Found]", rows: "Iterable[list[int]]") -> None:
    """Give each model its RMS error, in one pass over scaled rows."""
    needed = []  # type: list[tuple[Transform, int]]
    inverses = {}  # type: dict[Transform, _Inverse]
    plans = []
    for model in models:
        response = model.transforms[-1]
        if response not in inverses:
            inverses[response] = _Inverse(response)
        plans.append(_plan(model, inverses[response], needed))
    squares = [0] * len(models)
    n = 0
    for values in rows:
        transformed = [raised(transform.plan, values[column]) for transform, column in needed]
        y = values[-1] << _FINE
        for index, plan in enumerate(plans):
            fitted = plan[2]
            for place in range(3, len(plan), 2):
                fitted += plan[place] * transformed[plan[place + 1]]
            plain = plan[0].plain(fitted >> plan[1], y)
            if plain is None:
                models[index].set_rms("a fitted value has no single plain y")
            else:
                squares[index] += (plain - y) * (plain - y)
        n += 1
    for model, total in zip(models, squares):
        if not model.has_rms():
            scale = model.transforms[-1].variable.scale << _FINE
            model.set_rms(square_root(total, n * scale * scale))


def _plan(model: "Found", inverse: "_Inverse", needed: "list[tuple[Transform, int]]") -> "Any":
    """(inverse, shift, intercept, factor, place in `needed`, factor, place, ...), in integers."""
    predictors = model.transforms[:-1]
    # Factors are fine enough that the largest value loses nothing.
    shift = 4 * len(hex(max(transform.bound() for transform in predictors)))
    intercept, *slopes = model.coefficients()
    plan = [inverse, shift, (intercept.num * inverse.den << shift) // intercept.den]
    for column, (transform, slope) in enumerate(zip(predictors, slopes)):
        if (transform, column) not in needed:
            needed.append((transform, column))
        # Negating copies the quotient, which would keep its dividend's memory.
        factor = -((-slope.num * inverse.den << shift) // (slope.den * transform.scale()))
        plan += [factor, needed.index((transform, column))]
    return tuple(plan)


class _Inverse:
    """From a transformed y, times `den`, back to plain y in the units of `_FINE`."""

    def __init__(self, transform: "Transform") -> None:
        exponent = transform.exponent
        self.den = transform.scale() << (_FINE if transform.is_exact() else 0)
        self._scale = transform.variable.scale << _FINE
        self._signs = transform.variable.signs
        self._is_odd = not exponent.num % exponent.den and exponent.num // exponent.den % 2
        self._sign = exponent.num
        if exponent.num:
            self._plan = power_plan(Number(exponent.den, exponent.num), self.den, self._scale)

    def plain(self, value: int, near: int) -> "int | None":
        if not self._sign:
            if abs(value) > _MAX_EXP_ARGUMENT * self.den:
                return None
            top, bottom = exponential((value << BITS) // self.den)
            return top * self._scale // bottom
        if value > 0 and -1 not in self._signs:
            return raised(self._plan, value, near)
        if not value:
            return 0 if self._sign > 0 else None
        size = raised(self._plan, abs(value), abs(near))
        if self._is_odd:
            return size if value > 0 else -size
        # An even power has lost the sign, which is only known if every y has the same.
        return None if value < 0 or 1 in self._signs else -size
