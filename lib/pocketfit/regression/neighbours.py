"""The weight of a new point, interpolated between those of the rows on either side of it."""

from pocketfit.exact.arithmetic import add, divide, less, multiply, subtract, to_decimal
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.expression import to_row

if False:  # for the type checker
    from collections.abc import Callable, Iterable, Iterator

    from pocketfit.data.rows import Rows
    from pocketfit.formula.expression import Row
    from pocketfit.formula.model import Model
    from pocketfit.uncertainty.weighting import Weighting

    Weighed = Iterable[tuple[Row, Number]]

_DIGITS = 6  # so that the weight that is shown is the one that is used


class Neighbours:
    """`read` yields the fitted rows with their weights."""

    def __init__(self, read: "Callable[[], Weighed]") -> None:
        self._read = read

    def weight_at(self, row: "Row", place_of: "Callable[[Row], Number]") -> Number:
        """Interpolate the standard deviation, 1/sqrt(weight). Past the ends it stays level.

        That is exact for weights of 1/x^2. Rows at one place share their mean weight.
        """
        place = place_of(row)
        sides: "dict[bool, tuple[Number, Number, int]]" = {}  # the nearest place, weights, count
        for other, weight in self._read():
            there = place_of(other)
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


def neighbours_among(model: "Model", weighting: "Weighting", rows: "Rows") -> Neighbours:
    used = model.columns() + weighting.columns

    def read() -> "Iterator[tuple[Row, Number]]":
        for cells in rows:
            row = to_row(model.names, range(len(model.names)), cells, used)
            if not weighting.leaves_out(row):
                yield row, weighting.weight(model, row, Number(0), Calculator(20))

    return Neighbours(read)
