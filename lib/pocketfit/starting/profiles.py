"""The shapes of the named curves, as functions of z = rate * (u - centre) for u from 0 to 1."""

from math import atan2, cos, exp, log, sin, sqrt

from .waves import NO_FIT

if False:  # for the type checker
    from collections.abc import Callable

    Shape = Callable[[float], float]

_STEEPEST = 40  # an exponent whose square a 32-bit float still holds
# How far out the points may lie on a tail. There it differs little from an exponential.
_FARTHEST_BELL, _FARTHEST_SIGMOID = 7, 14  # in z
_FARTHEST_CENTRE = 20  # in u


def growth(z: float) -> float:
    return exp(min(z, _STEEPEST))


def sigmoid(z: float) -> float:
    return 1 / (1 + exp(-z)) if z > -_STEEPEST else 0


def bell(z: float) -> float:
    return exp(z * z * -0.5)


def hyperbola(z: float) -> float:
    return z / (1 + z) if z != -1 else NO_FIT


def nearest_z(rate: float, centre: float) -> float:
    """Return z at the u that is nearest to the centre."""
    return rate * (min(max(centre, 0), 1) - centre)


def is_farthest(shape: "Shape", rate: float, centre: float) -> bool:
    """Return whether the points are as far out on a tail as `moved` takes them."""
    z = nearest_z(rate, centre) * 1.01
    if shape is bell:
        return abs(z) > _FARTHEST_BELL
    return shape is sigmoid and -z > min(_FARTHEST_SIGMOID, _FARTHEST_CENTRE * abs(rate))


def moved(
    shape: "Shape", rate: float, centre: float, first: float, second: float
) -> "tuple[float, float]":
    """Return the rate and centre after a step. Each part of the step is at most 1.

    On a tail, rate and centre nearly cancel each other, and steps in them would crawl. There
    `first` steepens the tail at the nearest point, and `second` bends it away from an exponential.
    For a slow wave, `first` keeps the ratio of curvature to slope, and `second` changes it.
    """
    z, edge = nearest_z(rate, centre), min(max(centre, 0), 1)
    if shape is bell and abs(z) > 1:
        slope = rate * z * exp(first)
        square = rate * rate + second * abs(slope) * (1 + abs(slope))
        square = max(square, (slope / _FARTHEST_BELL) ** 2)
        return sqrt(square), edge - slope / square
    if shape is sigmoid and z < -1:
        rate *= exp(first)
        least = exp(-min(_FARTHEST_SIGMOID, _FARTHEST_CENTRE * abs(rate)))
        return rate, edge - log(max(exp(z) + second, least)) / rate
    if shape is sin and abs(rate) < 2:
        phase = rate * (0.5 - centre)
        bend = atan2(sin(phase) * rate, cos(phase)) + second
        rate *= exp(first)
        return rate, 0.5 - atan2(sin(bend), cos(bend) * rate) / rate
    size = max(abs(rate), 0.5)
    return rate + first * (2 if shape is sin else size), centre + second / size
