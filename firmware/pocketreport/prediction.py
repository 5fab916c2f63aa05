"""The figures of a predicted y, and of a calibrated x."""

from pocketfit.engine.criteria import ERROR_BARS
from pocketfit.exact.errors import Undefined

from .figures import figures

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketfit.engine.result import FittedLine, Lines
    from pocketfit.uncertainty.calibration import Calibration

    from .figures import Figure, Page

OUTSIDE = "outside the data's range"


def calibration_figures(found: "Calibration", name: str, page: "Page") -> "Iterator[Figure]":
    """Yield the figures that go with a calibrated x, which has this name."""
    yield from figures("error of " + name, lambda: "± " + page.brief(found.error(), 2))
    yield from figures(page.interval_label, lambda: page.interval(*found.interval()))
    if not found.is_inside:
        yield OUTSIDE, ""
    for other in found.solutions[1:]:
        yield "or " + name, page.spell(other, page.width)


def by_each_line(
    lines: "Lines", y: object, readings: int
) -> "Iterator[tuple[FittedLine, Calibration | Undefined]]":
    """Yield x by each line but York's, which gives the main answer."""
    for line in lines.each:
        try:
            if line.criterion.option != ERROR_BARS:
                yield line, line.calibrate(y, readings)
        except Undefined as reason:
            yield line, reason


def other_lines_figures(
    lines: "Lines", y: object, readings: int, page: "Page"
) -> "Iterator[Figure]":
    for line, found in by_each_line(lines, y, readings):
        if isinstance(found, Undefined):
            yield "by " + line.criterion.name, str(found)
        elif line is not lines.main:
            text = page.spell(found.x, page.width)
            try:
                text += " ± " + page.brief(found.error(), 2)
            except Undefined:
                pass  # the line has no errors, or the main answer says why
            yield "by " + line.criterion.name, text
