"""`fit` without a model: the three lines."""

from pocketfit.errors import NumberError, Undefined
from pocketfit.linefit import LineFit
from pocketfit.names import choose_pair
from pocketfit.parsing import parse

from .arguments import Call, UsageError
from .output import WIDTH, Output, attempt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pockettable.table import Table


def lines_command(call: Call, table: "Table") -> None:
    ratio = _ratio(call)
    x, y = choose_pair(table.names, call.text("x"), call.text("y"), table.candidates())
    fit = LineFit()
    for row in table.rows([x, y]):
        fit.add(row[0], row[1])
    lines = [attempt(fit.y_on_x), attempt(fit.x_on_y), attempt(fit.orthogonal, ratio or 1)]
    if all(isinstance(line, Undefined) for line in lines):
        why = lines[0] if fit.n < 2 else "x is constant and y is constant"
        raise Undefined("no line from %d point%s: %s" % (fit.n, "s" * (fit.n != 1), why))
    if call.has("plot"):
        from pocketapp.views import LinesView

        from .picture import write_plot

        write_plot(call, LinesView(table.names, x, y, fit, ratio), table, [x, y])
    names = (table.names[x], table.names[y])
    output = Output(call)
    if output.is_json:
        output.json(_as_json(fit, lines, names, ratio or "1"))
        return
    from pocketapp.report import extreme_figures, layout, line_figures, line_table

    output.lines([output.title + "x is %s, y is %s" % names, ""])
    output.lines(line_table(fit, ratio, WIDTH, output.spell))
    output.lines([""])
    output.lines(layout(line_figures(fit, ratio), WIDTH, output.spell))
    output.lines(layout(extreme_figures(fit), WIDTH, output.spell))


def _ratio(call: Call) -> str:
    ratio = call.text("ratio")
    try:
        if ratio is None or parse(ratio)[0] > 0:
            return ratio or ""
    except NumberError:
        pass
    raise UsageError("--ratio takes a number above 0")


def _as_json(fit: LineFit, lines: "list[Any]", names: "tuple[str, str]", ratio: str) -> "Any":
    stats = fit.statistics()
    axes = [
        tuple(zip(("column", "mean", "min", "max"), values))
        for values in zip(names, stats.mean(), stats.minimum(), stats.maximum())
    ]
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
    if line.x:
        vertical = Undefined("the line is vertical")
        return (("slope", vertical), ("intercept", vertical), ("x", line.x))
    return (("slope", line.slope), ("intercept", line.intercept))
