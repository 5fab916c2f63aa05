"""The table of criteria for a straight line. Reports, JSON, legends and menus loop over it."""

if False:  # for the type checker
    from collections.abc import Callable

    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps
    from pocketfit.lines.threelines import Line
    from pocketfit.regression.fitted import FittedModel

    from .spec import FitSpec

    Solutions = dict[str, list[int]]
    Found = tuple[Line, FittedModel | None]  # the model, if there is one, gives the line's errors
    Fitter = Callable[[FitSpec, Rows, Solutions], Steps[Found]]

ERROR_BARS = "error bars"  # in place of an option: the line is fitted whenever there are some


class Criterion:
    """`key` names it in JSON. `labels` are its name and shorter forms for legends, with commas.

    Without a `fit`, the line is LineFit's method of that key. With an `option`, it is fitted only
    when asked for: that word is a switch in the app, and a flag whose help is the `summary`.
    """

    def __init__(
        self,
        key: str,
        labels: str,
        fit: "Fitter | None" = None,
        option: str = "",
        summary: str = "",
    ) -> None:
        self.key, self.labels, self.fit, self.option = key, labels.split(","), fit, option
        self.name, self.summary = self.labels[0], summary or "the %s line" % self.labels[0]

    def is_wanted(self, spec: "FitSpec") -> bool:
        if self.option == ERROR_BARS:
            return spec.has_error_bars
        return not self.option or self.option in spec.options or self.key == spec.line


def _york(spec: "FitSpec", rows: "Rows", solutions: "Solutions") -> "Steps[Found]":
    from pocketfit.lines.york import york_line

    model = yield from york_line(spec.model(), spec.weighting(), rows, solutions)
    return model.line(), model


def _median(spec: "FitSpec", rows: "Rows", solutions: "Solutions") -> "Steps[Found]":
    from pocketfit.lines.median import median_line

    return (yield from median_line(rows.picking(list(spec.pair())), solutions)), None


# A row's index is its line style, and is in the names of stored settings. So add rows at the end.
CRITERIA = [
    Criterion("y_on_x", "y on x,y on x,y|x,yx"),
    Criterion("x_on_y", "x on y,x on y,x|y,xy"),
    Criterion("orthogonal", "orthogonal,orthog,orth,or"),
    Criterion("york", "York", _york, ERROR_BARS),
    Criterion(
        "median_median",
        "median,med",
        _median,
        "robust",
        "the median-median line, which a few wild points do not move",
    ),
]


def line_keys() -> "list[str]":
    return [one.key for one in CRITERIA]


def line_options() -> "list[str]":
    """Return the words that switch on further lines."""
    return [one.option for one in CRITERIA if one.option not in ("", ERROR_BARS)]
