"""What earlier fits found out about the same rows, so that the next is quick."""

from pocketfit.exact.errors import FitError

if False:  # for the type checker
    from collections.abc import Sequence
    from typing import Any

    from pocketfit.data.rows import Rows
    from pocketfit.lines.linefit import LineFit
    from pocketfit.regression.modelsums import ModelSums
    from pocketfit.searches.compare import Outcome

    from .criteria import Found


class FitCache:
    """Sums and solutions that `solve` reuses. Its owner reports changes of the rows or spec."""

    def __init__(self) -> None:
        self.line_fit: "LineFit | None" = None
        self.pair = (0, 0)  # the columns of `line_fit`
        self.model_sums: "ModelSums | None" = None
        self.solutions: "dict[str, list[int]]" = {}  # of iterative fits, as plain integers
        self.line_models: "dict[str, Found]" = {}  # by criterion, for those that give a model
        self.drawing: "dict[str, Any]" = {}  # the plain data of a curve or the lines
        self.compared: "dict[str, Outcome]" = {}  # by name, in a comparison of curves under way

    def line_sums(self, rows: "Rows", pair: "tuple[int, int]") -> "LineFit":
        """Return the sums for the straight lines, from a pass over the rows if need be."""
        if not self.line_fit or pair != self.pair:
            from pocketfit.lines.linefit import LineFit

            fit, (x, y) = LineFit(), pair
            for row in rows.using([x, y]):
                fit.add(row[x], row[y])
            self.line_fit, self.pair = fit, pair
        return self.line_fit

    def forget_model(self) -> None:
        self.model_sums, self.solutions, self.line_models, self.drawing = None, {}, {}, {}
        self.compared = {}

    def change(self, old: "Sequence[str]", new: "Sequence[str]") -> None:
        """Follow the replacement of a row. An empty row stands for none."""
        line_fit, sums, (x, y) = self.line_fit, self.model_sums, self.pair
        self.line_fit = None  # until it is up to date, in case memory runs out
        self.forget_model()
        try:
            if line_fit and old:
                line_fit.remove(old[x], old[y])
            if line_fit and new:
                line_fit.add(new[x], new[y])
            self.line_fit = line_fit
            for row, step in ((old, -1), (new, 1)):
                if sums and row:
                    sums.change(row, step)
            self.model_sums = sums
        except FitError:
            pass  # the next pass over the rows names the one at fault
