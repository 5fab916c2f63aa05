"""`fit` with a named curve or an equation."""

from pocketcli.console.meter import Meter
from pocketcli.console.output import attempt, several
from pocketfit.curves.curvefit import CurveFit, assignments
from pocketheap import Heap, free, load
from pocketreport.models import curve_figures

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.curves.fitted import FittedCurve
    from pocketfit.linear.modelsums import ModelSums, Reader


_NAMES_TO_COME = 300  # in the code of the solver, the result and the plot
_NAMES_ROOM = 50000  # bytes on a 32-bit board
_REPORT_ROOM = 100000


class CurveJob:
    figures = staticmethod(curve_figures)

    def __init__(
        self, call: "Call", model: str, names: "list[str]", options: "dict[str, Any]"
    ) -> None:
        start, fix = [assignments(",".join(call.all(flag))) for flag in ("start", "fix")]
        self._fit = CurveFit(model, names, start=start, fix=fix, **options)
        self.blank = self._fit.blank
        if call.has("plot") and free() > _NAMES_ROOM:
            _expect_names(_NAMES_TO_COME)

    def solve(self, survey: "ModelSums", read: "Reader", skips: bool) -> "FittedCurve":
        with Meter("fitting") as meter:
            problem = self._fit.problem(survey, read, skips, meter.show)
            heap = Heap()
            load("pocketfit.curves.solver")
            from pocketfit.curves.solver import best_minimum

            minimum = best_minimum(self._fit, problem)
        if not heap.has_room(_REPORT_ROOM):
            heap.unload()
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


def _expect_names(count: int) -> None:
    """MicroPython's table of names doubles in one piece, which after solving there may not be."""
    for number in range(count):
        hasattr(count, str(number))


def _by_name(names: "list[str]", values: "list[Any]") -> "Members":
    return tuple(zip(names, values))
