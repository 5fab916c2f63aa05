"""The report of the straight lines."""

from pocketfit.data.names import is_compound, symbol
from pocketfit.exact.arithmetic import square_root
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number, magnitude
from pocketplot.text import flush_right
from pocketreport.figures import equation_lines, figures
from pocketreport.points import headline, point_figures, x_intercept
from pocketreport.remarks import chi2_lines, count_figures, steps_taken

if False:  # for the type checker
    from collections.abc import Iterator, Sequence

    from pocketfit.engine.fittedlines import FittedLine, Lines
    from pocketfit.engine.result import Result
    from pocketreport.figures import Figure, Page


def lines_report(result: "Result", page: "Page") -> "Iterator[str]":
    lines, pair = result.lines, result.spec.pair()
    if not lines:
        raise Undefined("no lines were fitted")
    table = page.table(_rows_with_errors(lines, page)) if page.is_roomy else []
    yield from page.block(table or _narrow_table(lines, page))
    equation = line_equation(lines, [result.spec.names[column] for column in pair], page)
    if equation:
        written, name = equation_lines(equation, page.width), "(%s)" % lines.main.criterion.name
        last = written[-1] + ("   " if page.is_roomy else " ") + name
        yield from page.block(
            written[:-1] + [last] if len(last) <= page.width else written + ["  " + name]
        )
    stats = lines.fit.statistics()
    yield from page.block(page.packed(count_figures(result) + list(headline(stats, page))))
    if not table:
        yield from page.block(list(_errors_table(lines, page)))
        yield from page.figures(_shortened(lines, page))
    yield from page.indented(page.figures(x_intercept(lines.main.x_intercept, page)))
    yield from page.verdict(list(_verdict(lines, page)))
    yield from page.block(page.figures(steps_taken(result)))
    yield from page.block(page.figures(_details(lines, page)))
    # These come last, because once an extreme point is removed they take a pass over the rows.
    stats = result.statistics()
    yield from page.indented(page.figures(figures("min x,min y", stats.minimum)))
    yield from page.indented(page.figures(figures("max x,max y", stats.maximum)))


def _cells(fitted: "FittedLine", page: "Page", width: int) -> "list[str]":
    """Return the slope and intercept, or one text for a line that has none."""
    try:
        line = fitted.line()
    except Undefined as reason:
        return [str(reason)]
    if line.slope is None or line.intercept is None:
        return ["x = " + page.spell(line.x or Number(0), 2 * width - 4)]
    errors = [value for _, value in figures("slope,intercept", fitted.errors)]
    return [
        page.beside(line.slope, errors[0], width),
        page.beside(line.intercept, errors[1], width + page.width % 2),
    ]


def _errors(line: "FittedLine", page: "Page") -> "list[str]":
    """Return the errors of the slope and intercept, or nothing."""
    try:
        return ["± " + page.brief(error, 2) for error in line.errors()]
    except Undefined:
        return []


def _rows_with_errors(lines: "Lines", page: "Page") -> "list[Sequence[str]]":
    rows: "list[Sequence[str]]" = [("", "slope", "error", "intercept", "error")]
    for line in lines.each:
        cells = _cells(line, page, page.width // 2)
        if len(cells) == 2:
            errors = _errors(line, page) or ["", ""]
            cells = [cells[0], errors[0], cells[1], errors[1]]
        rows.append([line.criterion.name] + cells)
    return rows


def _narrow_table(lines: "Lines", page: "Page") -> "Iterator[str]":
    """Yield a table whose values are rounded so that each criterion fits on one line."""
    yield _narrow_row("", ("slope", "intercept"), page)
    for line in lines.each:
        cells = _cells(line, page, _narrow_column(page) - 1)
        if len(cells) == 2:
            yield _narrow_row(line.criterion.name, cells, page)
        else:
            yield from page.figures([(line.criterion.name[:6], cells[0])])


def _errors_table(lines: "Lines", page: "Page") -> "Iterator[str]":
    rows = [(line.criterion.name, _errors(line, page)) for line in lines.each]
    if any(errors for _, errors in rows):
        yield "standard errors:"
    for name, errors in rows:
        if errors and max(map(len, errors)) < _narrow_column(page):
            yield _narrow_row(name, errors, page)
        else:
            yield from page.figures(zip((name + ", slope", "  intercept"), errors))


def _shortened(lines: "Lines", page: "Page") -> "Iterator[Figure]":
    """Yield the values to the digits asked for, where the table had no room for those."""
    for line in lines.each if page.rounding else ():
        cells = _cells(line, page, page.width - 1)
        if len(cells) == 2 and cells != _cells(line, page, _narrow_column(page) - 1):
            yield line.criterion.name + ", in full", None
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
    yield from page.scatter(spread, figures("r2", stats.r2))
    if lines.main.model:
        yield from chi2_lines(lines.main.model, page)


def _root(value: "Number") -> "Number":
    return square_root(value.num, value.den)


def _details(lines: "Lines", page: "Page") -> "Iterator[Figure]":
    stats, ratio = lines.fit.statistics(), lines.ratio or 1
    try:
        lines.fit.orthogonal(ratio)
        yield "the orthogonal line", None
        if lines.ratio:
            yield "Deming ratio", lines.ratio
        yield from figures("direction x,direction y", stats.direction, ratio)
        yield from figures("normal x,normal y", stats.normal, ratio)
        yield from figures("distance", stats.distance, ratio)
        yield from figures("dispersion", stats.dispersion, ratio)
    except Undefined:
        pass  # the table says why
    yield from point_figures(stats, page)
    yield from figures("residual var.", stats.residual_variance)
    yield from figures("moment xx,moment xy,moment yy", stats.moments)


def line_equation(lines: "Lines", names: "Sequence[str]", page: "Page") -> str:
    """Return the main line's equation, or "" if it has none."""
    try:
        line = lines.main.line()
    except Undefined:
        return ""
    if line.slope is None or line.intercept is None:
        return ""
    values = (line.slope, line.intercept)
    places = _places(lines)
    slope, level = (
        map(page.written, values, places) if places else [page.spell(one, 22) for one in values]
    )
    x = symbol(names[0])
    text = "%s = %s %s" % (symbol(names[1]), slope, "(%s)" % x if is_compound(x) else x)
    text += "" if level == "0" else " %s %s" % ("+-"[level[0] == "-"], level.lstrip("-"))
    return text


def labelled_equation(lines: "Lines", names: "Sequence[str]", page: "Page") -> str:
    """Return the main line's equation with the name of its criterion, for a graph."""
    text = line_equation(lines, names, page)
    return text and "%s (%s)" % (text, lines.main.criterion.name)


def _places(lines: "Lines") -> "list[int]":
    """Return the decimals for slope and intercept, by their errors. A perfect line has none."""
    try:
        slope, level = lines.main.errors()
    except Undefined:
        return []
    if not slope.num:
        return []
    spread = lines.fit.statistics().moments()[0]
    # Far from 0, both need more digits than their errors suggest, or the line would miss.
    middle = magnitude(slope.num**2 * spread.num, slope.den**2 * spread.den) // 2
    further = magnitude(level.num, level.den) - middle
    further = further if further > 1 else 0
    return [1 - magnitude(error.num, error.den) + further for error in (slope, level)]
