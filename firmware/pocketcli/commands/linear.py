"""`fit` with a formula or a linearized model."""

from pocketcli.console.output import attempt, several
from pocketfit.exact.errors import Undefined
from pocketfit.modelfit import ModelFit
from pocketfit.regression.passes import solve_surely

if False:  # for the type checker
    from typing import Any

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.regression.fitted import FittedModel
    from pocketfit.regression.modelsums import ModelSums, Reader


class LinearJob:
    def __init__(
        self, call: "Call", model: str, names: "list[str]", options: "dict[str, Any]"
    ) -> None:
        call.forbid("start fix", "is for a curve or an equation with =; see also --direct")
        if "~" in model:
            call.forbid("direct", "does not go with a formula; write an equation with =")
        self.blank: "ModelSums" = ModelFit(model, names, **options)

    def solve(self, survey: "ModelSums", read: "Reader", skips: bool) -> "FittedModel":
        return solve_surely(survey, read)[1]

    def members(self, result: "FittedModel") -> "Members":
        count = len(result.terms)
        errors, intervals = several(count, result.std_errors), several(count, result.intervals)
        members: "list[tuple[str, Any]]" = [
            ("n", result.n),
            ("formula", result.model.formula()),
            ("terms", result.terms),
            ("coefficients", result.coefficients),
            ("std_errors", errors),
            (
                "intervals",
                [ends if isinstance(ends, Undefined) else list(ends) for ends in intervals],
            ),
        ]
        if result.model.equation:
            members += [
                ("equation", result.model.equation),
                ("parameters", tuple(zip("ab", several(2, result.parameters)))),
                ("parameter_errors", tuple(zip("ab", several(2, result.parameter_errors)))),
            ]
        elif result.is_absolute:
            members.append(("parameter_errors", tuple(zip(result.terms, errors))))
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
