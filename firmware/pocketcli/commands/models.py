"""`fit` with a model."""

from pocketcli.console.output import chi2_members
from pocketcli.console.source import chosen_pair, with_table
from pocketfit.formula.catalogue import is_curve

from .report import Report
from .survey import Survey, chosen_weighting

if False:  # for the type checker
    from collections.abc import Iterator
    from typing import Any

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members, Output
    from pockettable.table import Table

    from .curves import CurveJob
    from .linear import LinearJob


def model_command(call: "Call") -> None:
    call.forbid("ratio", "is for the orthogonal line, and does not go with a model")
    call.forbid("sigma-x robust", "is for straight lines, and does not go with a model")
    with_table(call, lambda table: _ModelReport(call, table)).deliver()


class _ModelReport(Report):
    def __init__(self, call: "Call", table: "Table") -> None:
        super().__init__(call)
        self._job = _chosen_job(call, table)
        survey = Survey(call, table, self._job.blank)
        self.survey = survey.fit
        self._result: "Any" = self._job.solve(survey.fit, survey.read, survey.skips)
        self._names = [table.names[column] for column in survey.fit.used]
        if call.has("calibrate") and not call.has("model weights relative sigma-y"):
            from .lines import three_lines

            model = self._result.model
            self.lines = three_lines(table.rows([model.predictors[0], model.y]), "")

    def model(self) -> "Any":
        return self._result

    def members(self) -> "Members":
        result = self._result
        weighting = "sigma" if result.is_absolute else self._weighting() or "none"
        members = (("columns", self._names), ("weights", weighting)) + self._job.members(result)
        return members + (chi2_members(result) if result.is_absolute else ())

    def text(self, output: "Output") -> "Iterator[str]":
        from pocketreport.figures import against
        from pocketreport.models.report import model_report

        model = self._result.model
        names = [model.names[column] for column in model.predictors + [model.y]]
        yield output.title + against(names, self._result.n)
        yield from model_report(self._result, self._weighting(), output.page())

    def _weighting(self) -> str:
        call = self.call
        return call.text("sigma-y") or call.text("weights") or "relative" * call.has("relative")


def _chosen_job(call: "Call", table: "Table") -> "CurveJob | LinearJob":
    model = call.text("model")
    model = "linear" if model is None else model
    weighting = chosen_weighting(call, table)
    options: "dict[str, Any]" = {"weights": weighting}
    if "~" in model or "=" in model:
        call.forbid("x y", "does not go with a formula, which names its own columns")
    else:
        options["x"], options["y"] = chosen_pair(call, table, weighting.columns)
    if is_curve(model, call.has("direct")):
        from .curves import CurveJob

        return CurveJob(call, model, table.names, options)
    from .linear import LinearJob

    return LinearJob(call, model, table.names, options)
