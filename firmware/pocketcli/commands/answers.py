"""--predict, --calibrate and --unknowns."""

from pocketcli.console.messages import UsageError, tell
from pocketcli.console.output import aligned, attempt, several
from pocketfit.exact.errors import DomainError, FitError, NumberError, Undefined, counted
from pocketfit.exact.number import Number, parse
from pocketfit.uncertainty.calibration import UNBOUNDED
from pocketfit.uncertainty.unknowns import Unknown, grouped
from pocketreport.prediction import (
    OUTSIDE,
    by_each_line,
    calibration_figures,
    error_of,
    limit_figures,
    other_lines_figures,
    rough_error,
)

if False:  # for the type checker
    from collections.abc import Iterator
    from typing import Any

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.engine.fittedlines import Lines
    from pocketfit.regression.fitted import FittedModel
    from pocketfit.uncertainty.calibration import Calibration
    from pocketreport.figures import Figure, Page

_SEVERAL = "Of the several solutions, the first is nearest to the middle of the data."


class Answers:
    """The answers are worked out when this is made, so that an error leaves no half output."""

    def __init__(
        self,
        call: "Call",
        result: "FittedModel",
        lines: "Lines | None",
        unknowns: "list[tuple[str, object]]",
    ) -> None:
        self._result, self._lines = result, lines
        self._new_point = _new_point(call)
        self._predictions = [self._predict(text) for text in call.all("predict")]
        given = [
            _numbers("calibrate", text, text.count(",") + 1) for text in call.all("calibrate")
        ]
        self._calibrations = [Unknown("", readings, self._calibrate) for readings in given]
        self._unknowns = grouped(unknowns, self._calibrate)
        for one in self._calibrations + self._unknowns:
            _warn(one)

    def members(self) -> "Members":
        predictions = [
            (("x", x), ("y", y), ("interval", ends), ("outside", not self._result.is_inside(*x)))
            + self._assumed(x, y)
            for x, y, ends in self._predictions
        ]
        calibrations = list(map(self._calibration_members, self._calibrations + self._unknowns))
        members: "Members" = (("predictions", predictions), ("calibrations", calibrations))
        if calibrations:
            limits = several(2, self._result.detection_limits)
            members += tuple(zip(("detection_limit", "quantification_limit"), limits))
        return members

    def lines(self, page: "Page") -> "Iterator[str]":
        yield from page.block(page.figures(self._figures(page)))
        if self._unknowns:
            yield ""
            yield from aligned(list(self._unknown_rows(page)))
        if self._calibrations or self._unknowns:
            yield from page.block(page.figures(limit_figures(self._result, page)))

    def _unknown_rows(self, page: "Page") -> "Iterator[list[str]]":
        model = self._result.model
        x_name = ", ".join(model.names[column] for column in model.predictors)
        yield ["unknown", "readings", "mean", x_name, "error", "95% interval", ""]
        for one in self._unknowns:
            start = [
                one.label,
                str(one.readings),
                page.spell(one.y, 30) if page.rounding else one.y.text(6),
            ]
            found = attempt(one.calibration)
            if isinstance(found, Undefined):
                yield start + [str(found)]
                continue
            error, ends = error_of(found), attempt(found.interval)
            yield start + [
                page.beside(found.x, error),
                "none" if error is None else "± " + page.brief(error, 2),
                "none" if isinstance(ends, Undefined) else page.interval(*ends),
                "" if found.is_inside else "extrapolated",
            ]

    def _figures(self, page: "Page") -> "Iterator[Figure]":
        model = self._result.model
        names, y_name = [model.names[column] for column in model.predictors], model.names[model.y]
        for x, y, ends in self._predictions:
            yield "at " + ", ".join("%s = %s" % pair for pair in zip(names, x)), None
            yield (
                y_name,
                str(y) if isinstance(y, Undefined) else page.beside(y, rough_error(*ends)),
            )
            is_missing = isinstance(ends[0], Undefined)
            yield page.interval_label, str(ends[0]) if is_missing else page.interval(*ends)
            if not self._result.is_inside(*x):
                yield OUTSIDE, ""
            for name, value in self._assumed(x, y):
                yield "new point's " + name, value
        for one in self._calibrations:
            y, readings, found = one.y, one.readings, attempt(one.calibration)
            several_readings = ", the mean of %d readings" % readings if readings > 1 else ""
            yield "where %s = %s%s" % (y_name, y, several_readings), None
            if isinstance(found, Undefined):
                yield ", ".join(names), str(found)
                continue
            yield names[0], page.beside(found.x, error_of(found))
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

    def _calibrate(self, y: Number, readings: int) -> "Calibration":
        return self._result.calibrate(y, readings, **self._new_point)

    def _calibration_members(self, unknown: Unknown) -> "Members":
        y, readings, found = unknown.y, unknown.readings, attempt(unknown.calibration)
        members: "Members" = (("label", unknown.label),) if unknown.label else ()
        members += (("y", y), ("readings", readings))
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
            if result.weighting.rule is not None:
                return (("weight", result.weight_at(*x, y=y)),)
            return (("sigma", result.sigma_at(y, *x)),) if result.is_absolute else ()
        except (DomainError, Undefined):
            return ()  # nor is there an interval


def _warn(unknown: Unknown) -> None:
    found = attempt(unknown.calibration)
    if isinstance(found, Undefined):
        return
    start = "warning: " + (unknown.label and unknown.label + ": ")
    if not found.is_inside:
        tell("%sy = %s gives x = %s, %s" % (start, unknown.y.text(6), found.x.text(6), OUTSIDE))
    if str(attempt(found.interval)) == UNBOUNDED:
        tell(start + UNBOUNDED)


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
