"""The passes over the rows that a model needs."""

from pocketfit.data.rows import Refusals
from pocketfit.exact.errors import DomainError, FitError
from pocketfit.exact.number import Number

from .modelsums import ModelSums

if False:  # for the type checker
    from collections.abc import Iterable, Iterator

    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps
    from pocketfit.formula.expression import Row
    from pocketfit.formula.model import Model
    from pocketfit.uncertainty.weighting import Weighting

    WeightedRows = Iterable[tuple[Row, Number]]

_FEW_ROWS = 32
_USUAL_PASSES = 4  # after which the progress bar is half way


def summed(model: "Model", weighting: "Weighting", rows: "Rows") -> "Steps[ModelSums]":
    """Sum the rows. One that the model cannot take is an error."""
    sums, refusals = yield from _best_variant(model, weighting, rows)
    if refusals.count:
        raise refusals.error()
    rows.left_out.weightless = sums.weightless
    return sums


def usable_rows(model: "Model", weighting: "Weighting", rows: "Rows") -> "Steps[Rows]":
    """Return the rows that the model can take, and note the others as left out."""
    rows = rows.using(model.columns() + weighting.columns)
    sums, refusals = yield from _best_variant(model, weighting, rows)
    rows.left_out.refusals.include(refusals)
    return rows.where(sums.takes) if refusals.count else rows


def within_domain(model: "Model", weighting: "Weighting", rows: "Rows") -> "Rows":
    """Return the rows that have a residual. One of weight 0 may lie outside the model's domain."""
    rows = rows.using(model.columns() + weighting.columns)
    if weighting.rule is None:
        return rows
    return rows.where(ModelSums(model, weighting).takes)


def with_weights(model: "Model", weighting: "Weighting", rows: "Rows") -> "WeightedRows":
    """Return an iterator over the rows whose weight is not 0, each with its weight.

    It reports no progress, since it runs deep in a prediction, where a Pico has little stack left.
    """
    sums = ModelSums(model, weighting)

    def weighed(row: "Row") -> "tuple[Row, Number] | None":
        if weighting.leaves_out(row):
            return None
        return row, weighting.weight(model, row, Number(0), sums.calculator)

    return filter(None, map(weighed, map(sums.row, rows.using(sums.used).unmetered())))


class ParsedRows:
    """The summed rows as Numbers, for a fit that makes an unknown number of passes.

    A few rows are kept parsed between passes, unless there will be only one.
    """

    def __init__(self, sums: ModelSums, rows: "Rows", is_read_once: bool = False) -> None:
        self._sums = sums
        self._source = rows.using(sums.used).unmetered()
        self._done = 0
        self._should_keep = sums.n <= _FEW_ROWS and not is_read_once
        self._kept: "list[Row]" = []

    def rows(self) -> "Iterator[Row]":
        """Make one pass."""
        count, kept = 0, []
        for row in self._kept or map(self._sums.row, self._source):
            if self._sums.weighting.leaves_out(row):
                continue
            count += 1
            self._done += 1
            self.tick()
            if self._should_keep:
                kept.append(row)
            yield row
        if count != self._sums.n:
            raise FitError("this fit reads its rows many times, and they changed")
        self._kept = kept

    def tick(self) -> None:
        """Report progress, which nears 100% but never gets there."""
        if self._source.progress:
            self._source.progress(100 * self._done // (self._done + _USUAL_PASSES * self._sums.n))


def _best_variant(
    model: "Model", weighting: "Weighting", rows: "Rows"
) -> "Steps[tuple[ModelSums, Refusals]]":
    """Sum the rows that the model can take. Under ln, y gets the sign that most rows have."""
    best = None
    for variant in model.variants():
        sums = ModelSums(variant, weighting)
        refusals = add_rows(sums, rows)
        yield
        if not best or refusals.count < best[1].count:
            best = sums, refusals
        if refusals.count <= sums.n:
            break
    return best or (sums, refusals)


def add_rows(sums: ModelSums, rows: "Rows") -> Refusals:
    """Make one pass. Return the rows that the model could not take."""
    refusals, rows = Refusals(), rows.using(sums.used)
    for cells in rows:
        try:
            sums.change(cells, 1, rows.number)
        except DomainError as error:
            refusals.note(rows.line, str(error))
    return refusals
