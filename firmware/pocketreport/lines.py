"""The report of the straight lines."""

from pocketfit.exact.arithmetic import square_root
from pocketfit.exact.errors import Undefined
from pocketplot.text import flush_right

from .criteria import NAMES, ORTHOGONAL, YORK
from .figures import equation_lines, figures
from .straight import line_equation

if False:  # for the type checker
    from collections.abc import Iterator, Sequence

    from pocketfit.exact.number import Number
    from pocketfit.lines.linefit import LineFit

    from .criteria import Lines
    from .figures import Figure, Page


def lines_report(lines: "Lines", names: "Sequence[str]", page: "Page") -> "Iterator[str]":
    """`names` are those of x and y."""
    table = page.table(_rows_with_errors(lines, page)) if page.is_roomy else []
    yield from page.block(table or _narrow_table(lines, page))
    equation = line_equation(lines, names, page)
    if equation:
        yield from page.block(equation_lines(equation, page.width))
    if not table:
        yield from page.block(list(_errors_table(lines, page)))
        yield from page.figures(_shortened(lines, page))
    yield from page.verdict(list(_verdict(lines, page)))
    yield from page.block(page.figures(_details(lines)))


def extreme_figures(fit: "LineFit") -> "Iterator[Figure]":
    yield from figures("min x,min y", fit.statistics().minimum)
    yield from figures("max x,max y", fit.statistics().maximum)


def _cells(lines: "Lines", criterion: int, page: "Page", width: int) -> "list[str]":
    """Slope and intercept, or else one text."""
    try:
        line = lines.solve(criterion)
    except Undefined as reason:
        return [str(reason)]
    if line.x is not None:
        return ["x = " + page.spell(line.x, 2 * width - 4)]
    return [page.spell(line.slope, width), page.spell(line.intercept, width + page.width % 2)]


def _errors(lines: "Lines", criterion: int, page: "Page") -> "list[str]":
    """Of slope and intercept, or nothing."""
    try:
        return ["± " + page.brief(error, 2) for error in lines.errors(criterion)]
    except Undefined:
        return []


def _rows_with_errors(lines: "Lines", page: "Page") -> "list[Sequence[str]]":
    rows: "list[Sequence[str]]" = [("", "slope", "error", "intercept", "error")]
    for criterion in lines.criteria:
        cells = _cells(lines, criterion, page, page.width // 2)
        if len(cells) == 2:
            errors = _errors(lines, criterion, page) or ["", ""]
            cells = [cells[0], errors[0], cells[1], errors[1]]
        rows.append([NAMES[criterion]] + cells)
    return rows


def _narrow_table(lines: "Lines", page: "Page") -> "Iterator[str]":
    """Rounded to fit, so that all the criteria are seen together."""
    yield _narrow_row("", ("slope", "intercept"), page)
    for criterion in lines.criteria:
        cells = _cells(lines, criterion, page, _narrow_column(page) - 1)
        if len(cells) == 2:
            yield _narrow_row(NAMES[criterion], cells, page)
        else:
            yield from page.figures([(NAMES[criterion][:6], cells[0])])


def _errors_table(lines: "Lines", page: "Page") -> "Iterator[str]":
    rows = [(NAMES[criterion], _errors(lines, criterion, page)) for criterion in lines.criteria]
    if any(errors for _, errors in rows):
        yield "standard errors:"
    for name, errors in rows:
        if errors and max(map(len, errors)) < _narrow_column(page):
            yield _narrow_row(name, errors, page)
        else:
            yield from page.figures(zip((name + ", slope", "  intercept"), errors))


def _shortened(lines: "Lines", page: "Page") -> "Iterator[Figure]":
    """The digits that were asked for, where the table had no room for them."""
    for criterion in lines.criteria if page.rounding else ():
        cells = _cells(lines, criterion, page, page.width - 1)
        if len(cells) == 2 and cells != _cells(lines, criterion, page, _narrow_column(page) - 1):
            yield NAMES[criterion] + ", in full", None
            yield from zip(("slope", "intercept"), cells)


def _narrow_column(page: "Page") -> int:
    return min((page.width - (6 if page.is_narrow else 10)) // 2, 24)


def _narrow_row(name: str, cells: "Sequence[str]", page: "Page") -> str:
    width, indent = _narrow_column(page), 6 if page.is_narrow else 10
    first, second = flush_right(cells[0], width), flush_right(cells[1], width + page.width % 2)
    return (name + " " * indent)[:indent] + first + second


def _verdict(lines: "Lines", page: "Page") -> "Iterator[str]":
    stats = lines.fit.statistics()
    spread = figures("residual sd", lambda: _root(stats.residual_variance()))
    yield from page.scatter(spread, figures("r,r2", lambda: (stats.r(), stats.r2())))
    if YORK in lines.more and not isinstance(lines.more[YORK], Undefined):
        from .scatter import chi2_lines

        yield from chi2_lines(lines.more[YORK], page)


def _root(value: "Number") -> "Number":
    return square_root(value.num, value.den)


def _details(lines: "Lines") -> "Iterator[Figure]":
    stats, ratio = lines.fit.statistics(), lines.ratio or 1
    try:
        lines.solve(ORTHOGONAL)
        yield "the orthogonal line", None
        if lines.ratio:
            yield "Deming ratio", lines.ratio
        yield from figures("direction x,direction y", stats.direction, ratio)
        yield from figures("normal x,normal y", stats.normal, ratio)
        yield from figures("distance", stats.distance, ratio)
        yield from figures("dispersion", stats.dispersion, ratio)
    except Undefined:
        pass  # the table says why
    yield "the points", None
    yield from figures("residual var.", stats.residual_variance)
    yield from figures("moment xx,moment xy,moment yy", stats.moments)
    yield from figures("mean x,mean y", stats.mean)
