"""The weighting that a call asks for, and the first pass over a table's rows."""

from pocketcli.console.messages import tell
from pocketfit.exact.errors import FitError
from pocketfit.regression.modelsums import gather
from pocketfit.uncertainty.weighting import to_weighting

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketcli.console.arguments import Call
    from pocketfit.regression.modelsums import ModelSums
    from pocketfit.uncertainty.weighting import Weighting
    from pockettable.table import Table


def chosen_weighting(call: "Call", table: "Table") -> "Weighting":
    if not call.has("sigma-y"):
        return to_weighting(table.names, call.text("weights"), call.has("relative"), None)
    from pocketfit.uncertainty.weighting import ErrorBars, to_sigma

    sigma_y, sigma_x = [
        to_sigma(table.names, (["0"] + call.all(flag))[-1]) for flag in ("sigma-y", "sigma-x")
    ]
    bars = ErrorBars(sigma_y, sigma_x)
    table.may_be_empty = bars.columns  # so that a row with no sigma is an error, and not left out
    return bars


class Survey:
    """`fit` has the sums of the rows that it can take. `skips` says whether there are others."""

    def __init__(self, call: "Call", table: "Table", blank: "ModelSums") -> None:
        self._table, self._used = table, blank.used
        self.fit, refusals = gather(blank, self.read)
        self.skips = refusals.count > 0
        if self.skips:
            if not call.has("skip-bad"):
                first = "%s (line %d)%s" % (refusals.reason, refusals.places[0], refusals.others())
                raise FitError(first + "; --skip-bad leaves such rows out")
            tell(refusals.notice())
        if self.fit.weightless:
            tell("rows of weight 0 left out: %d" % self.fit.weightless)

    def read(self) -> "Iterator[tuple[int, list[str]]]":
        for row in self._table.whole_rows(self._used):
            yield self._table.line, row
