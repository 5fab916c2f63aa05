"""The figures of a predicted y, and of a calibrated x."""

from pocketfit.engine.criteria import ERROR_BARS
from pocketfit.exact.arithmetic import multiply, subtract
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number

from .figures import figures

if False:  # for the type checker
    from collections.abc import Iterable, Iterator

    from pocketfit.engine.fittedlines import FittedLine, Lines
    from pocketfit.regression.fitted import FittedModel
    from pocketfit.uncertainty.calibration import Calibration

    from .figures import Figure, Page

OUTSIDE = "outside the data's range"
_BY_A_STANDARD = "Both go by the scatter of the standard nearest to 0."


def error_of(found: "Calibration") -> "Number | None":
    try:
        return found.error()
    except Undefined:
        return None


def is_slow(fitted: "FittedModel") -> bool:
    """Return whether a prediction may take a search or a pass over the rows: seconds on a Pico."""
    return bool(fitted.weighted_rows) or not fitted.is_straight()


def rough_error(low: object, high: object) -> "Number | None":
    """Return a quarter of a 95% interval, which is about one standard error; or None."""
    if not (isinstance(low, Number) and isinstance(high, Number)):
        return None
    return multiply(subtract(high, low), Number(1, 4))


def limit_figures(fitted: "FittedModel", page: "Page") -> "Iterable[Figure]":
    """Return the limits of detection and quantification."""
    labels = ("LOD", "LOQ") if page.is_narrow else ("detection limit", "quantification limit")
    try:
        found: "list[Figure]" = list(
            zip(labels, [page.brief(one, 3) for one in fitted.detection_limits()])
        )
    except Undefined as reason:
        return [(labels[0], str(reason))]
    return found if fitted.inverse().has_weight_at_zero() else found + [(_BY_A_STANDARD, "")]


def calibration_figures(found: "Calibration", name: str, page: "Page") -> "Iterator[Figure]":
    """Yield the figures that go with a calibrated x, which has this name."""
    yield from figures("error of " + name, lambda: "± " + page.brief(found.error(), 2))
    yield from figures(page.interval_label, lambda: page.interval(*found.interval()))
    if not found.is_inside:
        yield OUTSIDE, ""
    for other in found.solutions[1:]:
        yield "or " + name, page.beside(other, error_of(found))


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
            yield "by " + line.criterion.name, page.with_error(found.x, error_of(found))
