"""`fit` with a named curve or an equation."""

from pocketcli.console.meter import Meter
from pocketcli.console.output import attempt, several
from pocketfit.curves.curvefit import CurveFit, assignments

if False:  # for the type checker
    from typing import Any

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.curves.fittedcurve import FittedCurve
    from pocketfit.regression.modelsums import ModelSums, Reader


class CurveJob:
    def __init__(
        self, call: "Call", model: str, names: "list[str]", options: "dict[str, Any]"
    ) -> None:
        start, fix = [assignments(",".join(call.all(flag))) for flag in ("start", "fix")]
        self._fit = CurveFit(model, names, start=start, fix=fix, **options)
        self.blank = self._fit.blank

    def solve(self, survey: "ModelSums", read: "Reader", skips: bool) -> "FittedCurve":
        with Meter("fitting") as meter:
            problem = self._fit.problem(survey, read, skips, meter.show)
            from pocketfit.curves.solver import best_minimum

            minimum = best_minimum(self._fit, problem)
        return self._fit.result(problem, minimum)

    def members(self, result: "FittedCurve") -> "Members":
        names = result.parameter_names
        statistics = ("sse", "sst", "sd_y", "residual_sd", "r2", "adj_r2", "aicc")
        return (
            ("n", result.n),
            ("equation", result.model.equation),
            ("parameters", _by_name(names, [attempt(result.parameter, name) for name in names])),
            (
                "parameter_errors",
                _by_name(names, [attempt(result.parameter_error, name) for name in names]),
            ),
            (
                "intervals",
                _by_name(names, [several(2, result.parameter_interval, name) for name in names]),
            ),
            ("fixed", [name for name in names if name not in result.terms]),
        ) + tuple((name, attempt(getattr(result, name))) for name in statistics)


def _by_name(names: "list[str]", values: "list[Any]") -> "Members":
    return tuple(zip(names, values))
