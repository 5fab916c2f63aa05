"""The search for the best power transforms.

Rows are read three times, however many models there are: for their range, for the sums, and
for the best models' errors in plain y. Relative error needs sums for each power of y.
"""

from pocketfit.exact.arithmetic import to_number
from pocketfit.exact.errors import FitError, NumberError, Undefined
from pocketfit.exact.number import Number, parse
from pocketfit.formula.columns import column_label, find_column
from pocketfit.formula.errors import DomainError
from pocketfit.formula.functions import MAX_POWER

from .found import Found
from .powersums import PowerSums
from .ranking import Ranking
from .screening import Screening
from .transforms import Transform, Variable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence

DEFAULT_POWERS = ("-3", "-2", "-1", "-0.5", "0", "0.5", "1", "2", "3")
MAX_PREDICTORS = 3
_MAX_LIST = 20
_SLACK_DIGITS = 12
_SPECIAL_FORMS = {"1": "%s", "0": "ln(%s)", "0.5": "sqrt(%s)", "-1": "1/%s"}


class SearchResult:
    """`tried` models were fitted and `skipped` could not be; `models` are the best."""

    def __init__(
        self,
        n: int,
        tried: int,
        skipped: int,
        models: "list[Found]",
        measure: "Callable[[list[Found]], None]",
    ) -> None:
        self.measure = measure
        self.n = n
        self.tried = tried
        self.skipped = skipped
        self.models = models


def search(
    rows: "Iterable[Sequence[object]]",
    columns: "Sequence[str]" = ("x", "y"),
    *,
    powers: "Sequence[object]" = DEFAULT_POWERS,
    column_powers: "dict[str, Sequence[object]] | None" = None,
    top: int = 20,
    relative: bool = False,
    progress: "Callable[[int], None] | None" = None,
    measured: "int | None" = None,
) -> SearchResult:
    """Rank every choice of one power for each column by r2. The last column is y.

    `rows` must be iterable again and again, like a list. `progress` is called often, with a
    percentage, and may raise to cancel. With `measured`, only so many models get their RMS error
    now, and the others from the result's `measure`.
    """
    names = list(columns)
    if not 2 <= len(names) <= MAX_PREDICTORS + 1:
        raise FitError("a search takes 1 to 3 predictors, not %d" % (len(names) - 1))
    if top < 1:
        raise FitError("top must be at least 1")
    lists = [checked_powers(powers)] * len(names)
    for name, own in (column_powers or {}).items():
        lists[find_column(names, name)] = checked_powers(own)
    result = _Search(rows, names, relative, progress).run(lists, top)
    result.measure(result.models[:measured])
    return result


def checked_powers(powers: "Sequence[object]") -> "list[Number]":
    exponents = {}
    for value in powers:
        try:
            exponent = to_number(value)
        except NumberError as error:
            raise NumberError("power %s: %s" % (value, error))
        if abs(exponent.num) > MAX_POWER * exponent.den or exponent.num * 10**6 % exponent.den:
            raise NumberError("a power must be from -20 to 20, with at most 6 decimals")
        exponents[exponent.text()] = exponent
    if not 0 < len(exponents) <= _MAX_LIST:
        raise FitError("a list must have 1 to 20 powers")
    return list(exponents.values())


def power_label(name: str, exponent: str) -> str:
    return _SPECIAL_FORMS.get(exponent, "%s^" + exponent) % name


class _Search:
    def __init__(
        self,
        rows: "Iterable[Sequence[object]]",
        names: "list[str]",
        relative: bool,
        progress: "Callable[[int], None] | None",
    ) -> None:
        self._rows = rows
        self._names = names
        self._relative = relative
        self._progress = progress
        self._variables = [Variable() for _ in names]
        self._n = 0
        self._done, self._work = 0, 1

    def run(self, lists: "list[list[Number]]", top: int) -> SearchResult:
        self._observe()
        if self._n <= len(lists):
            missing = len(lists) + 1 - self._n
            raise Undefined("needs %d more point%s" % (missing, "s" * (missing > 1)))
        groups = [self._transforms(column, powers) for column, powers in enumerate(lists)]
        responses = [[y] for y in groups[-1]] if self._relative else [groups[-1]]
        self._work = (2 * len(responses) + 1) * self._n
        models, unsolvable = self._rank(groups[:-1], responses, top)
        for model in models:
            labels = [
                power_label(column_label(self._names, column), transform.exponent.text())
                for column, transform in enumerate(model.transforms)
            ]
            model.formula = "%s ~ %s" % (labels[-1], " + ".join(labels[:-1]))
        asked = possible = 1
        for powers, group in zip(lists, groups):
            asked *= len(powers)
            possible *= len(group)
        tried = possible - unsolvable
        return SearchResult(self._n, tried, asked - tried, models, self._measure)

    def _measure(self, models: "list[Found]") -> None:
        """Give the models their RMS errors in plain y, in one pass over the rows."""
        unmeasured = [model for model in models if not model.has_rms()]
        if unmeasured:
            from .plainerror import measure_plain_errors  # only now, into the room of the sums

            self._done = self._work - self._n
            measure_plain_errors(unmeasured, self._scaled_rows())

    def _observe(self) -> None:
        for row in self._rows:
            self._n += 1
            if len(row) != len(self._names):
                raise FitError("row %d needs %d values" % (self._n, len(self._names)))
            for name, variable, value in zip(self._names, self._variables, row):
                try:
                    num, den = parse(value)
                except NumberError as error:
                    raise NumberError("row %d, column %s: %s" % (self._n, name, error))
                variable.observe(num, den)
            if self._relative and not num:
                raise DomainError("row %d, column %s: relative error of 0" % (self._n, name))
            self._advance()

    def _transforms(self, column: int, powers: "list[Number]") -> "list[Transform]":
        variable = self._variables[column]
        if variable.least == variable.greatest and len(variable.signs) == 1:
            raise Undefined(self._names[column] + " is constant")
        # Relative error can give the smallest values the most weight.
        slack = 0 if self._relative else _SLACK_DIGITS
        group = [Transform(variable, power, slack) for power in powers if variable.allows(power)]
        if self._relative and variable is self._variables[-1]:
            group = [transform for transform in group if transform.smallest()]  # ln(1) is 0
        if not group:
            raise Undefined("the values of %s allow none of its powers" % self._names[column])
        return group

    def _rank(
        self, predictors: "list[list[Transform]]", responses: "list[list[Transform]]", top: int
    ) -> "tuple[list[Found], int]":
        ranking = Ranking(top, self._advance)
        for response in responses:
            self._screen(predictors + [response], ranking)
            models = ranking.finish()
        if not models:
            raise Undefined("no model can be fitted: " + ranking.reason)
        return models, ranking.unsolvable

    def _screen(self, groups: "list[list[Transform]]", ranking: Ranking) -> None:
        sums = PowerSums(groups, self._n, self._relative)
        for values in self._scaled_rows():
            sums.add(values)
        ranking.start(sums)
        Screening(sums, ranking, lambda: self._advance(self._n // len(groups[0]))).run()

    def _scaled_rows(self) -> "Iterator[list[int]]":
        scales = [variable.scale for variable in self._variables]
        count = 0
        for row in self._rows:
            values = []
            for scale, value in zip(scales, row):
                num, den = parse(value)
                values.append(num * (scale // den))
            yield values
            count += 1
            self._advance(1)
        if count != self._n:
            raise FitError("a search reads its rows several times, and they changed")

    def _advance(self, steps: int = 0) -> None:
        self._done += steps
        if self._progress:
            self._progress(min(100, 100 * self._done // self._work))
