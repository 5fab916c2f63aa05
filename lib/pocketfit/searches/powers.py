"""The search for the best powers of each column.

It makes three passes however many models there are: for the range of the values, for the sums, and
for the best models' errors in y itself. Relative error needs sums for each power of y.
"""

from pocketfit.data.names import column_label
from pocketfit.exact.errors import DomainError, FitError, NumberError, Undefined
from pocketfit.exact.number import Number, parse
from pocketfit.exact.sums import need_points
from pocketfit.regression.leastsquares import digits_for_zero

from .packedsums import PowerSums
from .ranking import Podium, Ranking
from .rms import measure_plain_errors
from .screening import Screening
from .transforms import DIGITS, Transform, Variable

if False:  # for the type checker
    from collections.abc import Iterator, Sequence

    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps

    from .found import Found
    from .ranking import Podium


_SLACK_DIGITS = 12
_MODELS_PER_PASS = 50  # whose errors are summed at once, at 600 bytes each
# Rough costs for the progress bar, against that of one transformed value.
_SCREENING_COST = 100  # for each power of the first predictor
_SOLVING_COST = 30
_MOST_DIGITS = 8 * DIGITS


class Passes:
    """The passes of a search over its rows. The constructor makes the first."""

    def __init__(self, rows: "Rows", names: "list[str]", relative: bool) -> None:
        self.names = names
        self.n = 0
        self._rows = rows.unmetered()
        self._relative = relative
        self._variables = [Variable(column_label(names, i)) for i in range(len(names))]
        self._done, self._work = 0, 1
        for row in self._rows:
            self._observe(row)
        need_points(self.n, len(names) + 1)
        for name, variable in zip(names, self._variables):
            if variable.least == variable.greatest and len(variable.signs) == 1:
                raise Undefined(name + " is constant")

    def trusts_zero(self, digits: int) -> bool:
        widest = max(max(variable.greatest, variable.scale) for variable in self._variables)
        return digits >= digits_for_zero(widest, len(self.names))

    def fill(
        self, podiums: "list[Podium]", lists: "list[list[Number]]", digits: int
    ) -> "Steps[tuple[int, bool]]":
        """Rank the models. Return how many were fitted, and whether each failure is certain."""
        self._digits = digits
        groups = [self._transforms(column, powers) for column, powers in enumerate(lists)]
        responses = [[y] for y in groups[-1]] if self._relative else [groups[-1]]
        tried = 1
        for group in groups:
            tried *= len(group)
        listed = min(podiums[0].size, tried)
        self._done, self._work = 0, listed * (self.n + _SOLVING_COST)
        for response in responses:
            columns = sum(map(len, groups[:-1])) + len(response)
            self._work += self.n * columns + _SCREENING_COST * len(groups[0])
        self._solves_due = listed
        unsolvable, trusts_zero = 0, self.trusts_zero(digits)
        for response in responses:
            failures, reason = yield from self._rank(groups[:-1] + [response], podiums)
            unsolvable += failures
        if not podiums[0].close():
            raise Undefined("no model can be fitted: " + reason)
        return tried - unsolvable, trusts_zero or not unsolvable

    def measure(self, models: "list[Found]", count: int) -> None:
        """Work out the RMS errors in y itself of the first `count` models."""
        if self._done >= self._work:  # the search is over, and these are its later models
            self._done = 0
        for start in range(0, count, _MODELS_PER_PASS):
            batch = models[start : min(start + _MODELS_PER_PASS, count)]
            cost = -((self._done - self._work) * len(batch) // (self.n * (count - start)))
            measure_plain_errors(batch, self._scaled_rows(cost), batch[0].digits(), self._relative)

    def _observe(self, row: "Sequence[object]") -> None:
        self.n += 1
        if len(row) != len(self.names):
            raise FitError("row %d needs %d values" % (self.n, len(self.names)))
        for name, variable, value in zip(self.names, self._variables, row):
            try:
                num, den = parse(value)
            except NumberError as error:
                raise NumberError("row %d, column %s: %s" % (self.n, name, error))
            variable.observe(num, den)
        if self._relative and not num:
            raise DomainError("row %d, column %s: relative error of %s" % (self.n, name, value))
        self._advance(0)

    def _transforms(self, column: int, powers: "list[Number]") -> "list[Transform]":
        variable = self._variables[column]
        # Relative error can give the smallest values the most weight.
        slack = 0 if self._relative else _SLACK_DIGITS
        allowed = filter(variable.allows, powers)
        group = [Transform(variable, power, self._digits, slack) for power in allowed]
        if self._relative and variable is self._variables[-1]:
            group = [transform for transform in group if transform.smallest()]  # ln(1) is 0
        if not group:
            raise Undefined("the values of %s allow none of its powers" % self.names[column])
        return group

    def _rank(
        self, groups: "list[list[Transform]]", podiums: "list[Podium]"
    ) -> "Steps[tuple[int, str]]":
        """Return how many models could not be solved, and why the last could not."""
        sums = PowerSums(groups, self.n, self._relative, self._digits)
        for values in self._scaled_rows(len(sums.transforms)):
            sums.add(values)
        sums.note_jacobians()
        yield
        ranking = Ranking(sums, podiums, self.trusts_zero(self._digits), self._solving)
        yield from Screening(sums, ranking, lambda: self._advance(_SCREENING_COST)).run()
        ranking.settle()
        return ranking.unsolvable, ranking.reason

    def _scaled_rows(self, cost: int) -> "Iterator[list[int]]":
        scales = [variable.scale for variable in self._variables]
        count = 0
        for row in self._rows:
            values = []
            for scale, value in zip(scales, row):
                num, den = parse(value)
                values.append(num * (scale // den))
            yield values
            count += 1
            self._advance(cost)
        if count != self.n:
            raise FitError("a search reads its rows several times, and they changed")

    def _solving(self) -> None:
        """Advance the progress bar for one exact solution, up to as many as will be listed."""
        self._solves_due -= 1
        self._advance(_SOLVING_COST if self._solves_due >= 0 else 0)

    def _advance(self, cost: int) -> None:
        self._done += cost
        self._rows.report(min(100, 100 * self._done // self._work))


class SearchResult:
    """The best `models` of a search. `tried` were fitted, and `skipped` could not be.

    `rival` is the best by the other ranking, if that was asked for.
    """

    def __init__(self, passes: Passes, podiums: "list[Podium]", tried: int, asked: int) -> None:
        self.tried = tried
        self.n = passes.n
        self.skipped = asked - self.tried
        self.models = podiums[0].close()
        self.rival = podiums[-1].close()[0]
        self._passes = passes

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, "tried n models")

    def measure(self, count: "int | None" = None) -> None:
        """Work out the RMS errors of the first `count` models, or of all."""
        self._passes.measure(self.models, min(count or len(self.models), len(self.models)))


def search_powers(
    rows: "Rows",
    names: "list[str]",
    lists: "list[list[Number]]",
    relative: bool,
    rankings: "list[tuple[int, bool]]",
    measured: "int | None",
) -> "Steps[SearchResult]":
    """Rank every choice of one power from each column's list. The last column is y.

    A ranking is how many models to keep, and whether by likelihood. With `measured`, only so many
    get their RMS error now, and the others from the result's `measure`.
    """
    passes = Passes(rows, names, relative)
    yield
    asked = 1
    for powers in lists:
        asked *= len(powers)
    digits, result, is_sure = DIGITS, None, False
    while not result or not (is_sure or digits > _MOST_DIGITS):
        podiums = [Podium(min(top, asked), by_likelihood) for top, by_likelihood in rankings]
        try:
            tried, is_sure = yield from passes.fill(podiums, lists, digits)
            finer = SearchResult(passes, podiums, tried, asked)
            finer.measure(measured)
            result, is_sure = finer, is_sure and all(model.is_sure() for model in finer.models)
        except (MemoryError, Undefined) as error:
            if result:
                break  # keep the earlier result, which prints only its right digits
            if isinstance(error, MemoryError) or passes.trusts_zero(digits):
                raise
        digits *= 2
    return result
