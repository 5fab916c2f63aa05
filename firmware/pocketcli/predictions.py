"""--predict and --calibrate."""

from pocketfit.exact.errors import FitError, NumberError, Undefined
from pocketfit.exact.number import Number, parse
from pocketfit.formula.errors import DomainError

from .messages import UsageError
from .output import attempt, several

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from pocketfit.linear.fitted import FittedModel
    from pocketreport.figures import Figure

    from .arguments import Call
    from .output import Members


def predictions(call: "Call", result: "FittedModel") -> "Members":
    return (
        ("predictions", [_prediction(result, text) for text in call.all("predict")]),
        ("calibrations", [_calibration(result, text) for text in call.all("calibrate")]),
    )


def answer_figures(answers: "Members") -> "Iterator[Figure]":
    def shown(value: "Any") -> "Any":
        return str(value) if isinstance(value, Undefined) else value

    for (_, x), (_, y), (_, interval) in answers[0][1]:
        yield "prediction at " + ", ".join(value.text() for value in x), None
        yield from zip(("y", "95% from", "  to"), map(shown, [y] + interval))
    for (_, y), (_, x) in answers[1][1]:
        yield "calibration at y = " + y.text(), None
        yield "x", shown(x)


def _prediction(result: "FittedModel", text: str) -> "Members":
    values = _numbers("predict", text, len(result.model.predictors))
    try:
        y = attempt(result.predict, *values)
        interval = several(2, result.prediction_interval, *values)
    except DomainError as error:
        raise FitError("--predict %s: %s" % (text, error))
    return (("x", values), ("y", y), ("interval", interval))


def _calibration(result: "FittedModel", text: str) -> "Members":
    y = _numbers("calibrate", text, 1)[0]
    return (("y", y), ("x", attempt(result.x_for, y)))


def _numbers(flag: str, text: str, count: int) -> "list[Number]":
    try:
        numbers = [Number(*parse(part)) for part in text.split(",")]
    except NumberError as error:
        raise UsageError("--%s %s: %s" % (flag, text, error))
    if len(numbers) != count:
        raise UsageError("--%s takes %d value%s here" % (flag, count, "s" * (count != 1)))
    return numbers
