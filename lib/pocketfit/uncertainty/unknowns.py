"""Readings of unknown samples, grouped by their labels and calibrated."""

from pocketfit.exact.arithmetic import add, divide, to_number
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number

if False:  # for the type checker
    from collections.abc import Callable, Iterable

    from .calibration import Calibration

    Calibrator = Callable[[Number, int], Calibration]


class Unknown:
    """One sample. `y` is the mean of its `readings`."""

    def __init__(self, label: str, values: "Iterable[object]", calibrate: "Calibrator") -> None:
        numbers = [to_number(value) for value in values]
        self.label, self.readings = label, len(numbers)
        self.y = divide(add(*numbers), Number(len(numbers)))
        self._calibrate = calibrate
        self._found: "Calibration | Undefined | None" = None

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, "label y readings calibration")

    def calibration(self) -> "Calibration":
        """Return x with its error, or raise Undefined if the fit does not reach this y."""
        if self._found is None:
            try:
                self._found = self._calibrate(self.y, self.readings)
            except Undefined as reason:
                self._found = reason
        if isinstance(self._found, Undefined):
            raise self._found
        return self._found


def grouped(readings: "Iterable[tuple[str, object]]", calibrate: "Calibrator") -> "list[Unknown]":
    """Return a sample for each label, in the order in which the labels first come."""
    labels: "list[str]" = []
    values: "dict[str, list[object]]" = {}
    for label, reading in readings:
        if label not in values:
            labels.append(label)
        values.setdefault(label, []).append(reading)
    return [Unknown(label, values[label], calibrate) for label in labels]
