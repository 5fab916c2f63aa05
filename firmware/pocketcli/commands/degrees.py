"""`search --poly`: the best degree."""

from pocketcli.console.arguments import Call, whole_number
from pocketcli.console.messages import UsageError
from pocketcli.console.output import Output, aligned, attempt
from pocketfit.exact.errors import Undefined
from pocketfit.searches.degrees import Degrees, best_degree

if False:  # for the type checker
    from collections.abc import Iterable

    from pocketcli.console.output import Members
    from pocketreport.figures import Page


def degrees_command(call: Call, rows: "Iterable[list[str]]", names: "list[str]") -> None:
    call.forbid("powers top rank", "does not go with --poly")
    ends = [whole_number("poly", end, 1, 11) for end in (call.text("poly") or "").split(":")]
    if len(ends) != 2 or ends[0] > ends[1]:
        raise UsageError("--poly takes MIN:MAX, such as 1:5")
    degrees = best_degree(rows, ends[0], ends[1], columns=names, relative=call.has("relative"))
    degrees.result(ends[0])  # if the lowest degree cannot be fitted, none can
    best = attempt(degrees.best)
    listed = (_degree_members(degrees, degree) for degree in degrees.degrees)
    output = Output(call)
    if output.is_json:
        output.json(
            (("columns", names), ("n", degrees.n), ("best_degree", best), ("degrees", listed))
        )
        return
    from pocketreport.figures import against
    from pocketreport.models.written import model_equation

    page = output.page()
    output.lines([output.title + against(names, degrees.n)])
    if isinstance(best, Undefined):
        output.lines(page.block(["No degree is the best: %s" % best]))
    else:
        output.lines(page.block(model_equation(degrees.result(best), page)))
    rows = [["degree", "aicc", "r2", "adj r2", "sse", ""]]
    rows += [_row(members, best, page) for members in listed]
    output.lines([""])
    output.lines(aligned(lambda: rows))


def _row(members: "Members", best: object, page: "Page") -> "list[str]":
    degree, sse, r2, adj_r2, aicc = [value for _, value in members[:5]]
    if isinstance(sse, Undefined):
        return [str(degree), str(sse)]
    figures = ((aicc, page.brief), (r2, page.share), (adj_r2, page.share), (sse, page.brief))
    texts = ["none" if isinstance(one, Undefined) else spell(one, 5) for one, spell in figures]
    notes = ["best"] * (degree == best) + ([str(aicc)] if isinstance(aicc, Undefined) else [])
    return [str(degree)] + texts + ["; ".join(notes)]


def _degree_members(degrees: Degrees, degree: int) -> "Members":
    result = attempt(degrees.result, degree)
    if isinstance(result, Undefined):
        values = [result] * 5
    else:
        statistics = (result.sse, result.r2, result.adj_r2, result.aicc)
        values = [attempt(compute) for compute in statistics] + [result.coefficients]
    return tuple(zip(("degree", "sse", "r2", "adj_r2", "aicc", "coefficients"), [degree] + values))
