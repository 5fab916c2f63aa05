"""`search --poly`: the best degree."""

from pocketcli.console.arguments import Call, whole_number
from pocketcli.console.messages import UsageError
from pocketcli.console.output import Output, attempt
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.linear.degrees import Degrees, best_degree

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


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
    output.lines([output.title + "y is %s, against %s" % (names[1], names[0])])
    output.lines(["%d points; best degree: %s" % (degrees.n, best)])
    for members in listed:
        output.lines([""])
        for name, value in members:
            values = value if isinstance(value, list) else [value]
            texts = [output.spell(one) if isinstance(one, Number) else str(one) for one in values]
            output.lines(["%-13s%s" % (name, " ".join(texts))])


def _degree_members(degrees: Degrees, degree: int) -> "tuple[tuple[str, Any], ...]":
    result = attempt(degrees.result, degree)
    if isinstance(result, Undefined):
        values = [result] * 5
    else:
        statistics = (result.sse, result.r2, result.adj_r2, result.aicc)
        values = [attempt(compute) for compute in statistics] + [result.coefficients]
    return tuple(zip(("degree", "sse", "r2", "adj_r2", "aicc", "coefficients"), [degree] + values))
