"""Which curve is it? Every named model is fitted in plain y, and they are ranked by AICc."""

from pocketfit.curves.equation import Curve, named_equation
from pocketfit.curves.problem import problem_of
from pocketfit.exact.arithmetic import add, less, multiply, subtract, to_decimal, with_digits
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number
from pocketfit.exact.sums import need_points
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.catalogue import CURVES, DIRECT, LINEAR, names_in
from pocketfit.solver.multistart import best_minimum
from pocketfit.solver.starts import packed_starts

if False:  # for the type checker
    from collections.abc import Callable

    from pocketfit.curves.problem import Minimum, Problem
    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps
    from pocketfit.uncertainty.weighting import Weighting

_DIGITS = 20


class Candidate:
    """One model of a comparison. `why` says why it has no rank, or is "". Figures may be None."""

    def __init__(self, name: str, equation: str) -> None:
        self.name = name
        self.equation = equation
        self.is_direct = name in names_in(DIRECT)  # a linearized model, fitted in plain y
        self.why = ""
        self.count = 0  # of its parameters
        self._sse = Number(0)
        self.aicc = self.residual_sd = self.r2 = self.r2_weighted = None  # type: Number | None

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, "name equation aicc why")

    def take(self, problem: "Problem", minimum: "Minimum") -> None:
        self.count = len(problem.free)
        sse = minimum.point.solve(problem.free)[1]
        is_perfect = less(sse, multiply(problem.floor, Number(10**6)))
        need_points(problem.summary.n, self.count + 2 - is_perfect)
        self._sse = Number(0) if is_perfect else to_decimal(sse.num, sse.den, _DIGITS + 5)

    def judge(self, n: int, ssts: "list[Number]") -> None:
        """Work out the figures from the sse. The `ssts` are for r2 and r2_weighted."""
        k, calculator = self.count, Calculator(_DIGITS)
        sse = with_digits(self._sse.num, self._sse.den, _DIGITS) if self._sse.num else self._sse
        self.residual_sd = calculator.root(multiply(sse, Number(1, n - k)))
        self.r2, self.r2_weighted = [
            calculator.quotient(subtract(sst, sse), sst) if sst.num else None for sst in ssts
        ]
        if sse.num:
            fit = multiply(Number(n), calculator.ln(multiply(sse, Number(1, n))))
            self.aicc = add(fit, Number(2 * k * n, n - k - 1))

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
) -> "Steps[list[Candidate]]":
    """Return the best model first, and last those that cannot be ranked."""
    candidates = [Candidate(name, equation) for name, equation, _ in LINEAR + DIRECT + CURVES]
    ranked: "list[Candidate]" = []
    share = rows.unmetered()  # which reports one model's progress as a part of the whole
    share.progress = lambda percent: rows.report((100 * len(ranked) + percent) // len(candidates))
    for candidate in candidates:
        curve = Curve(candidate.name, named_equation(candidate.name, names, x, y), {}, {}, {})
        try:
            problem = yield from problem_of(curve, weighting, share)
            starts = yield from packed_starts(curve, problem)
            candidate.take(problem, (yield from best_minimum(curve, problem, starts)))
        except (DomainError, Undefined) as error:
            candidate.why = str(error)
        else:
            summary = problem.summary
            candidate.judge(summary.n, [summary.sst(), summary.sums.spread(1, None)])
        ranked.insert(sum(not candidate.beats(other) for other in ranked), candidate)
        if on_lead and ranked[0] is candidate and not candidate.why:
            on_lead(candidate)
    if ranked[0].why:
        raise Undefined("no model can be ranked: " + ranked[0].why)
    return ranked
