"""The weight of a new point, interpolated between those of the rows on either side of it."""

from pocketfit.exact.arithmetic import add, divide, less, multiply, subtract, to_decimal
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator

if False:  # for the type checker
    from collections.abc import Callable

    from pocketfit.formula.expression import Row

    from .passes import WeightedRows

_DIGITS = 6  # so that the weight that is shown is the one that is used


def interpolated_weight(
    place: Number, rows: "WeightedRows", place_of: "Callable[[Row], Number]"
) -> Number:
    """Interpolate the standard deviation, 1/sqrt(weight). Past the ends it stays level.

    That is exact for weights of 1/x^2. Rows at one place share their mean weight.
    """
    sides: "dict[bool, tuple[Number, Number, int]]" = {}  # the nearest place, weights, count
    for row, weight in rows:
        there = place_of(row)
        is_above = less(place, there)
        near, total, count = sides.get(is_above, (there, Number(0), 0))
        if not subtract(there, near).num:
            sides[is_above] = near, add(total, weight), count + 1
        elif less(there, near) == is_above:
            sides[is_above] = there, weight, 1
    ends = [(near, divide(total, Number(count))) for near, total, count in sides.values()]
    (start, weight), (end, last) = ends[0], ends[-1]
    if subtract(weight, last).num:
        first, second = [Calculator(20).root(divide(Number(1), one)) for one in (weight, last)]
        share = divide(subtract(place, start), subtract(end, start))
        spread = add(first, multiply(share, subtract(second, first)))
        weight = divide(Number(1), multiply(spread, spread))
    short = to_decimal(weight.num, weight.den, _DIGITS - 1)
    return Number(short.num, short.den)
