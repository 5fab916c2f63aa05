"""A fitted curve. Its errors are those of the curve linearized at the minimum."""

from pocketfit.exact.arithmetic import (
    Rounded,
    add,
    divide,
    less,
    multiply,
    negate,
    size_of,
    subtract,
)
from pocketfit.exact.errors import DomainError, FormulaError, Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.catalogue import MOVED_BY_ORIGIN
from pocketfit.formula.expression import derivative, evaluate
from pocketfit.regression.fitted import FittedModel
from pocketfit.regression.inference import ZERO, Inference
from pocketfit.regression.leastsquares import AMPLE_DIGITS, NO_ERROR
from pocketfit.uncertainty.distributions import around

from .gauss import GaussElimination

if False:  # for the type checker
    from pocketfit.formula.expression import Row

    from .equation import Curve, Equation
    from .problem import Minimum, Problem

    Values = dict[str, Number]


class FittedCurve(FittedModel):
    _method = GaussElimination

    def __init__(self, curve: "Curve", problem: "Problem", minimum: "Minimum") -> None:
        equation = problem.equation
        self.model: "Equation" = equation
        point, free, summary = minimum.point, minimum.point.free, problem.summary
        self._take_over(summary)
        self._calculator = Calculator(problem.digits + 8)
        self.name = curve.name
        self._free = free
        self.tape = problem.tape(minimum.values, point.bits, free)
        self._bits = self.tape.bits
        self._nodes = []  # no terms, so x is found from y by search
        self._level = FittedModel(summary, 0)  # the fit of a constant
        share = Number(1, 100**problem.digits)
        errors = [summary.errors[0]] + [
            multiply(point.sums.total(k, k), share) for k in range(1, len(free) + 1)
        ]
        errors.append(Number(10 ** max(minimum.drift, 0), 10 ** max(-minimum.drift, 0)))
        labels = [equation.parameter_names[index] for index in free]
        sums = point.shortened(point.sums.products)
        Inference.__init__(self, sums, errors, list(range(1, len(free) + 2)), labels, None)
        self._sse = self._calculator.decimal(self._sse)
        self.has_intercept = True  # so that r2 is measured from the mean
        self.is_relative = summary.weighting.is_relative
        self.exact_values = minimum.values  # as the tape has them, with no digits cut
        self.values = dict(zip(equation.parameter_names, minimum.values))
        for place, label in enumerate(labels):
            value, step = self.values[label], self.coefficients[place]
            value = Rounded(value.num, value.den, getattr(step, "noise", -problem.digits))
            self.values[label] = self.coefficients[place] = value
        self.parameter_names = curve.parameter_names
        self.bounded = list(curve.bounds)
        self.at_bounds = sorted(name for name in curve.bounds if name not in labels)
        self._remarks = _remarks(curve, problem, minimum)
        for name in self.at_bounds:
            side = "lower" if curve.bounds[name].side(self.values[name]) < 0 else "upper"
            self._remarks.append("%s ended at its %s bound, so it has no error." % (name, side))

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, " ".join(self.parameter_names), self.parameter)

    def warnings(self) -> "list[str]":
        """Return sentences on what makes the values doubtful."""
        vague = []
        for place, name in enumerate(self.terms if self.dof() or self.is_absolute else ()):
            # An error matters if that much change alone would move the curve right off the data.
            variance, value = self._variance(place), self.coefficients[place]
            may_be_zero = less(
                multiply(value, value), multiply(variance, self.quantile(), self.quantile())
            )
            effect = self._sums.total(place + 1, place + 1)
            if may_be_zero and less(self._weighted_sst(), multiply(variance, effect)):
                vague.append(name)
        words = "The data do not determine %s. Hold a parameter, or take a simpler curve."
        return self._remarks + ([words % ", ".join(sorted(vague))] if vague else [])

    def parameter(self, name: str) -> Number:
        return self.with_slopes(name)[0]

    def parameter_error(self, name: str) -> Number:
        """Return the standard error. It is 0 for a fixed parameter, and none is at a bound."""
        return self._calculator.root(self._parameter_variance(name))

    def parameter_interval(self, name: str) -> "tuple[Number, Number]":
        """Return the 95% confidence interval."""
        return around(self.parameter(name), self._parameter_variance(name), self.quantile())

    def noise_at(self, *predictors: object) -> int:
        """Return the power of ten of the rounding error of the curve's value there."""
        try:
            return getattr(self.predict(*predictors), "noise", NO_ERROR)
        except DomainError:
            return NO_ERROR

    def variance_of(self, slopes: "list[Number]") -> Number:
        """Return the variance of a figure with these exact derivatives, with no digits cut."""
        unit, factor = self._unit_variance(), super()._variance_factor(slopes)
        return Number(unit.num * factor.num, unit.den * factor.den)

    def sst(self) -> Number:
        return self._level.sst()

    def _weighted_sst(self) -> Number:
        return self._level.sse()

    def with_slopes(self, name: str) -> "tuple[Number, list[Number]]":
        """Return a parameter as it is reported, and its derivative by each one that was fitted."""
        if name not in self.parameter_names:
            raise FormulaError("there is no parameter " + name)
        value, slopes = self.values[name], {name: Number(1)}
        is_phase_bounded = self.name == "sine" and name in self.bounded  # it must not be wrapped
        if name == MOVED_BY_ORIGIN.get(self.name) and name in self.terms and not is_phase_bounded:
            value, slopes = _at_zero(self.name, self.values, self._calculator)
        return value, [slopes.get(label, ZERO) for label in self.terms]

    def _parameter_variance(self, name: str) -> Number:
        if name in self.at_bounds:
            raise Undefined("at its bound")
        return self.propagated(self.with_slopes(name)[1])

    def _terms_of(self, row: "Row") -> "list[Number]":
        """Return the curve's derivative by each free parameter, and then its value."""
        value, slopes = self.tape.run(row)
        parts = [slopes.get(index, 0) for index in self._free] + [value]
        return [Number(part, 1 << self._bits) for part in parts]

    def _response_at(self, row: "Row") -> Number:
        return Number(self.tape.run(row)[0], 1 << self._bits)

    def _slope_at(self, row: "Row", column: int) -> Number:
        equation, leaves = self.model, dict(row)
        for index, name in enumerate(equation.parameter_names, len(equation.names)):
            leaves[index] = self.values[name]
        return evaluate(derivative(equation.curve, column), leaves, self._calculator)

    def _slope_terms(self, row: "Row", column: int) -> "list[Number]":
        step = Number(1, 1 << self._bits // 2)
        moved = self._terms_of({column: add(row[column], step)})
        return [divide(subtract(b, a), step) for a, b in zip(self._terms_of(row), moved)]

    def _combination(self, terms: "list[Number]", minus: Number = ZERO) -> Number:
        value, least = terms[-1], 3 - self._bits * 3 // 10
        pairs = zip(self.coefficients, terms)
        rough = [
            getattr(b, "noise", least) + size_of(slope) + 1 for b, slope in pairs if slope.num
        ]
        found = subtract(Rounded(value.num, value.den, max(rough + [least])), minus)
        if found.sure >= AMPLE_DIGITS or not (rough and self._rounding):
            return found
        noise = max(self._rounding.noise(self._variance_factor(terms)), least)
        return subtract(Rounded(value.num, value.den, noise), minus)

    def _variance_factor(self, terms: "list[Number]") -> Number:
        """Round the factor, since long fractions would not fit into the gaps of a small heap."""
        return self._calculator.decimal(super()._variance_factor(terms[: len(self._free)]))


def _remarks(curve: "Curve", problem: "Problem", minimum: "Minimum") -> "list[str]":
    remarks = (
        ["A row lies on the curve's corner, so the errors are rough."] if minimum.is_corner else []
    )
    if minimum.rival:
        names, moved = curve.equation.parameter_names, MOVED_BY_ORIGIN.get(curve.name)
        shown = [i for i in problem.free if i not in problem.linear and names[i] != moved]
        values = ", ".join("%s = %s" % (names[i], minimum.rival[i].text(4)) for i in shown)
        if minimum.is_local:
            remarks.append(
                "This minimum is local: near %s the fit is better, but has none." % values
            )
        else:
            remarks.append("Another minimum fits about as well: %s." % values)
    return remarks


def _at_zero(name: str, values: "Values", calculator: Calculator) -> "tuple[Number, Values]":
    """Return the parameter that depends on x0 as it is for x0 = 0, with its derivatives."""
    a, b, origin = values["a"], values["b"], values["x0"]
    if name == "sine":
        angle, half_turn = subtract(values["c"], multiply(b, origin)), calculator.pi()
        turns = divide(subtract(half_turn, angle), multiply(Number(2), half_turn))
        whole = turns.num // turns.den
        whole += not subtract(turns, Number(whole + 1)).num  # -pi, but for rounding, is pi
        angle = add(angle, multiply(Number(2 * whole), half_turn))
        return angle, {"b": negate(origin), "c": Number(1)}
    slope = negate(calculator.ln(origin) if name == "power" else origin)
    try:
        factor = calculator.exp(multiply(slope, calculator.ln(b) if name == "base" else b))
    except DomainError:
        shifted = "x/%s" if name == "power" else "x - %s"
        raise Undefined("a is out of range; with %s for x it is %s" % (shifted % origin, a))
    value = multiply(a, factor)
    return value, {
        "a": factor,
        "b": multiply(value, divide(slope, b) if name == "base" else slope),
    }
