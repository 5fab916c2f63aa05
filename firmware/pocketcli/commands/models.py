"""`fit` with a model, and the predictions, residuals and plot that were asked for."""

import gc

from pocketcli.console.messages import tell
from pocketcli.console.output import WIDTH, Output
from pocketcli.console.source import chosen_pair, with_table
from pocketfit.curves.catalogue import is_curve
from pocketfit.exact.errors import FitError
from pocketfit.linear.modelsums import gather
from pocketreport.figures import layout

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.linear.fitted import FittedModel
    from pocketfit.linear.modelsums import ModelSums
    from pockettable.table import Table

    from .curves import CurveJob
    from .linear import LinearJob

    Job = CurveJob | LinearJob


def model_command(call: "Call") -> None:
    call.forbid("ratio", "is for the orthogonal line, and does not go with a model")
    if call.has("relative"):
        call.forbid("weights", "does not go with --relative")
    if not (call.has("weights") and call.has("predict")):
        call.forbid("predict-weight", "needs --weights and --predict")
    job, fit, result = with_table(call, lambda table: _fit(call, table))
    _report(call, job, result, fit)


def _fit(call: "Call", table: "Table") -> "tuple[Job, ModelSums, FittedModel]":
    job = _chosen_job(call, table)

    def read() -> "Iterator[tuple[int, list[str]]]":
        for row in table.whole_rows(job.blank.used):
            yield table.line, row

    fit, refusals = gather(job.blank, read)
    if refusals.count:
        if not call.has("skip-bad"):
            first = "%s (line %d)%s" % (refusals.reason, refusals.places[0], refusals.others())
            raise FitError(first + "; --skip-bad leaves such rows out")
        tell(refusals.notice())
    if fit.weightless:
        tell("rows of weight 0 left out: %d" % fit.weightless)
    return job, fit, job.solve(fit, read, refusals.count > 0)


def _chosen_job(call: "Call", table: "Table") -> "Job":
    model = call.text("model")
    model = "linear" if model is None else model
    options: "dict[str, Any]" = {"weights": call.text("weights"), "relative": call.has("relative")}
    if "~" in model or "=" in model:
        call.forbid("x y", "does not go with a formula, which names its own columns")
    else:
        options["x"], options["y"] = chosen_pair(call, table)
    if is_curve(model, call.has("direct")):
        gc.collect()  # so that the curves' code fills gaps
        from .curves import CurveJob

        return CurveJob(call, model, table.names, options)
    from .linear import LinearJob

    return LinearJob(call, model, table.names, options)


def _report(call: "Call", job: "Job", result: "FittedModel", fit: "ModelSums") -> None:
    used = fit.used
    answers: "Members" = ()
    if call.has("predict") or call.has("calibrate"):
        from .predictions import predictions

        answers = predictions(call, result)
    if not (call.has("plot") or call.has("residuals")):
        _print(call, job, result, used, answers, None)
        return

    def reread(table: "Table") -> None:
        def taken() -> "Iterator[list[str]]":
            return filter(fit.takes, table.whole_rows(used))

        if call.has("plot"):
            gc.collect()  # so that this code fills gaps
            from pocketcli.console.picture import write_plot
            from pocketreport.modelviews import model_view

            views = ("curve", "residuals", "fitted")
            view = model_view(result, views.index(call.choice("view", views) or "curve"))
            write_plot(call, view, taken)
        rows = _residuals(result, table, taken()) if call.has("residuals") else None
        _print(call, job, result, used, answers, rows)

    with_table(call, reread, True)


def _print(
    call: "Call",
    job: "Job",
    result: "Any",
    used: "list[int]",
    answers: "Members",
    rows: "Iterable[Members] | None",
) -> None:
    output = Output(call)
    names = [result.model.names[column] for column in used]
    weighting = "relative" if call.has("relative") else call.text("weights") or ""
    if output.is_json:
        head = (("columns", names), ("weights", weighting or "none"))
        output.json(head + job.members(result) + answers + ((("rows", rows),) if rows else ()))
        return
    output.lines([output.title + "columns " + ", ".join(names), ""])
    output.lines(layout(job.figures(result, weighting), WIDTH, output.spell))
    if answers:
        from .predictions import answer_figures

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
