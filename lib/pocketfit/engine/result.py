"""The result of a fit. Showing it, drawing it and predicting from it need no solver."""

from pocketfit.exact.errors import FitError, FormulaError, Undefined

if False:  # for the type checker
    from collections.abc import Callable, Iterable

    from pocketfit.data.rows import Rows
    from pocketfit.lines.linefit import LineFit
    from pocketfit.lines.plane import Plane
    from pocketfit.lines.statistics import Statistics
    from pocketfit.regression.fitted import FittedModel
    from pocketfit.uncertainty.unknowns import Unknown

    from .derivedresults import Derived
    from .fittedlines import Lines
    from .spec import FitSpec


class Result:
    """A solved fit: `lines`, a `plane` or a model, as the spec asked. `rows` are those fitted."""

    n = 0
    source: "Rows"  # before any were left out
    line_sums: "Callable[[], LineFit]"  # of x and y
    lines: "Lines | None" = None
    plane: "Plane | None" = None
    fitted: "FittedModel | FitError" = Undefined("no model was fitted")  # or why not

    def __init__(self, spec: "FitSpec", rows: "Rows") -> None:
        self.spec, self.rows = spec, rows

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, "model derived")

    def model(self) -> "FittedModel":
        """Return the model that predicts, or raise the reason why there is none."""
        if isinstance(self.fitted, FitError):
            raise self.fitted
        return self.fitted

    def statistics(self) -> "Statistics":
        """Return the plain means, sums and deviations of x and y."""
        return self.line_sums().statistics()

    def left_out(self) -> "Iterable[int]":
        """Yield the numbers of the rows that were left out by number or by the condition."""
        preparation = self.spec.preparation
        return preparation.left_out_numbers(self.source) if preparation else ()

    def derived(self) -> "list[Derived]":
        """Return the results that the spec asks to derive from the parameters."""
        if not self.spec.derive:
            return []
        from pocketfit.engine.derivedresults import derived_results

        return derived_results(self.model(), self.spec.derive)

    def check_derived(self) -> None:
        """Raise FormulaError if a derived result is wrongly written."""
        for one in self.derived():
            if isinstance(one.fault, FormulaError):
                raise FormulaError("%s: %s" % (one.name, one.fault))

    def unknowns(self, readings: "Iterable[tuple[str, object]]") -> "list[Unknown]":
        """Calibrate (label, y) pairs. Readings with the same label are replicates."""
        from pocketfit.uncertainty.unknowns import grouped

        return grouped(readings, self.model().calibrate)
