"""The steps before a fit, from a data set's settings: left-out rows, transforms and replicates."""

from pocketfit.data.names import short_label
from pocketfit.data.rowset import RowSet
from pocketfit.engine.preparation import Preparation
from pocketfit.exact.errors import FormulaError

if False:  # for the type checker
    from collections.abc import Callable, Sequence

    from pocketfit.uncertainty.weighting import Sigma

# The setting, the item in the menu, and the expression. A typed one is stored after an =.
TRANSFORMS = (
    ("square", "Square", "%s^2"),
    ("root", "Square root", "sqrt(%s)"),
    ("reciprocal", "1 over it", "1/%s"),
    ("ln", "ln", "ln(%s)"),
    ("log10", "log10", "log10(%s)"),
)


class Prepared:
    """`axes` are the columns x and y, and `sigmas` their error bars, which may all be derived.

    `text` returns a setting. One that cannot be used counts as unset.
    """

    def __init__(
        self,
        names: "list[str]",
        text: "Callable[[str], str]",
        pair: "tuple[int, int]",
        sigmas: "Sequence[Sigma]",
    ) -> None:
        others = [i for i in range(len(names)) if str(i) in text("replicates") and i not in pair]
        x = _wanted(names, [pair[0]], text("x_as"))
        y = _wanted(names, sorted(others + [pair[1]]), text("y_as"))
        for choice in ((x, y), (x, pair[1]), (pair[0], y), pair):
            self.preparation = Preparation(names, _usable_rows(text("left_out")), True)
            try:
                found = self.preparation.chosen(*choice)
                break
            except FormulaError:
                continue
        self.axes = found[0] or 0, found[1] or 0
        self.sigmas = self.preparation.sigmas(sigmas, self.axes)
        try:
            if text("where"):
                self.preparation.keep_where(text("where"), self.axes)
        except FormulaError:
            pass


def _wanted(names: "list[str]", columns: "list[int]", form: str) -> "str | int":
    if form.startswith("="):
        return form[1:]
    patterns = [pattern for name, _, pattern in TRANSFORMS if name == form]
    if not (patterns or columns[1:]):
        return columns[0]
    return ",".join((patterns + ["%s"])[0] % short_label(names, column) for column in columns)


def _usable_rows(text: str) -> str:
    try:
        return str(RowSet(text))
    except FormulaError:
        return ""
