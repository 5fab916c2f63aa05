"""Print the three lines."""

from pocketfit.exact.errors import Undefined

from .output import WIDTH, Output, attempt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pocketfit.lines.linefit import LineFit

    from .arguments import Call


def print_lines(call: "Call", fit: "LineFit", names: "tuple[str, str]", ratio: str) -> None:
    output = Output(call)
    if output.is_json:
        output.json(_as_json(fit, names, ratio or "1"))
        return
    from pocketapp.report import extreme_figures, layout, line_figures, line_table

    output.lines([output.title + "x is %s, y is %s" % names, ""])
    output.lines(line_table(fit, ratio, WIDTH, output.spell))
    output.lines([""])
    output.lines(layout(line_figures(fit, ratio), WIDTH, output.spell))
    output.lines(layout(extreme_figures(fit), WIDTH, output.spell))


def _as_json(fit: "LineFit", names: "tuple[str, str]", ratio: str) -> "Any":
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
    if line.x:
        vertical = Undefined("the line is vertical")
        return (("slope", vertical), ("intercept", vertical), ("x", line.x))
    return (("slope", line.slope), ("intercept", line.intercept))
