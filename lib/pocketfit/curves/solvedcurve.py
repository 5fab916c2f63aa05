"""A fitted curve as plain data, from which a graph can be drawn with none of the fitting code.

That code is a fifth of a Pico's heap, and does not fit there beside the graph's.
"""

from pocketfit.exact.arithmetic import (
    Rounded,
    add,
    divide,
    multiply,
    square_root,
    subtract,
    to_decimal,
)
from pocketfit.exact.number import Number
from pocketfit.formula.expression import parts_of

from .tape import Tape

if False:  # for the type checker
    from typing import Any

    from pocketfit.formula.expression import Expression

    from .fittedcurve import FittedCurve

    Data = dict[str, Any]


def plain_data(fit: "FittedCurve", with_band: bool) -> "Data":
    """Return what a SolvedCurve needs. The left side of the equation must be a plain column."""
    model = fit.model
    steps: "list[object]" = []
    for part in parts_of(model.curve):
        if isinstance(part, Number):
            steps.append([part.num, part.den])
        else:
            steps.append(part if isinstance(part, int) else [part[0], len(part) - 1])
    ends = [[row[i] for i in model.predictors] for row in (fit.ranges.least, fit.ranges.greatest)]
    sigma = fit.weighting.bars[1] if fit.is_absolute else None
    return {
        "name": fit.name,
        "columns": [model.predictors, model.y],
        "steps": steps,
        "values": [[one.num, one.den] for one in fit.exact_values],
        "free": [model.parameter_names.index(name) for name in fit.terms],
        "bits": fit.tape.bits,
        "only divides by exp": model.only_divides_by_exp,
        "noise": max(fit.noise_at(*x) for x in ends),
        "sigma": [sigma.num, sigma.den] if isinstance(sigma, Number) else sigma,
        "band": _band_form(fit) if with_band else None,
    }


def _band_form(fit: "FittedCurve") -> "list[list[int]]":
    """Return the squared half-width of the band, as a form in the derivatives by the parameters.

    Each entry is i, j, and the factor of derivative i times derivative j.
    """
    count, square = len(fit.terms), multiply(fit.quantile(), fit.quantile())

    def variance(*places: int) -> Number:
        return fit.variance_of([Number(int(k in places)) for k in range(count)])

    own, form = [variance(i) for i in range(count)], []
    for i in range(count):
        for j in range(i + 1):
            factor = own[i] if i == j else subtract(variance(i, j), add(own[i], own[j]))
            short = to_decimal(factor.num * square.num, factor.den * square.den)
            form.append([i, j, short.num, short.den])
    return form


class _Columns:
    """The part of a Model that a graph's views read."""

    name = response_label = ""

    def __init__(self, names: "list[str]", predictors: "list[int]", y: int) -> None:
        self.names, self.predictors, self.y, self.response = names, predictors, y, y


class SolvedCurve:
    """It has those methods of a FittedCurve that a graph calls."""

    def __init__(self, names: "list[str]", data: "Data") -> None:
        self.name, self.model = data["name"], _Columns(names, *data["columns"])
        self.is_absolute, self._data = data["sigma"] is not None, data
        nodes: "list[Expression]" = []
        for step in data["steps"]:
            if isinstance(step, int):
                nodes.append(step)
            elif isinstance(step[0], int):
                nodes.append(Number(*step))
            else:
                start = len(nodes) - step[1]
                nodes[start:] = [(step[0],) + tuple(nodes[start:])]
        values, free = [Number(*one) for one in data["values"]], data["free"]
        bits, only_divides = data["bits"], data["only divides by exp"]
        self._tape = Tape(nodes[0], bits, len(names), values, [], only_divides)
        self._with_slopes = Tape(nodes[0], bits, len(names), values, free, only_divides)

    def predict(self, *predictors: object) -> Number:
        row = dict(zip(self.model.predictors, map(Number, predictors)))
        return Rounded(self._tape.run(row)[0], 1 << self._tape.bits, self._data["noise"])

    def residual(self, *cells: object) -> Number:
        fitted = self.predict(*[cells[column] for column in self.model.predictors])
        return subtract(Number(cells[self.model.y]), fitted)

    residual_y = residual

    def residual_in_sigmas(self, *cells: object) -> Number:
        sigma = self._data["sigma"]
        return divide(
            self.residual(*cells),
            Number(cells[sigma]) if isinstance(sigma, int) else Number(*sigma),
        )

    def confidence_interval(self, x: Number) -> "tuple[Number, Number]":
        value, by_index = self._with_slopes.run({self.model.predictors[0]: x})
        slopes, one = (
            [by_index.get(index, 0) for index in self._data["free"]],
            1 << self._tape.bits,
        )
        square = add(
            *[Number(num * slopes[i] * slopes[j], den) for i, j, num, den in self._data["band"]]
        )
        reach, middle = square_root(abs(square.num), square.den * one * one), Number(value, one)
        return subtract(middle, reach), add(middle, reach)
