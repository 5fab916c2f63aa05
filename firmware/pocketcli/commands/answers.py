"""--predict and --calibrate."""

from pocketcli.console.messages import UsageError, tell
from pocketcli.console.output import attempt, several
from pocketfit.exact.arithmetic import add, divide
from pocketfit.exact.errors import DomainError, FitError, NumberError, Undefined, counted
from pocketfit.exact.number import Number, parse
from pocketfit.uncertainty.calibration import UNBOUNDED
from pocketreport.prediction import (
    OUTSIDE,
    by_each_line,
    calibration_figures,
    other_lines_figures,
)

if False:  # for the type checker
    from collections.abc import Iterator
    from typing import Any

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.engine.result import Lines
    from pocketfit.regression.fitted import FittedModel
    from pocketfit.uncertainty.calibration import Calibration
    from pocketreport.figures import Figure, Page

_SEVERAL = "Of the several solutions, the first is nearest to the middle of the data."


class Answers:
    """The answers are worked out when this is made, so that an error leaves no half output."""

    def __init__(self, call: "Call", result: "FittedModel", lines: "Lines | None") -> None:
        self._result, self._lines = result, lines
        self._new_point = _new_point(call)
        self._predictions = [self._predict(text) for text in call.all("predict")]
        self._calibrations = [self._calibrate(text) for text in call.all("calibrate")]

    def members(self) -> "Members":
        predictions = [
            (("x", x), ("y", y), ("interval", ends), ("outside", not self._result.is_inside(*x)))
            + self._assumed(x, y)
            for x, y, ends in self._predictions
        ]
        calibrations = [self._calibration_members(*one) for one in self._calibrations]
        return ("predictions", predictions), ("calibrations", calibrations)

    def figures(self, page: "Page") -> "Iterator[Figure]":
        model = self._result.model
        names, y_name = [model.names[column] for column in model.predictors], model.names[model.y]
        for x, y, ends in self._predictions:
            yield "at " + ", ".join("%s = %s" % pair for pair in zip(names, x)), None
            yield y_name, str(y) if isinstance(y, Undefined) else page.spell(y, page.width)
            is_missing = isinstance(ends[0], Undefined)
            yield page.interval_label, str(ends[0]) if is_missing else page.interval(*ends)
            if not self._result.is_inside(*x):
                yield OUTSIDE, ""
            for name, value in self._assumed(x, y):
                yield "new point's " + name, value
        for y, readings, found in self._calibrations:
            several_readings = ", the mean of %d readings" % readings if readings > 1 else ""
            yield "where %s = %s%s" % (y_name, y, several_readings), None
            if isinstance(found, Undefined):
                yield ", ".join(names), str(found)
                continue
            yield names[0], page.spell(found.x, page.width)
            yield from calibration_figures(found, names[0], page)
            if found.solutions[1:]:
                yield _SEVERAL, ""
            for name, value in self._assumed([found.x], y):
                yield "readings' " + name, value
            if self._lines:
                yield from other_lines_figures(self._lines, y, readings, page)

    def _predict(self, text: str) -> "tuple[list[Number], Number | Undefined, list[Any]]":
        result = self._result
        x = _numbers("predict", text, len(result.model.predictors))
        if not result.is_inside(*x):
            tell("warning: --predict %s is %s" % (text, OUTSIDE))
        try:
            ends = several(2, lambda: result.prediction_interval(*x, **self._new_point))
            return x, attempt(result.predict, *x), ends
        except DomainError as error:
            raise FitError("--predict %s: %s" % (text, error))

    def _calibrate(self, text: str) -> "tuple[Number, int, Calibration | Undefined]":
        readings = _numbers("calibrate", text, text.count(",") + 1)
        y = divide(add(*readings), Number(len(readings)))
        found = attempt(lambda: self._result.calibrate(y, len(readings), **self._new_point))
        if not (isinstance(found, Undefined) or found.is_inside):
            tell("warning: y = %s gives x = %s, %s" % (y.text(6), found.x.text(6), OUTSIDE))
        if not isinstance(found, Undefined) and str(attempt(found.interval)) == UNBOUNDED:
            tell("warning: " + UNBOUNDED)
        return y, len(readings), found

    def _calibration_members(
        self, y: Number, readings: int, found: "Calibration | Undefined"
    ) -> "Members":
        members: "Members" = (("y", y), ("readings", readings))
        members += _found_members(found) + self._assumed(
            [] if isinstance(found, Undefined) else [found.x], y
        )
        if self._lines:
            each = by_each_line(self._lines, y, readings)
            members += (
                ("lines", tuple((one.criterion.key, _found_members(x)) for one, x in each)),
            )
        return members

    def _assumed(self, x: "list[Number]", y: "Number | Undefined") -> "Members":
        """Return the new point's weight or sigma, if the fit uses one."""
        result = self._result
        if self._new_point or isinstance(y, Undefined):
            return tuple(self._new_point.items())
        try:
            if result.weighting.column is not None:
                return (("weight", result.weight_at(*x)),)
            return (("sigma", result.sigma_at(y, *x)),) if result.is_absolute else ()
        except DomainError:
            return ()  # nor is there an interval


def _new_point(call: "Call") -> "dict[str, Number]":
    name = "weight" if call.has("weights") else "sigma"
    if not call.has("predict-" + name):
        return {}
    value = _numbers("predict-" + name, call.text("predict-" + name) or "", 1)[0]
    if value.num <= 0:
        raise UsageError("--predict-%s takes a number above 0" % name)
    return {name: value}


def _found_members(found: "Calibration | Undefined") -> "Members":
    if isinstance(found, Undefined):
        return ("x", found), ("x_error", found), ("interval", [found] * 2), ("outside", found)
    members: "Members" = (
        ("x", found.x),
        ("x_error", attempt(found.error)),
        ("interval", several(2, found.interval)),
        ("outside", not found.is_inside),
    )
    return members + ((("solutions", found.solutions),) if found.solutions[1:] else ())


def _numbers(flag: str, text: str, count: int) -> "list[Number]":
    try:
        numbers = [Number(*parse(part)) for part in text.split(",")]
    except NumberError as error:
        raise UsageError("--%s %s: %s" % (flag, text, error))
    if len(numbers) != count:
        raise UsageError("--%s takes %s here" % (flag, counted(count, "value")))
    return numbers
