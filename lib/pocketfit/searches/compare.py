"""Which curve is it? Every named model is fitted in plain y, and they are ranked by AICc."""

from pocketfit.curves.equation import Curve, named_equation
from pocketfit.curves.problem import problem_of
from pocketfit.exact.arithmetic import add, less, multiply, subtract, to_decimal, with_digits
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number
from pocketfit.exact.sums import need_points
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.catalogue import CURVES, DIRECT, LINEAR, names_in
from pocketfit.regression.passes import summed
from pocketfit.solver.multistart import best_minimum
from pocketfit.starting.starts import packed_starts

if False:  # for the type checker
    from collections.abc import Callable

    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps
    from pocketfit.regression.modelsums import ModelSums
    from pocketfit.uncertainty.weighting import Weighting

    # Plain data, which a restart can keep: why a model has no rank, or ""; the numbers of points
    # and of parameters; and the numerator and denominator of the sse.
    Outcome = tuple[str, int, int, int, int]

_DIGITS = 20


class Candidate:
    """One model of a comparison. `why` says why it has no rank, or is "". Figures may be None."""

    def __init__(self, name: str, equation: str, outcome: "Outcome") -> None:
        self.name = name
        self.equation = equation
        self.is_direct = name in names_in(DIRECT)  # a linearized model, fitted in plain y
        self.why, n, self.count, num, den = outcome
        self._sse = with_digits(num, den, _DIGITS) if num else Number(0)
        self.aicc = self.residual_sd = self.r2 = self.r2_weighted = None  # type: Number | None
        if num:
            fit = multiply(Number(n), Calculator(_DIGITS).ln(multiply(self._sse, Number(1, n))))
            self.aicc = add(fit, Number(2 * self.count * n, n - self.count - 1))

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, "name equation aicc why")

    def describe(self, summary: "ModelSums") -> None:
        """Work out the figures that the rank does not need."""
        sse, calculator = self._sse, Calculator(_DIGITS)
        self.residual_sd = calculator.root(multiply(sse, Number(1, summary.n - self.count)))
        self.r2, self.r2_weighted = [
            calculator.quotient(subtract(sst, sse), sst) if sst.num else None
            for sst in (summary.sst(), summary.sums.spread(1, None))
        ]

    def beats(self, other: "Candidate") -> bool:
        """Return whether this ranks higher. Perfect fits come first, by fewest parameters."""
        if self.why or other.why:
            return not self.why
        if self.aicc is None or other.aicc is None:
            return self.aicc is None and (other.aicc is not None or self.count < other.count)
        return subtract(self.aicc, other.aicc).num < 0


def rank_curves(
    rows: "Rows",
    names: "list[str]",
    x: int,
    y: int,
    weighting: "Weighting",
    on_lead: "Callable[[Candidate], None] | None",
    outcomes: "dict[str, Outcome]",
) -> "Steps[list[Candidate]]":
    """Return the best model first, and last those that cannot be ranked.

    Each model's outcome is put into `outcomes`. One that is there already is not fitted again.
    """
    models = LINEAR + DIRECT + CURVES
    ranked: "list[Candidate]" = []
    share = rows.unmetered()  # which reports one model's progress as a part of the whole
    share.progress = lambda percent: rows.report((100 * len(ranked) + percent) // len(models))
    for name, equation, _ in models:
        if name == "base" and not outcomes["exp"][0]:
            outcomes[name] = outcomes["exp"]  # the same curve, written another way
        if name not in outcomes:
            curve = Curve(name, named_equation(name, names, x, y), {}, {}, {})
            outcomes[name] = yield from _outcome(curve, weighting, share)
        candidate = Candidate(name, equation, outcomes[name])
        ranked.insert(sum(not candidate.beats(other) for other in ranked), candidate)
        if on_lead and ranked[0] is candidate and not candidate.why:
            on_lead(candidate)
    if ranked[0].why:
        raise Undefined("no model can be ranked: " + ranked[0].why)
    summary = yield from summed(named_equation(ranked[0].name, names, x, y), weighting, share)
    for candidate in ranked:
        if not candidate.why:
            candidate.describe(summary)
    return ranked


def _outcome(curve: Curve, weighting: "Weighting", rows: "Rows") -> "Steps[Outcome]":
    count = 0
    try:
        problem = yield from problem_of(curve, weighting, rows)
        starts = yield from packed_starts(curve, problem)
        minimum = yield from best_minimum(curve, problem, starts)
        count = len(problem.free)
        sse = minimum.point.solve(problem.free)[1]
        is_perfect = less(sse, multiply(problem.floor, Number(10**6)))
        need_points(problem.summary.n, count + 2 - is_perfect)
    except (DomainError, Undefined) as error:
        return str(error), 0, count, 0, 1
    sse = Number(0) if is_perfect else to_decimal(sse.num, sse.den, _DIGITS + 5)
    return "", problem.summary.n, count, sse.num, sse.den
