"""`search`: which columns and rows it reads, for powers or for a degree."""

from pocketcli.console.arguments import whole_number
from pocketcli.console.messages import Meter, UsageError
from pocketcli.console.output import Output, aligned, attempt
from pocketcli.console.source import Source
from pocketfit.data.names import match_column, pick_column
from pocketfit.data.steps import finish
from pocketfit.engine.selection import (
    DEFAULT_POWERS,
    RANKINGS,
    best_degrees,
    best_powers,
    checked_powers,
)
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import parse
from pocketfit.printing.labbook import equation
from pocketreport.figures import against, equation_lines
from pockettable.columns import candidates

if False:  # for the type checker
    from collections.abc import Iterator, Sequence

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.data.rows import Rows
    from pocketfit.searches.degrees import Degrees
    from pocketfit.searches.found import Found
    from pocketfit.searches.powers import SearchResult
    from pocketreport.figures import Page
    from pockettable.table import Table

_DEGREE_FIGURES = ("sse", "r2", "adj_r2", "aicc", "r2_weighted", "adj_r2_weighted")


def search_command(call: "Call") -> None:
    with Source(call) as source:
        columns = _columns(call, source.table)
        names = [source.names[column] for column in columns]
        with Meter("searching") as meter:
            source.keep_where((columns[0], columns[-1]))
            rows = source.prepared_rows(meter.show, columns, len(columns) + 1)
            if call.has("relative") and call.has("skip-bad"):
                rows = rows.leaving_out(lambda row: not parse(row[columns[-1]])[0])
            if call.has("poly"):
                _print_degrees(call, _degrees(call, rows.picking(columns), names), names)
                return
            found = _powers(call, rows.picking(columns), names)
        _print_powers(call, found, names)


def _columns(call: "Call", table: "Table") -> "list[int]":
    """Return the predictors' columns, followed by y's."""
    wanted, y_name = call.text("x"), call.text("y")
    given = (
        [] if wanted is None else [pick_column(table.names, n.strip()) for n in wanted.split(",")]
    )
    spare = [column for column in candidates(table.layout) if column not in given]
    y = match_column(table.names, "y") if y_name is None else pick_column(table.names, y_name)
    if y is None and spare:
        y = spare[-1]
    predictors = given or [column for column in spare if column != y]
    if y is None or not predictors:
        raise FitError("a search needs two numeric columns")
    if y in given or len(set(given)) < len(given):
        raise UsageError("a column is named twice in --x and --y")
    if call.has("poly") and len(given) < 2:
        x = match_column(table.names, "x")
        return [x if x is not None and x in predictors else predictors[0], y]
    if len(predictors) > (1 if call.has("poly") else 3):
        raise UsageError("a search takes up to 3 predictors, and --poly one; choose with --x")
    return predictors + [y]


def _powers(call: "Call", rows: "Rows", names: "list[str]") -> "SearchResult":
    lists: "dict[str, Sequence[object]]" = {"": DEFAULT_POWERS}
    for text in call.all("powers"):
        name, _, values = text.rpartition("=")
        try:
            lists[name] = checked_powers(values.replace(",", " ").split())
        except FitError as error:
            raise UsageError("--powers: %s" % error)
    steps = best_powers(
        rows,
        names,
        powers=lists.pop(""),
        column_powers=lists,
        top=call.whole("top", 1, 10000, 20),
        relative=call.has("relative"),
        rank=call.choice("rank", RANKINGS) or "r2",
        with_rival=not call.has("json"),
    )
    return finish(steps)


def _print_powers(call: "Call", found: "SearchResult", names: "list[str]") -> None:
    output = Output(call)
    if output.is_json:
        counts = (("n", found.n), ("tried", found.tried), ("skipped", found.skipped))
        output.json(
            (("columns", names),) + counts + (("models", map(_power_members, found.models)),)
        )
        return
    page, rank, best = output.page(), call.text("rank") or "r2", found.models[0].formula
    output.lines([output.title + against(names, found.n), ""])
    output.lines(aligned(list(_power_rows(found, page, rank != "r2"))))
    counted = "%d models tried, %d skipped; ranked by %s." % (found.tried, found.skipped, rank)
    notes = [counted, 'For the first with its errors: fit --model "%s"' % best]
    if found.rival.formula != best:
        other = RANKINGS[rank == "r2"], found.rival.formula
        notes.append("r2 does not compare powers of y; --rank %s picks %s" % other)
    output.lines(page.block(notes))


def _power_rows(
    found: "SearchResult", page: "Page", has_likelihood: bool
) -> "Iterator[list[str]]":
    count = 2 if has_likelihood else 1
    yield ["", "r2"] + ["rms error", "log likelihood"][:count] + ["equation"]
    for place, model in enumerate(found.models, 1):
        figures = map(attempt, (model.rms, model.log_likelihood)[:count])
        texts = ["none" if isinstance(one, Undefined) else page.brief(one, 4) for one in figures]
        equation = model.equation(
            lambda one: page.spell(one, 30) if page.rounding else one.text(6)
        )
        yield [str(place), page.share(model.r2(), 6)] + texts + [equation]


def _power_members(model: "Found") -> "Members":
    return (
        ("formula", model.formula),
        ("r2", model.r2()),
        ("log_likelihood", attempt(model.log_likelihood)),
        ("rms", attempt(model.rms)),
        ("y_power", model.y_power()),
        ("x_powers", model.x_powers()),
        ("coefficients", model.coefficients()),
    )


def _degrees(call: "Call", rows: "Rows", names: "list[str]") -> "Degrees":
    call.forbid("powers top rank", "does not go with --poly")
    ends = [whole_number("poly", end, 1, 11) for end in (call.text("poly") or "").split(":")]
    if len(ends) != 2 or ends[0] > ends[1]:
        raise UsageError("--poly takes MIN:MAX, such as 1:5")
    degrees = best_degrees(rows, names, ends[0], ends[1], call.has("relative"))
    degrees.result(ends[0])  # if the lowest degree cannot be fitted, none can
    return degrees


def _print_degrees(call: "Call", degrees: "Degrees", names: "list[str]") -> None:
    best = attempt(degrees.best)
    listed = (_degree_members(degrees, degree) for degree in degrees.degrees)
    output = Output(call)
    if output.is_json:
        output.json(
            (("columns", names), ("n", degrees.n), ("best_degree", best), ("degrees", listed))
        )
        return
    page = output.page()
    output.lines([output.title + against(names, degrees.n)])
    if isinstance(best, Undefined):
        output.lines(page.block(["No degree is the best: %s" % best]))
    else:
        text = equation(degrees.result(best), page)
        output.lines(page.block(equation_lines(text, page.width)))
    rows = [["degree", "aicc", "r2", "adj r2", "sse", ""]]
    rows += [_degree_row(members, best, page) for members in listed]
    output.lines([""])
    output.lines(aligned(rows))


def _degree_row(members: "Members", best: object, page: "Page") -> "list[str]":
    degree, sse, _, _, aicc, r2, adj_r2 = [value for _, value in members[:7]]
    if isinstance(sse, Undefined):
        return [str(degree), str(sse)]
    figures = ((aicc, page.brief), (r2, page.share), (adj_r2, page.share), (sse, page.brief))
    texts = ["none" if isinstance(one, Undefined) else spell(one, 5) for one, spell in figures]
    notes = ["best"] if degree == best else []
    notes += [str(aicc)] if isinstance(aicc, Undefined) else []
    return [str(degree)] + texts + ["; ".join(notes)]


def _degree_members(degrees: "Degrees", degree: int) -> "Members":
    result = attempt(degrees.result, degree)
    if isinstance(result, Undefined):
        values = [result] * (len(_DEGREE_FIGURES) + 1)
    else:
        values = [attempt(getattr(result, key)) for key in _DEGREE_FIGURES] + [result.coefficients]
    return tuple(zip(("degree",) + _DEGREE_FIGURES + ("coefficients",), [degree] + values))
