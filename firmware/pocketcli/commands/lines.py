"""`fit` without a model: the three lines."""

from pocketcli.console.messages import UsageError
from pocketcli.console.output import WIDTH, Output, attempt
from pocketcli.console.source import with_table
from pocketfit.exact.errors import NumberError, Undefined
from pocketfit.exact.number import parse
from pocketfit.formula.columns import choose_pair
from pocketfit.lines.linefit import LineFit
from pocketreport.figures import layout
from pocketreport.lines import extreme_figures, line_figures, line_table
from pocketreport.views import LinesView

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pocketcli.console.arguments import Call
    from pockettable.table import Table


def lines_command(call: "Call") -> None:
    ratio = _ratio(call)
    fit, names = with_table(call, lambda table: _gather(call, table, ratio))
    _print(call, fit, names, ratio)


def _gather(call: "Call", table: "Table", ratio: str) -> "tuple[LineFit, tuple[str, str]]":
    x, y = choose_pair(table.names, call.text("x"), call.text("y"), table.candidates())
    fit = LineFit()
    for row in table.rows([x, y]):
        fit.add(row[0], row[1])
    try:
        fit.y_on_x()
    except Undefined as first:
        try:
            fit.x_on_y()
        except Undefined as second:
            why = first if fit.n < 2 else "%s and %s" % (first, second)
            raise Undefined("no line from %d point%s: %s" % (fit.n, "s" * (fit.n != 1), why))
    if call.has("plot"):
        from pocketcli.console.picture import write_plot

        view = LinesView(table.names, x, y, fit, ratio)
        write_plot(call, view, lambda: table.whole_rows([x, y]))
    return fit, (table.names[x], table.names[y])


def _ratio(call: "Call") -> str:
    ratio = call.text("ratio")
    try:
        if ratio is None or parse(ratio)[0] > 0:
            return ratio or ""
    except NumberError:
        pass
    raise UsageError("--ratio takes a number above 0")


def _print(call: "Call", fit: LineFit, names: "tuple[str, str]", ratio: str) -> None:
    output = Output(call)
    if output.is_json:
        output.json(_as_json(fit, names, ratio or "1"))
        return
    output.lines([output.title + "x is %s, y is %s" % names, ""])
    output.lines(line_table(fit, ratio, WIDTH, output.spell))
    output.lines([""])
    output.lines(layout(line_figures(fit, ratio), WIDTH, output.spell))
    output.lines(layout(extreme_figures(fit), WIDTH, output.spell))


def _as_json(fit: LineFit, names: "tuple[str, str]", ratio: str) -> "Any":
    stats = fit.statistics()
    axes = [
        tuple(zip(("column", "mean", "min", "max"), values))
        for values in zip(names, stats.mean(), stats.minimum(), stats.maximum())
    ]
    lines = [attempt(fit.y_on_x), attempt(fit.x_on_y), attempt(fit.orthogonal, ratio)]
    members = [_line_members(line) for line in lines]
    members[0] += (
        ("residual_variance", attempt(stats.residual_variance)),
        ("slope_error", attempt(stats.slope_error)),
        ("intercept_error", attempt(stats.intercept_error)),
    )
    members[2] += (
        ("direction", attempt(lambda: list(stats.direction(ratio)))),
        ("normal", attempt(lambda: list(stats.normal(ratio)))),
        ("distance", attempt(stats.distance, ratio)),
        ("dispersion", attempt(stats.dispersion, ratio)),
    )
    return (
        ("n", fit.n),
        ("x", axes[0]),
        ("y", axes[1]),
        ("moments", tuple(zip(("xx", "xy", "yy"), stats.moments()))),
        ("r", attempt(stats.r)),
        ("r2", attempt(stats.r2)),
        ("lines", tuple(zip(("y_on_x", "x_on_y", "orthogonal"), members))),
    )


def _line_members(line: "Any") -> "tuple[tuple[str, object], ...]":
    if isinstance(line, Undefined):
        return (("slope", line), ("intercept", line))
    if line.x is not None:
        vertical = Undefined("the line is vertical")
        return (("slope", vertical), ("intercept", vertical), ("x", line.x))
    return (("slope", line.slope), ("intercept", line.intercept))
