"""`compare`: which named model fits best."""

from pocketcli.console.messages import Meter
from pocketcli.console.output import Output, aligned
from pocketcli.console.source import Source
from pocketfit.data.steps import finish
from pocketfit.engine.selection import best_curves
from pocketfit.engine.spec import FitSpec
from pocketfit.exact.errors import Undefined

if False:  # for the type checker
    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.searches.compare import Candidate
    from pocketreport.figures import Page


def compare_command(call: "Call") -> None:
    with Source(call) as source, Meter("comparing") as meter:
        weighting, taken = source.weighting()
        x, y = source.pair(taken)
        spec = FitSpec(source.names, x=x, y=y, weighting=weighting)
        source.keep_where((x, y))
        points = source.prepared_rows(meter.show, [x, y] + spec.weighting().columns, 3)
        ranked = finish(best_curves(spec, points))
    names = [source.names[x], source.names[y]]
    output = Output(call)
    if output.is_json:
        output.json((("columns", names), ("models", map(_members, ranked))))
        return
    page = output.page()
    output.lines([output.title + "%s against %s, the best first" % (names[1], names[0]), ""])
    rows = [["model", "aicc", "residual sd", "r2", "equation"]]
    rows += [_row(model, page) for model in ranked]
    output.lines(aligned(rows))
    output.lines(page.block(["For the first with its values: fit --model " + rows[1][0]]))


def _row(model: "Candidate", page: "Page") -> "list[str]":
    name = model.name + " --direct" if model.is_direct else model.name
    if model.why or model.residual_sd is None:
        return [name, model.why]
    aicc = "perfect" if model.aicc is None else page.brief(model.aicc, 4)
    r2 = "none" if model.r2_weighted is None else page.share(model.r2_weighted)
    return [name, aicc, page.brief(model.residual_sd, 3), r2, model.equation]


def _members(model: "Candidate") -> "Members":
    missing = Undefined(model.why or "the fit is perfect")
    figures = (
        ("aicc", model.aicc),
        ("residual_sd", model.residual_sd),
        ("r2", model.r2),
        ("r2_weighted", model.r2_weighted),
    )
    head = (("model", model.name), ("direct", model.is_direct), ("equation", model.equation))
    return head + tuple((name, missing if value is None else value) for name, value in figures)
