"""The figures of a predicted y, and of a calibrated x."""

from pocketfit.exact.errors import Undefined

from .criteria import KEYS, MEDIAN, NAMES, YORK
from .figures import figures

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketfit.uncertainty.calibration import Calibration

    from .criteria import Lines
    from .figures import Figure, Page

OUTSIDE = "outside the data's range"


def calibration_figures(found: "Calibration", name: str, page: "Page") -> "Iterator[Figure]":
    """All but x itself, which has this name."""
    yield from figures("error of " + name, lambda: "± " + page.brief(found.error(), 2))
    yield from figures(page.interval_label, lambda: page.interval(*found.interval()))
    if not found.is_inside:
        yield OUTSIDE, ""
    for other in found.solutions[1:]:
        yield "or " + name, page.spell(other, page.width)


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


def other_lines_figures(
    lines: "Lines", y: object, readings: int, page: "Page"
) -> "Iterator[Figure]":
    for criterion, found in by_each_line(lines, y, readings):
        if isinstance(found, Undefined):
            yield "by " + NAMES[criterion], str(found)
        elif criterion != lines.main:
            text = page.spell(found.x, page.width)
            try:
                text += "" if criterion == MEDIAN else " ± " + page.brief(found.error(), 2)
            except Undefined:
                pass  # as for the main answer, which says why
            yield "by " + NAMES[criterion], text
