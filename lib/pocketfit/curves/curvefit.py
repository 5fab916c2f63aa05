"""Nonlinear least squares: a named curve or an equation, fitted to rows that can be read again.

Finding the minimum and reporting on it are apart, and each loads only its own code.
"""

from pocketfit.data.names import choose_pair
from pocketfit.exact.errors import FormulaError, NumberError
from pocketfit.exact.number import Number
from pocketfit.exact.sums import need_points
from pocketfit.formula.catalogue import CURVES, DIRECT, MOVED_BY_ORIGIN
from pocketfit.regression.modelsums import ModelSums, gather_all
from pocketfit.regression.passes import Rereading
from pocketfit.uncertainty.weighting import Weighting, to_weighting

from .equation import named_equation, parse_equation
from .problem import Problem

if False:  # for the type checker
    from collections.abc import Iterable, Sequence

    from pocketfit.regression.modelsums import Reader
    from pocketfit.regression.passes import Progress

    from .fittedcurve import FittedCurve
    from .problem import Minimum


class CurveFit:
    """`model` is an equation, or a name that takes the columns `x` and `y`.

    `start` and `fix` give values by the parameters' names.
    """

    known = CURVES + DIRECT  # type: tuple[tuple[str, str, str], ...]

    def __init__(
        self,
        model: str,
        columns: "Sequence[str]" = ("x", "y"),
        *,
        x: "str | int | None" = None,
        y: "str | int | None" = None,
        start: "dict[str, object] | None" = None,
        fix: "dict[str, object] | None" = None,
        weights: "str | Weighting | None" = None,
        relative: bool = False,
        sigma_y: object = None,
    ) -> None:
        names = list(columns)
        weighting = to_weighting(names, weights, relative, sigma_y)
        self.name = "" if "=" in model else model.strip().lower()
        known = [row[0] for row in self.known]
        if self.name in known:
            spare = [i for i in range(len(names)) if i not in weighting.columns]
            pair = choose_pair(names, x, y, spare)
            self.equation = named_equation(self.name, names, *pair)
        elif "=" in model:
            self.equation = parse_equation(model, names)
        else:
            raise FormulaError("give an equation, or one of " + ", ".join(known))
        every = self.equation.parameter_names
        own = [name for name in every if name != "x0" or not self.name]
        self.parameter_names = sorted(own, key=_natural_order)
        self.start, self.fixed = self._given(start), self._given(fix)
        self._free = [every.index(name) for name in own if name not in self.fixed]
        if not self._free:
            raise FormulaError("every parameter is fixed")
        self.blank = ModelSums(self.equation, weighting)

    def solve(
        self, rows: "Iterable[Sequence[object]]", progress: "Progress" = None
    ) -> "FittedCurve":
        """`rows` is gone through many times. `progress` gets a percentage, and may raise."""
        from .solver import best_minimum

        problem = self.problem_of(rows, progress)
        return self.result(problem, best_minimum(self, problem))

    def problem_of(self, rows: "Iterable[Sequence[object]]", progress: "Progress") -> Problem:
        survey = gather_all(self.blank, lambda: enumerate(rows))
        return self.problem(survey, lambda: enumerate(rows), False, progress)

    def problem(
        self, survey: ModelSums, read: "Reader", skips: bool, progress: "Progress"
    ) -> Problem:
        """`survey` is `blank` after a pass over the rows. With `skips`, it has refused some."""
        need_points(survey.n, len(self._free))
        if self.name:
            x, is_power = self.equation.predictors[0], self.name == "power"
            origin = (survey.ranges.greatest if is_power else survey.ranges.least)[x]
            # A value that was given is one for the curve with no x0.
            moved = MOVED_BY_ORIGIN.get(self.name)
            is_given = moved in self.fixed or moved in self.start
            self.fixed["x0"] = Number(is_power * 1) if is_given else origin
        passes = Rereading(survey, read, skips, progress)
        return Problem(self.equation, self._free, survey, passes.rows, passes.tick)

    def result(self, problem: Problem, minimum: "Minimum") -> "FittedCurve":
        from .fittedcurve import FittedCurve

        return FittedCurve(self, problem, minimum)

    def _given(self, values: "dict[str, object] | None") -> "dict[str, Number]":
        given = {}
        for name, value in (values or {}).items():
            if name not in self.parameter_names:
                known = ", ".join(self.parameter_names)
                raise FormulaError("there is no parameter %s, only %s" % (name, known))
            try:
                given[name] = Number(value)
            except NumberError as error:
                raise FormulaError("parameter %s: %s" % (name, error))
        return given


def assignments(text: str) -> "dict[str, object]":
    """From text such as "b1=500, b2=1e-4"."""
    words = text.replace(",", " ").replace("=", " = ").split()
    if len(words) % 3 or any(words[place] != "=" for place in range(1, len(words), 3)):
        raise FormulaError("give values as a=1,b=2")
    return {words[place]: words[place + 2] for place in range(0, len(words), 3)}


def _natural_order(name: str) -> "tuple[str, int, str]":
    return name.rstrip("0123456789"), len(name), name
