"""Rows for a fit that needs many passes."""

from pocketfit.exact.arithmetic import PRECISION
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.expression import parts_of

from .leastsquares import digits_for_zero
from .modelsums import ModelSums, one_pass

if False:  # for the type checker
    from collections.abc import Callable, Iterator

    from pocketfit.formula.expression import Row

    from .fitted import FittedModel
    from .modelsums import ModelSums, Reader

    Progress = Callable[[int], None] | None

_FEW_ROWS = 32  # are kept between passes
_USUAL_PASSES = 4  # where the progress bar is half way
_MOST_DIGITS = 8 * PRECISION


class Rereading:
    """The rows that the survey took, again and again, and the progress that this makes."""

    def __init__(
        self, survey: "ModelSums", read: "Reader", skips: bool, progress: "Progress"
    ) -> None:
        self._survey = survey
        self._read = read
        self._skips = skips
        self._progress = progress
        self._done = 0
        self._kept = []  # type: list[Row]

    def rows(self) -> "Iterator[Row]":
        count, kept = 0, []
        for row in self._kept or self._parsed():
            count += 1
            self._done += 1
            if self._progress:
                self._progress(self._percent())
            if self._survey.n <= _FEW_ROWS:
                kept.append(row)
            yield row
        if count != self._survey.n:
            raise FitError("this fit reads its rows many times, and they changed")
        self._kept = kept

    def tick(self) -> None:
        if self._progress:
            self._progress(self._percent())

    def _parsed(self) -> "Iterator[Row]":
        survey = self._survey
        for _, values in self._read():
            if not self._skips or survey.takes(values):
                row = survey.row(values)
                if not survey.weighting.leaves_out(row):
                    yield row

    def _percent(self) -> int:
        return 100 * self._done // (self._done + _USUAL_PASSES * self._survey.n)


def solve_surely(fit: ModelSums, read: "Reader") -> "tuple[ModelSums, FittedModel]":
    """Solve gathered sums, or new ones with more digits if these leave too few."""
    nodes = fit.model.terms + [fit.model.response]
    constants = [part for node in nodes for part in parts_of(node) if isinstance(part, Number)]
    widest = max([fit.widest] + [max(abs(part.num), part.den) for part in constants])
    while True:
        digits = fit.calculator.digits
        trusts_zero = digits >= min(digits_for_zero(widest, len(nodes)), _MOST_DIGITS)
        try:
            result = fit.solve()
            if digits >= _MOST_DIGITS or result.is_sure(trusts_zero):
                return fit, result
        except Undefined:
            # A term may only seem to depend on the others.
            if trusts_zero or fit.n < len(nodes) or not any(error.num for error in fit.errors[1:]):
                raise
        fit = one_pass(fit, fit.model, 2 * digits, read)[0]
