"""The figures of the three lines."""

from pocketfit.exact.errors import Undefined
from pocketplot.text import flush_right

from .figures import figures, layout

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pocketfit.lines.linefit import Line, LineFit

    from .figures import Figure, Spell


LINE_NAMES = ("y on x", "x on y", "orthogonal")


def solve_line(fit: "LineFit", criterion: int, ratio: str) -> "Line":
    if criterion == 2:
        return fit.orthogonal(ratio or 1)
    return fit.x_on_y() if criterion else fit.y_on_x()


def line_table(fit: "LineFit", ratio: str, width: int, spell: "Spell") -> "Iterator[str]":
    """Slope and intercept of all three criteria together, rounded to fit."""
    indent = 10 if width > 34 else 6
    first = (width - indent) // 2
    second = width - indent - first
    yield flush_right("slope", indent + first) + flush_right("intercept", second)
    for criterion, name in enumerate(LINE_NAMES):
        name = (name + "    ")[:indent]
        try:
            line = solve_line(fit, criterion, ratio)
        except Undefined as reason:
            yield from layout([(name, str(reason))], width, spell)
            continue
        if line.slope is not None and line.intercept is not None:
            slope = flush_right(spell(line.slope, first - 1), first)
            yield name + slope + flush_right(spell(line.intercept, second - 1), second)
        elif line.x is not None:
            yield name + flush_right("x = " + spell(line.x, width - indent - 5), width - indent)


def line_figures(fit: "LineFit", ratio: str) -> "Iterator[Figure]":
    stats = fit.statistics()
    yield "n", str(fit.n)
    yield from figures("r", stats.r)
    yield from figures("r2", stats.r2)
    for criterion, name in enumerate(LINE_NAMES):
        try:
            line = solve_line(fit, criterion, ratio)
        except Undefined:
            continue
        yield name, None
        if line.x is not None:
            yield "x", line.x
        else:
            yield "slope", line.slope
            yield "intercept", line.intercept
        if criterion == 0:
            yield from figures("slope error", stats.slope_error)
            yield from figures("intercept error", stats.intercept_error)
            yield from figures("residual var.", stats.residual_variance)
        elif criterion == 2:
            if ratio:
                yield "Deming ratio", ratio
            yield from figures("direction x,direction y", stats.direction, ratio or 1)
            yield from figures("normal x,normal y", stats.normal, ratio or 1)
            yield from figures("distance", stats.distance, ratio or 1)
            yield from figures("dispersion", stats.dispersion, ratio or 1)
    yield "points", None
    yield from figures("mean x,mean y", stats.mean)
    yield from figures("moment xx,moment xy,moment yy", stats.moments)


def extreme_figures(fit: "LineFit") -> "Iterator[Figure]":
    yield from figures("min x,min y", fit.statistics().minimum)
    yield from figures("max x,max y", fit.statistics().maximum)
