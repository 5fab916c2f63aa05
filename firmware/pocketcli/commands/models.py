"""`fit` with a model, and the predictions, residuals and plot that were asked for."""

from pocketcli.console.messages import tell
from pocketcli.console.output import WIDTH, Output, attempt, several
from pocketcli.console.source import with_table
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.formula.columns import choose_pair, find_column
from pocketfit.linear.modelfit import ModelFit
from pocketfit.linear.modelsums import ModelSums
from pocketfit.linear.passes import gather, solve_surely
from pocketreport.figures import layout
from pocketreport.models import model_figures
from pocketreport.modelviews import model_view

from .predictions import answer_figures, predictions

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.linear.fitted import FittedModel
    from pockettable.table import Table


def model_command(call: "Call") -> None:
    call.forbid("ratio", "is for the orthogonal line, and does not go with a model")
    if call.has("relative"):
        call.forbid("weights", "does not go with --relative")
    if not (call.has("weights") and call.has("predict")):
        call.forbid("predict-weight", "needs --weights and --predict")
    fit, result = with_table(call, lambda table: _fit(call, table))
    _report(call, result, fit)


def _fit(call: "Call", table: "Table") -> "tuple[ModelSums, FittedModel]":
    blank = _chosen_model(call, table)

    def read() -> "Iterator[tuple[int, list[str]]]":
        for row in table.whole_rows(blank.used):
            yield table.line, row

    fit, refusals = gather(blank, read)
    if refusals.count:
        if not call.has("skip-bad"):
            first = "%s (line %d)%s" % (refusals.reason, refusals.places[0], refusals.others())
            raise FitError(first + "; --skip-bad leaves such rows out")
        tell(refusals.notice())
    if fit.weightless:
        tell("rows of weight 0 left out: %d" % fit.weightless)
    return solve_surely(fit, read)


def _chosen_model(call: "Call", table: "Table") -> ModelFit:
    model, weights = call.text("model"), call.text("weights")
    model = "linear" if model is None else model
    x = y = None
    if "~" in model:
        call.forbid("x y", "does not go with a formula, which names its own columns")
    else:
        taken = None if weights is None else find_column(table.names, weights)
        spare = [column for column in table.candidates() if column != taken]
        x, y = choose_pair(table.names, call.text("x"), call.text("y"), spare)
    return ModelFit(model, table.names, x=x, y=y, weights=weights, relative=call.has("relative"))


def _report(call: "Call", result: "FittedModel", fit: ModelSums) -> None:
    used = fit.used
    answers: "Members" = ()
    if call.has("predict") or call.has("calibrate"):
        answers = predictions(call, result)
    if not (call.has("plot") or call.has("residuals")):
        _print(call, result, used, answers, None)
        return

    def reread(table: "Table") -> None:
        def taken() -> "Iterator[list[str]]":
            return filter(fit.takes, table.whole_rows(used))

        if call.has("plot"):
            from pocketcli.console.picture import write_plot

            views = ("curve", "residuals", "fitted")
            view = model_view(result, views.index(call.choice("view", views) or "curve"))
            write_plot(call, view, taken)
        rows = _residuals(result, table, taken()) if call.has("residuals") else None
        _print(call, result, used, answers, rows)

    with_table(call, reread, True)


def _print(
    call: "Call",
    result: "FittedModel",
    used: "list[int]",
    answers: "Members",
    rows: "Iterable[Members] | None",
) -> None:
    output = Output(call)
    names = [result.model.names[column] for column in used]
    weighting = "relative" if call.has("relative") else call.text("weights") or ""
    if output.is_json:
        head = (("columns", names), ("weights", weighting or "none"))
        output.json(head + _as_json(result) + answers + ((("rows", rows),) if rows else ()))
        return
    output.lines([output.title + "columns " + ", ".join(names), ""])
    output.lines(layout(model_figures(result, weighting), WIDTH, output.spell))
    if answers:
        output.lines(layout(answer_figures(answers), WIDTH, output.spell))
    if rows:
        output.lines(["", "%6s %25s %25s" % ("line", "fitted", "residual")])
        for (_, line), (_, fitted), (_, residual) in rows:
            output.lines(["%6d %25s %25s" % (line, output.spell(fitted), output.spell(residual))])


def _residuals(
    result: "FittedModel", table: "Table", rows: "Iterable[list[str]]"
) -> "Iterator[Members]":
    for row in rows:
        fitted, residual = result.fitted(*row), result.residual(*row)
        yield ("line", table.line), ("fitted", fitted), ("residual", residual)


def _as_json(result: "FittedModel") -> "Members":
    count = len(result.terms)
    intervals = several(count, result.intervals)
    members: "list[tuple[str, Any]]" = [
        ("n", result.n),
        ("formula", result.model.formula()),
        ("terms", result.terms),
        ("coefficients", result.coefficients),
        ("std_errors", several(count, result.std_errors)),
        ("intervals", [ends if isinstance(ends, Undefined) else list(ends) for ends in intervals]),
    ]
    if result.model.equation:
        a, b = several(2, result.parameters)
        members += [("equation", result.model.equation), ("parameters", (("a", a), ("b", b)))]
    statistics = [
        ("sse", result.sse),
        ("sst", result.sst),
        ("sd_y", result.sd_y),
        ("residual_sd", result.residual_sd),
        ("r2", result.r2),
        ("adj_r2", result.adj_r2),
        ("aicc", result.aicc),
    ]
    if not result.has_intercept:
        statistics.append(("r2_centered", result.r2_centered))
    return tuple(members + [(name, attempt(compute)) for name, compute in statistics])
