"""--predict and --calibrate."""

from pocketcli.console.messages import UsageError
from pocketcli.console.output import attempt, several
from pocketfit.exact.errors import FitError, NumberError, Undefined
from pocketfit.exact.number import Number, parse
from pocketfit.formula.errors import DomainError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.linear.fitted import FittedModel
    from pocketreport.figures import Figure


def predictions(call: "Call", result: "FittedModel") -> "Members":
    weight = None
    if call.has("weights"):
        weight = _numbers("predict-weight", call.text("predict-weight") or "1", 1)[0]
        if weight.num <= 0:
            raise UsageError("--predict-weight takes a number above 0")
    return (
        ("predictions", [_prediction(result, text, weight) for text in call.all("predict")]),
        ("calibrations", [_calibration(result, text) for text in call.all("calibrate")]),
    )


def answer_figures(answers: "Members") -> "Iterator[Figure]":
    def shown(value: "Any") -> "Any":
        return str(value) if isinstance(value, Undefined) else value

    for prediction in map(dict, answers[0][1]):
        yield "prediction at " + ", ".join(value.text() for value in prediction["x"]), None
        values = [prediction["y"]] + prediction["interval"]
        yield from zip(("y", "95% from", "  to"), map(shown, values))
        if "weight" in prediction:
            yield "  for a new point of weight", prediction["weight"]
    for calibration in map(dict, answers[1][1]):
        yield "calibration at y = " + calibration["y"].text(), None
        yield "x", shown(calibration["x"])
        if "solutions" in calibration:
            yield "there are several solutions; that is the nearest to the middle of the data", ""
            for other in calibration["solutions"][1:]:
                yield "  another", other


def _prediction(result: "FittedModel", text: str, weight: "Number | None") -> "Members":
    values = _numbers("predict", text, len(result.model.predictors))
    try:
        y = attempt(result.predict, *values)
        interval = several(2, lambda: result.prediction_interval(*values, weight=weight or 1))
    except DomainError as error:
        raise FitError("--predict %s: %s" % (text, error))
    members: "Members" = (("x", values), ("y", y), ("interval", interval))
    return members + ((("weight", weight),) if weight else ())


def _calibration(result: "FittedModel", text: str) -> "Members":
    y = _numbers("calibrate", text, 1)[0]
    found = several(1, result.every_x_for, y)
    members: "Members" = (("y", y), ("x", found[0]))
    return members + ((("solutions", found),) if len(found) > 1 else ())


def _numbers(flag: str, text: str, count: int) -> "list[Number]":
    try:
        numbers = [Number(*parse(part)) for part in text.split(",")]
    except NumberError as error:
        raise UsageError("--%s %s: %s" % (flag, text, error))
    if len(numbers) != count:
        raise UsageError("--%s takes %d value%s here" % (flag, count, "s" * (count != 1)))
    return numbers
