"""Results as labelled figures, laid out as lines of text for a screen, a file or a terminal."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketplot.text import flush_right, wrapped

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any

    from pocketfit.lines.linefit import Line, LineFit

    # A label with its value or the reason why there is none; with None, a heading.
    Figure = tuple[str, Number | str | None]
    Spell = Callable[[Number, int], str]

LINE_NAMES = ("y on x", "x on y", "orthogonal")


def solve_line(fit: "LineFit", criterion: int, ratio: str) -> "Line":
    if criterion == 2:
        return fit.orthogonal(ratio or 1)
    return fit.x_on_y() if criterion else fit.y_on_x()


def figures(labels: str, compute: "Callable[..., Any]", *arguments: object) -> "Iterable[Figure]":
    """The values of one call under labels split by commas, or the reason it has none."""
    names = labels.split(",")
    try:
        values = compute(*arguments)
    except Undefined as reason:
        return [(name, str(reason)) for name in names]
    return zip(names, [values] if isinstance(values, Number) else values)


def layout(items: "Iterable[Figure]", width: int, spell: "Spell") -> "Iterator[str]":
    """A value that has no room beside its label goes below it, so that no digit is lost."""
    for label, value in items:
        if value is None:
            yield from wrapped(label + ":", width)
            continue
        text = value if isinstance(value, str) else spell(value, width)
        if len(label) + len(text) < width or not text and len(label) <= width:
            yield label + flush_right(text, width - len(label))
        else:
            yield from wrapped(label, width)
            for line in wrapped(text, width) if text else ():
                yield flush_right(line, width)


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
        if line.slope and line.intercept:
            slope = flush_right(spell(line.slope, first - 1), first)
            yield name + slope + flush_right(spell(line.intercept, second - 1), second)
        elif line.x:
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
        if line.x:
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
