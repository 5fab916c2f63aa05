"""Each row against the fit: its residual, and for a standard the x that its own y gives back."""

from pocketfit.exact.arithmetic import divide, multiply, subtract
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number
from pocketfit.printing.numberformat import fixed
from pocketplot.text import flush_right, shorten

if False:  # for the type checker
    from collections.abc import Callable, Iterator

    from pocketfit.data.rows import Cells
    from pocketfit.engine.result import Result
    from pocketfit.regression.fitted import FittedModel

    from .figures import Page

    Value = Number | Undefined

_CELL = 11  # characters


class Residual:
    """The figures of one row. One that does not exist is the Undefined that says why.

    `fitted` and `residual` are on the scale that was fitted, and `residual_y` in y's own unit.
    """

    def __init__(self, fit: "FittedModel", cells: "Cells") -> None:
        model = fit.model
        self.x = [Number(cells[column]) for column in model.predictors]
        self.y = Number(cells[model.y])
        self.fitted, self.residual = _tried(fit.fitted, *cells), _tried(fit.residual, *cells)
        is_plain = isinstance(model.response, int)
        self.residual_y = self.residual if is_plain else _tried(fit.residual_y, *cells)
        try:  # not through _tried, since the search for x needs nearly all of a Pico's stack
            self.x_from_y: "Value" = fit.inverse().x_near(self.y, self.x[0])
        except (DomainError, Undefined) as reason:
            self.x_from_y = Undefined(str(reason))
        self.in_sigmas = _tried(fit.residual_in_sigmas, *cells) if fit.is_absolute else None


def _tried(compute: "Callable[..., Number]", *arguments: object) -> "Value":
    try:
        return compute(*arguments)
    except (DomainError, Undefined) as reason:
        return Undefined(str(reason))


def residual_lines(result: "Result", page: "Page") -> "Iterator[str]":
    """Yield a table of the rows, as they are read. A narrow page has several lines to a row."""
    width = _CELL if not page.rounding else max(_CELL, page.rounding[0] + 7)
    rows, has_begun = result.rows, False
    for cells in rows:
        if result.plane:
            distance = result.plane.residual(*[cells[column] for column in result.spec.plane])
            items = [("distance", page.brief(distance, 3))]
        else:
            items = _items(Residual(result.model(), cells), page, width)
        if not page.is_roomy:
            yield "row %d:" % rows.number
            yield from page.figures(items)
            continue
        if not has_begun:
            has_begun = True
            yield _row("row", [label[:width] for label, _ in items], width)
        yield _row(str(rows.number), [text for _, text in items], width)


def _row(number: str, cells: "list[str]", width: int) -> str:
    return flush_right(number, 3) + "".join(" " + flush_right(cell, width) for cell in cells)


def _items(row: Residual, page: "Page", width: int) -> "list[tuple[str, str]]":
    items = [("x", shorten(row.x[0], width, 12))] if len(row.x) == 1 else []
    items.append(("y", shorten(row.y, width, 12)))
    miss, fitted = row.residual, row.fitted  # of the model's left side, if that gives no y
    if isinstance(row.residual_y, Number):
        miss, fitted = row.residual_y, subtract(row.y, row.residual_y)
    if isinstance(miss, Number) and isinstance(fitted, Number):
        items += [("fitted", page.beside(fitted, miss, width)), ("residual", page.brief(miss, 3))]
    else:
        items += [("fitted", "none"), ("residual", "none")]
    if row.in_sigmas is not None:
        is_there = isinstance(row.in_sigmas, Number)
        items.append(("in sigmas", page.brief(row.in_sigmas, 3) if is_there else "none"))  # type: ignore[arg-type]
    return items + (_recovery(row.x[0], row.x_from_y, page, width) if len(row.x) == 1 else [])


def _recovery(x: Number, found: "Value", page: "Page", width: int) -> "list[tuple[str, str]]":
    """Return the x that a standard's own y gives, and that as a percentage of its true x."""
    if isinstance(found, Undefined):
        return [("x from y", "none"), ("recovery", "none")]
    share = fixed(divide(multiply(Number(100), found), x), 1) + "%" if x else "none"
    return [("x from y", page.beside(found, subtract(found, x), width)), ("recovery", share)]
