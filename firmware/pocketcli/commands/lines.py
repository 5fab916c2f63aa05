"""`fit` without a model: the three lines, and York's and the robust one if they are asked for."""

from pocketcli.console.messages import UsageError
from pocketcli.console.output import attempt, chi2_members, several
from pocketcli.console.source import chosen_pair, with_table
from pocketfit.exact.errors import NumberError, Undefined
from pocketfit.exact.number import parse
from pocketfit.lines.linefit import LineFit
from pocketreport.criteria import KEYS, MEDIAN, ORTHOGONAL, Y_ON_X, YORK, Lines

from .report import Report

if False:  # for the type checker
    from collections.abc import Iterable, Iterator
    from typing import Any

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members, Output
    from pocketreport.views import View
    from pockettable.table import Table

_ERRORS = ("slope_error", "intercept_error")


def lines_command(call: "Call") -> None:
    ratio = _ratio(call)
    if not call.has("sigma-y"):
        call.forbid("predict residuals view", "is for a model or York's line")
    with_table(call, lambda table: _LinesReport(call, table, ratio)).deliver()


def three_lines(points: "Iterable[list[str]]", ratio: str) -> Lines:
    fit = LineFit()
    for point in points:
        fit.add(point[0], point[1])
    reasons = [attempt(fit.y_on_x), attempt(fit.x_on_y)]
    if all(isinstance(reason, Undefined) for reason in reasons):
        why = reasons[0] if fit.n < 2 else "%s and %s" % tuple(reasons)
        raise Undefined("no line from %d point%s: %s" % (fit.n, "s" * (fit.n != 1), why))
    return Lines(fit, ratio, {})


class _LinesReport(Report):
    """While its table is open, it is also the points."""

    lines: Lines
    _model: "Any" = None  # York's line or else y on x, or why there is none

    def __init__(self, call: "Call", table: "Table", ratio: str) -> None:
        super().__init__(call)
        self._table, self._columns = table, table.names
        if call.has("sigma-y calibrate band"):
            from .york import fit_line

            self.survey, self._model = fit_line(call, table)
            self._pair = (self.survey.model.predictors[0], self.survey.model.y)
        else:
            self._pair = chosen_pair(call, table, [])
        fit, more = three_lines(self, ratio).fit, {}
        if call.has("sigma-y"):
            more[YORK] = self._model
        if call.has("robust"):
            from pocketfit.lines.median import median_median

            more[MEDIAN] = attempt(median_median, self)
        self.lines = Lines(fit, ratio, more)
        del self._table

    def __iter__(self) -> "Iterator[list[str]]":
        x, y = self._pair
        if not self.survey:
            return self._table.rows([x, y])
        return ([row[x], row[y]] for row in self.rows(self._table))

    def model(self) -> "Any":
        if isinstance(self._model, Undefined):
            raise self._model
        return self._model

    def rows(self, table: "Table") -> "Iterable[list[str]]":
        return super().rows(table) if self.survey else table.whole_rows(list(self._pair))

    def view(self) -> "View":
        if self.call.has("view"):
            return super().view()
        from pocketreport.linesview import LinesView

        return LinesView(self._columns, self._pair[0], self._pair[1], self.lines)

    def text(self, output: "Output") -> "Iterator[str]":
        from pocketreport.figures import against
        from pocketreport.lines import extreme_figures, lines_report

        page, fit = output.page(), self.lines.fit
        yield output.title + against(self._names(), fit.n)
        yield from lines_report(self.lines, self._names(), page)
        yield from page.indented(page.figures(extreme_figures(fit)))

    def members(self) -> "Members":
        lines, stats = self.lines, self.lines.fit.statistics()
        axes = [
            tuple(zip(("column", "mean", "min", "max"), values))
            for values in zip(self._names(), stats.mean(), stats.minimum(), stats.maximum())
        ]
        return (
            ("n", lines.fit.n),
            ("x", axes[0]),
            ("y", axes[1]),
            ("moments", tuple(zip(("xx", "xy", "yy"), stats.moments()))),
            ("r", attempt(stats.r)),
            ("r2", attempt(stats.r2)),
            ("lines", tuple((KEYS[one], _line_members(lines, one)) for one in lines.criteria)),
        )

    def _names(self) -> "tuple[str, ...]":
        return tuple(self._columns[column] for column in self._pair)


def _ratio(call: "Call") -> str:
    ratio = call.text("ratio")
    try:
        if ratio is None or parse(ratio)[0] > 0:
            return ratio or ""
    except NumberError:
        pass
    raise UsageError("--ratio takes a number above 0")


def _line_members(lines: Lines, criterion: int) -> "Members":
    line, stats, ratio = attempt(lines.solve, criterion), lines.fit.statistics(), lines.ratio or 1
    x = getattr(line, "x", None)
    if x is not None:
        line = Undefined("the line is vertical")
    is_missing = isinstance(line, Undefined)
    members: "Members" = (
        ("slope", line if is_missing else line.slope),
        ("intercept", line if is_missing else line.intercept),
    )
    members += () if x is None else (("x", x),)
    if criterion == Y_ON_X:
        members += (("residual_variance", attempt(stats.residual_variance)),)
    if criterion < YORK:
        members += tuple(zip(_ERRORS, several(2, stats.errors, KEYS[criterion], ratio)))
    if criterion == ORTHOGONAL:
        members += (
            ("direction", attempt(lambda: list(stats.direction(ratio)))),
            ("normal", attempt(lambda: list(stats.normal(ratio)))),
            ("distance", attempt(stats.distance, ratio)),
            ("dispersion", attempt(stats.dispersion, ratio)),
        )
    elif criterion == YORK and is_missing:
        members += tuple((key, line) for key in _ERRORS + ("chi2", "dof", "p_value"))
    elif criterion == YORK:
        members += tuple(zip(_ERRORS, reversed(line.std_errors()))) + chi2_members(line)
    return members
