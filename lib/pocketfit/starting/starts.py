"""Where to start a curve's descents: from the values that are given, and from estimated ones.

Starts are plain integers, which a restart can keep. Each has a mark, then a numerator and a
denominator for each parameter. The mark is GIVEN, or else the start's rough sse.
"""

from pocketfit.exact.arithmetic import add, multiply
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number

if False:  # for the type checker
    from pocketfit.curves.equation import Curve
    from pocketfit.curves.problem import Problem
    from pocketfit.data.steps import Steps

    Starts = list[tuple[int, list[Number]]]

GIVEN = -1
_UNIT = 1e12  # of a rough sse, which is a share of the data's spread


def packed_starts(curve: "Curve", problem: "Problem") -> "Steps[list[int]]":
    """Return the given start, if there is one, and then the estimated ones, the best first."""
    names, given = curve.equation.parameter_names, dict(curve.start)
    found: "Starts" = []
    if any(names[index] in given for index in problem.free if index not in problem.linear):
        if curve.name == "sine" and "c" in given:  # it is fitted as the phase at x0
            given["c"] = add(given["c"], multiply(given.get("b", Number(0)), problem.fixed["x0"]))
        try:
            found += [(GIVEN, one) for _, one in (yield from _with(curve, problem, given))[:1]]
        except Undefined:
            pass  # a start is only a hint
    try:
        for sse, values in (yield from _with(curve, problem, {})):
            found.append((int(max(sse, 0) * _UNIT), values))
    except Undefined:
        if not found:
            raise
    if _are_out_of_bounds(problem, found):
        from pocketfit.starting.guesses import guesses

        within = yield from guesses(problem, problem.fixed, problem.bounds)
        place = len([mark for mark, _ in found if mark == GIVEN])
        found[place:place] = [(int(max(sse, 0) * _UNIT), values) for sse, values in within[:2]]
    packed = []
    for mark, values in found:
        packed.append(mark)
        for value in values:
            packed += (value.num, value.den)
    return packed


def _are_out_of_bounds(problem: "Problem", starts: "Starts") -> bool:
    """Return whether a start breaks the bound of a nonlinear parameter.

    The best fit within the bounds may then be another minimum, such as a lesser peak.
    """
    bounds = [(i, bound) for i, bound in problem.bounds.items() if i not in problem.linear]
    return any(bound.side(values[i]) for _, values in starts for i, bound in bounds)


def unpacked_starts(packed: "list[int]", count: int) -> "Starts":
    """Return the marks and values, for an equation of so many parameters."""
    return [
        (packed[at], [Number(packed[k], packed[k + 1]) for k in range(at + 1, at + 2 * count, 2)])
        for at in range(0, len(packed), 2 * count + 1)
    ]


def _with(
    curve: "Curve", problem: "Problem", given: "dict[str, Number]"
) -> "Steps[list[tuple[float, list[Number]]]]":
    """Return starts in which the parameters that are not given are estimated."""
    names, given = curve.equation.parameter_names, dict(given, **problem.fixed)
    plain = [(0.0, [given.get(name, Number(1)) for name in names])]
    if all(names[i] in given or i in problem.linear for i in problem.free):
        return plain
    if curve.name == "segments" and not curve.fixed:
        from pocketfit.starting.breakpoints import breakpoints

        found = yield from breakpoints(problem)
        return [
            (sse, [given.get(n, d if n == "d" else Number(1)) for n in names]) for sse, d in found
        ]
    if curve.name:
        from pocketfit.starting.shapes import SHAPES, scanned

        if curve.name in SHAPES:
            best = yield from scanned(curve.name, problem)
            return [(sse, [Number(given.get(n, one.get(n))) for n in names]) for sse, one in best]
    from pocketfit.starting.guesses import guesses

    return (yield from guesses(problem, given, {})) or plain
