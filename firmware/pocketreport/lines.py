"""The figures of the straight lines."""

from pocketfit.exact.errors import Undefined
from pocketplot.text import flush_right

from .criteria import KEYS, MEDIAN, NAMES, ORTHOGONAL, Y_ON_X, YORK
from .figures import figures, layout

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pocketfit.lines.linefit import LineFit

    from .criteria import Lines
    from .figures import Figure, Spell


def line_table(lines: "Lines", width: int, spell: "Spell") -> "Iterator[str]":
    """Slope and intercept of all the criteria together, rounded to fit."""
    indent = 10 if width > 34 else 6
    first = (width - indent) // 2
    second = width - indent - first
    yield flush_right("slope", indent + first) + flush_right("intercept", second)
    for criterion in lines.criteria:
        name = (NAMES[criterion] + " " * indent)[:indent]
        try:
            line = lines.solve(criterion)
        except Undefined as reason:
            yield from layout([(name, str(reason))], width, spell)
            continue
        if line.slope is not None and line.intercept is not None:
            slope = flush_right(spell(line.slope, first - 1), first)
            yield name + slope + flush_right(spell(line.intercept, second - 1), second)
        elif line.x is not None:
            yield name + flush_right("x = " + spell(line.x, width - indent - 5), width - indent)


def line_figures(lines: "Lines") -> "Iterator[Figure]":
    stats = lines.fit.statistics()
    for criterion in lines.criteria[YORK:]:
        yield from _own_figures(lines, criterion)
    if lines.more:
        yield "correlation", None
    yield "n", str(lines.fit.n)
    yield from figures("r", stats.r)
    yield from figures("r2", stats.r2)
    for criterion in lines.criteria[:YORK]:
        yield from _own_figures(lines, criterion)
    yield "points", None
    yield from figures("mean x,mean y", stats.mean)
    yield from figures("moment xx,moment xy,moment yy", stats.moments)


def extreme_figures(fit: "LineFit") -> "Iterator[Figure]":
    yield from figures("min x,min y", fit.statistics().minimum)
    yield from figures("max x,max y", fit.statistics().maximum)


def _own_figures(lines: "Lines", criterion: int) -> "Iterator[Figure]":
    stats, ratio = lines.fit.statistics(), lines.ratio or 1
    try:
        line = lines.solve(criterion)
    except Undefined:
        return  # the table says why
    yield "median-median" if criterion == MEDIAN else NAMES[criterion], None
    if line.x is not None:
        yield "x", line.x
    else:
        yield "slope", line.slope
        yield "intercept", line.intercept
        if criterion < YORK:
            yield from figures("slope error,intercept error", stats.errors, KEYS[criterion], ratio)
    if criterion == Y_ON_X:
        yield from figures("residual var.", stats.residual_variance)
    elif criterion == ORTHOGONAL:
        if lines.ratio:
            yield "Deming ratio", lines.ratio
        yield from figures("direction x,direction y", stats.direction, ratio)
        yield from figures("normal x,normal y", stats.normal, ratio)
        yield from figures("distance", stats.distance, ratio)
        yield from figures("dispersion", stats.dispersion, ratio)
    elif criterion == YORK:
        from .scatter import chi2_figures

        yield "slope error", line.slope_error()
        yield "intercept error", line.intercept_error()
        yield from chi2_figures(line)
