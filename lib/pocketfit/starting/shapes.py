"""Starting values for the named curves, from a scan of their shapes."""

from math import sin

from pocketfit.curves.signs import standard
from pocketfit.exact.arithmetic import add, divide, multiply, subtract
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator

from .profiles import bell, growth, hyperbola, sigmoid
from .sample import Sample
from .scan import Finder, is_level

if False:  # for the type checker
    from pocketfit.curves.problem import Problem
    from pocketfit.data.steps import Steps

    Values = dict[str, Number]

# Shape, axis, and the parameter that is its level, if it has one.
SHAPES = {
    "decay": (growth, "linear", "c"),
    "exp": (growth, "linear", ""),
    "base": (growth, "linear", ""),
    "power": (growth, "log", ""),
    "saturation": (hyperbola, "from zero", ""),
    "logistic": (sigmoid, "linear", ""),
    "hill": (sigmoid, "log", "a"),
    "gaussian": (bell, "linear", "d"),
    "sine": (sin, "periodic", "d"),
}
_WORTH_TRYING = 3  # times the best sum of squares


def scanned(name: str, problem: "Problem") -> "Steps[list[tuple[float, Values]]]":
    """Return starts with their rough sse, the best first. Only a fixed x0 or level is heeded."""
    (shape, axis, level), fixed = SHAPES[name], problem.fixed
    sample = Sample(problem, axis, fixed.get(level) if level else Number(0))
    finder = Finder(sample, shape, bool(level) and level not in fixed, problem.tick)
    places, found = (yield from finder.places()), []
    for rank, place in enumerate(places):
        sse, rate, centre = place
        is_new = not (rank and is_level(places[rank - 1], place))
        if is_new and sse <= _WORTH_TRYING * places[0][0] + 1e-9:
            _, height, base, _ = finder.line(rate, centre)
            values = _values(name, sample, fixed.get("x0"), (rate or 1e-9, centre, height, base))
            found.append((sse, standard(name, values, fixed) or values))
    return found


def _values(
    name: str, sample: Sample, origin: "Number | None", found: "tuple[float, ...]"
) -> "Values":
    rate, centre, height, level = found
    b, middle = divide(Number(rate), sample.width), sample.x(centre)
    a, base, calculator = multiply(Number(height), sample.height), sample.y(level), Calculator(12)
    if name == "saturation":
        return {"a": a, "b": divide(Number(1), b)}
    if name == "logistic":
        return {"a": a, "b": b, "c": middle}
    if name == "gaussian":
        return {"a": a, "b": middle, "c": divide(Number(1), b), "d": base}
    if name == "hill":
        return {"a": base, "b": b, "c": Calculator(24).exp(middle), "d": add(a, base)}
    origin = origin or Number(0)
    phase = multiply(b, subtract(Calculator(24).ln(origin) if name == "power" else origin, middle))
    if name == "sine":
        return {"a": a, "b": b, "c": phase, "d": base}
    a = multiply(a, calculator.exp(phase))
    return {"a": a, "b": Calculator(24).exp(b) if name == "base" else b, "c": base}
