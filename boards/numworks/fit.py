"""The Fit tab: the three lines with their statistics, or the chosen model."""

from keys import ANS, DOWN, OK, TOOLBOX, UP, VAR, read_key
from models import Curve, choice, choose_model
from pocketfit import FitError, Number
from pocketfit.formula.catalogue import SAME
from pocketfit.lines.statistics import Statistics
from pocketfit.lines.threelines import LineSums
from pocketplot.colours import BAND, INK, MUTED, PAPER, SERIES
from pocketplot.text import flush_right, shorten
from screen import CONSOLE, FIT, GRAPH, ROWS, choose, footer, open_page, put, spread
from table import points
from undo import step

if False:  # for the type checker
    from collections.abc import Iterator

    Report = Iterator[tuple[str, Number | str, int]]  # label, value, colour

LINE_NAMES = ("y on x", "x on y", "orthog")
_TABLE_DIGITS = 6  # with more, slope and intercept have no room side by side

digits = [_TABLE_DIGITS]


def line_sums() -> LineSums:
    sums = LineSums()
    for row in points():
        sums.add(*row.split(","))
    return sums


def fit_tab() -> int:
    try:
        report = list(_model_report() if choice[0] else _lines_report())
    except FitError as reason:
        report = [("No fit:", "", MUTED), (str(reason), "", INK)]
    open_page("Fit")
    top = 0
    while True:
        top = max(0, min(top, len(report) - ROWS))
        for row in range(ROWS):
            label, value, ink = (report[top + row :] + [("", "", INK)])[0]
            if isinstance(value, Number):
                value = shorten(value, 29 - len(label), digits[0])
            put(row, 0, spread(label, value), ink, BAND if row % 2 and label else PAPER)
        footer("var:Graph v" if top + ROWS < len(report) else "var:Graph")
        key = read_key()
        top += (key == DOWN) - (key == UP)
        if key == VAR:
            return GRAPH
        if key == ANS:
            step(True)
            return FIT
        if key in (OK, TOOLBOX):
            item = choose("Fit menu", ("Model", "Digits", "Quit"))
            if item == 1:
                digits[0] = 1 + choose(
                    "Digits", ["%d digits" % k for k in range(1, 16)], digits[0] - 1
                )
            elif not item:
                choose_model()
            return FIT if item < 2 else CONSOLE


def _lines_report() -> "Report":
    sums = line_sums()
    if sums.n < 2:
        raise FitError("type two points in Data")
    statistics = Statistics(sums)
    in_full = []  # type: list[tuple[str, Number | str, int]]
    yield "", "slope   intercept", MUTED
    for style, solve in enumerate((sums.y_on_x, sums.x_on_y, sums.orthogonal)):
        name, ink = LINE_NAMES[style], SERIES + style
        try:
            line = solve()
            if line.slope is not None and line.intercept is not None:
                slope, intercept = [
                    shorten(v, 11, digits[0]) for v in (line.slope, line.intercept)
                ]
                yield name, slope + flush_right(intercept, 12), ink
                in_full += [
                    (name, "", ink),
                    ("slope", line.slope, INK),
                    ("intercept", line.intercept, INK),
                ]
            elif line.x is not None:
                yield name + "   x =", line.x, ink
        except FitError as reason:
            yield name, "", ink
            yield "", str(reason), MUTED
    yield "n", str(sums.n), INK
    for label, compute in (
        ("r", statistics.r),
        ("r2", statistics.r2),
        ("slope error", statistics.slope_error),
        ("intercept error", statistics.intercept_error),
    ):
        try:
            yield label, compute(), INK
        except FitError as reason:
            yield label, "", INK
            yield "", str(reason), MUTED
    if digits[0] > _TABLE_DIGITS:
        yield from in_full


def _model_report() -> "Report":
    curve = Curve()
    yield curve.title, "", SERIES
    for label, value in curve.figures():
        yield label, value, INK
    if curve.y_form != SAME:
        yield "least squares in", curve.y_form % "y", MUTED
    yield "n", str(curve.n), INK
    yield "r2", "y is constant" if curve.r2 is None else curve.r2, INK
