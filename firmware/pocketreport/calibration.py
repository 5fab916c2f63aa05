"""The figures of a calibrated x."""

from pocketfit.exact.errors import Undefined

from .criteria import KEYS, MEDIAN, NAMES, YORK
from .figures import figures

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pocketfit.uncertainty.calibration import Calibration

    from .criteria import Lines
    from .figures import Figure

OUTSIDE = "outside the data's range"


def calibration_figures(found: "Calibration", name: str) -> "Iterator[Figure]":
    """All but x itself, which has this name."""
    try:
        yield "error of " + name, found.error()
    except Undefined as reason:
        yield "error of " + name, str(reason)
    if not found.is_inside:
        yield OUTSIDE, ""
    yield from figures("95% from,  to", found.interval)
    for other in found.solutions[1:]:
        yield "or " + name, other


def by_each_line(
    lines: "Lines", y: object, readings: int
) -> "Iterator[tuple[int, Calibration | Undefined]]":
    """With its criterion. York's line is left out, since it gives the main answer."""
    from pocketfit.lines.backwards import plain_calibration

    stats = lines.fit.statistics()
    for criterion in lines.criteria:
        try:
            if criterion == MEDIAN:
                yield criterion, plain_calibration(stats, y, lines.solve(MEDIAN))
            elif criterion != YORK:
                yield criterion, stats.calibrate(y, readings, KEYS[criterion], lines.ratio or 1)
        except Undefined as reason:
            yield criterion, reason


def other_lines_figures(lines: "Lines", y: object, readings: int) -> "Iterator[Figure]":
    for criterion, found in by_each_line(lines, y, readings):
        if isinstance(found, Undefined):
            yield "by " + NAMES[criterion], str(found)
        elif criterion or YORK in lines.criteria:
            yield "by " + NAMES[criterion], found.x
            if criterion != MEDIAN:
                yield from figures("  error", found.error)
