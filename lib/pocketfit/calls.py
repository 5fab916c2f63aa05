"""The public calls that read their rows more than once. Each hands a job to the engine.

`rows` must be a list, or something else that can be looped over again. `progress` is called often
with a percentage, and may raise to stop the job.
"""

from pocketfit.data.rows import listed
from pocketfit.data.steps import finish
from pocketfit.engine.preparation import Preparation
from pocketfit.engine.selection import DEFAULT_POWERS, best_curves, best_degrees, best_powers
from pocketfit.engine.solve import solve
from pocketfit.engine.spec import CURVE, FitSpec, curve_names, written_spec
from pocketfit.exact.errors import FormulaError
from pocketfit.exact.number import Number
from pocketfit.lines.median import median_line
from pocketfit.uncertainty.errorbars import ErrorBars, to_weighting

if False:  # for the type checker
    from collections.abc import Iterable, Sequence

    from pocketfit.curves.fittedcurve import FittedCurve
    from pocketfit.data.rows import Cells, Progress
    from pocketfit.engine.result import Result
    from pocketfit.lines.threelines import Line
    from pocketfit.lines.york import YorkLine
    from pocketfit.searches.compare import Candidate
    from pocketfit.searches.degrees import Degrees
    from pocketfit.searches.powers import SearchResult


def fit_table(
    rows: "Iterable[Cells]",
    columns: "Sequence[str]" = ("x", "y"),
    model: "str | int | None" = None,
    *,
    x: "str | int | None" = None,
    y: "str | int | None" = None,
    where: str = "",
    exclude: "str | Iterable[int]" = "",
    weights: "str | None" = None,
    relative: bool = False,
    sigma_y: object = None,
    sigma_x: object = None,
    line: str = "",
    ratio: object = None,
    direct: bool = False,
    start: "dict[str, object] | None" = None,
    fix: "dict[str, object] | None" = None,
    bounds: "dict[str, object] | None" = None,
    derive: "str | Sequence[str]" = (),
    skip_bad: bool = False,
    progress: "Progress" = None,
) -> "Result":
    """Do a whole job, from raw rows to derived results. The arguments are as `fit`'s flags."""
    excluded = exclude if isinstance(exclude, str) else ",".join(map(str, exclude))
    preparation = Preparation(columns, excluded)
    names, pair = preparation.names, preparation.chosen(x, y)
    weighting = to_weighting(list(columns), weights, relative, sigma_y, sigma_x)
    if sigma_y is not None:
        spec = FitSpec(names, x=pair[0], y=pair[1], weighting=weighting)
        across, up = preparation.sigmas(spec.sigmas(), spec.pair())
        weighting = ErrorBars(up, across)
    if model is None and (weights is not None or relative):
        model = "linear"
    if model is not None and (line or ratio is not None or sigma_x is not None):
        raise FormulaError("line, ratio and sigma_x are for the straight lines, with no model")
    spec = written_spec(
        model,
        names,
        pair[0],
        pair[1],
        preparation=preparation,
        weighting=weighting,
        direct=direct,
        start=start,
        fix=fix,
        bounds=bounds,
        line=line,
        ratio="" if ratio is None else Number(ratio).text(40),
        derive=[derive] if isinstance(derive, str) else derive,
        predicts=True,
        skip_bad=skip_bad,
    )[0]
    if spec.kind != CURVE and (start or fix or bounds):
        raise FormulaError("start, fix and bounds are for a curve or an equation with =")
    if any((column or 0) >= len(columns) and column not in spec.columns() for column in pair):
        raise FormulaError("the model names its own columns, so x and y cannot be expressions")
    if where:
        preparation.keep_where(where, spec.axes())
    result = finish(solve(spec, listed(rows, progress)))
    result.model()  # which raises the reason, if there is no line
    result.check_derived()
    return result


class CurveFit:
    """Nonlinear least squares. `model` is an equation, or a name that takes the columns x and y.

    `start` and `fix` give values by the parameters' names, and `bounds` pairs of ends.
    """

    def __init__(
        self,
        model: str,
        columns: "Sequence[str]" = ("x", "y"),
        *,
        x: "str | int | None" = None,
        y: "str | int | None" = None,
        start: "dict[str, object] | None" = None,
        fix: "dict[str, object] | None" = None,
        bounds: "dict[str, object] | None" = None,
        weights: "str | None" = None,
        relative: bool = False,
        sigma_y: object = None,
    ) -> None:
        weighting = to_weighting(list(columns), weights, relative, sigma_y)
        self._spec, notices = written_spec(
            model,
            columns,
            x,
            y,
            direct=True,
            weighting=weighting,
            start=start,
            fix=fix,
            bounds=bounds,
        )
        if self._spec.kind != CURVE:
            raise FormulaError("give an equation, or one of " + ", ".join(curve_names(True)))
        self.parameter_names = self._spec.curve().parameter_names
        self.notices = notices + self._spec.model().notices

    def solve(self, rows: "Iterable[Cells]", progress: "Progress" = None) -> "FittedCurve":
        return finish(solve(self._spec, listed(rows, progress))).model()  # type: ignore[return-value]


def york(
    rows: "Iterable[Cells]",
    columns: "Sequence[str]" = ("x", "y", "sx", "sy"),
    *,
    x: "str | int | None" = None,
    y: "str | int | None" = None,
    sigma_x: object = "sx",
    sigma_y: object = "sy",
    progress: "Progress" = None,
) -> "YorkLine":
    """Fit a line with errors in x and y. A sigma is a column's name, or one number for all."""
    bars = to_weighting(list(columns), None, False, sigma_y, sigma_x)
    spec = FitSpec(columns, x=x, y=y, weighting=bars)
    return finish(solve(spec, listed(rows, progress))).model()  # type: ignore[return-value]


def median_median(points: "Iterable[Cells]") -> "Line":
    """Fit the robust line of school calculators to (x, y) points."""
    return finish(median_line(points, {}))


def search(
    rows: "Iterable[Cells]",
    columns: "Sequence[str]" = ("x", "y"),
    *,
    powers: "Sequence[object]" = DEFAULT_POWERS,
    column_powers: "dict[str, Sequence[object]] | None" = None,
    top: int = 20,
    relative: bool = False,
    progress: "Progress" = None,
    rank: str = "r2",
    measured: "int | None" = None,
    with_rival: bool = False,
) -> "SearchResult":
    """Rank every choice of one power for each column. The last column is y."""
    steps = best_powers(
        listed(rows, progress),
        list(columns),
        powers=powers,
        column_powers=column_powers,
        top=top,
        relative=relative,
        rank=rank,
        measured=measured,
        with_rival=with_rival,
    )
    return finish(steps)


def best_degree(
    points: "Iterable[Cells]",
    lowest: int = 1,
    highest: int = 5,
    *,
    columns: "Sequence[str]" = ("x", "y"),
    relative: bool = False,
) -> "Degrees":
    """Fit polynomials of each degree from `lowest` to `highest` to (x, y) points."""
    return best_degrees(listed(points), list(columns), lowest, highest, relative)


def best_curve(
    rows: "Iterable[Cells]",
    columns: "Sequence[str]" = ("x", "y"),
    *,
    x: "str | int | None" = None,
    y: "str | int | None" = None,
    weights: "str | None" = None,
    relative: bool = False,
    sigma_y: object = None,
    progress: "Progress" = None,
) -> "list[Candidate]":
    """Fit every named model. The best comes first, and last those that cannot be ranked."""
    weighting = to_weighting(list(columns), weights, relative, sigma_y)
    spec = FitSpec(columns, x=x, y=y, weighting=weighting)
    return finish(best_curves(spec, listed(rows, progress)))
