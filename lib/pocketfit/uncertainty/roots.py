"""Search for the roots of a function of a fixed-point number."""

from pocketfit.exact.errors import DomainError

if False:  # for the type checker
    from collections.abc import Callable, Iterable

    Function = Callable[[int], int]
    Value = tuple[int, int | None]  # x, and the function there if it exists

_MOST_ROOTS = 12
_DOUBLINGS = 40
_NEAR_DOUBLINGS = 16
_NARROWINGS = 60


def roots(function: "Function", least: int, greatest: int, steps: int) -> "list[int]":
    """Return the roots inside the range, the most central first; else the nearest outside."""
    span, middle = greatest - least, (least + greatest) // 2
    found = _among(function, (least + span * step // steps for step in range(-1, steps + 2)))
    if not any(least <= root <= greatest for root in found):
        for end, side in ((least, -1), (greatest, 1)):
            found += _among(function, _outward(end, side, span // steps), 1)
    return sorted(set(found), key=lambda root: (abs(root - middle) * 10**12 // span, -root))[
        :_MOST_ROOTS
    ]


def root_near(function: "Function", start: int, step: int) -> "list[int]":
    """Return a root that is found in doubling steps to both sides of the start, or nothing."""
    centre = _value(function, start)
    if centre[1] == 0:
        return [start]
    ends = {-1: centre, 1: centre}
    for power in range(_NEAR_DOUBLINGS):
        found = []
        for side, last in sorted(ends.items()):
            now = _value(function, start + side * (step << power))
            if now[1] is None and last[1] is not None:  # the curve ends before that place
                now = _value(function, (now[0] + last[0]) // 2 if last[0] * now[0] > 0 else 0)
            if now[1] == 0:
                found.append(now[0])
            elif now[1] and last[1] and (now[1] < 0) != (last[1] < 0):
                found += _between(function, last, now)
            ends[side] = now
        if found:
            return found
    return []


def _outward(end: int, side: int, step: int) -> "Iterable[int]":
    """Yield places in order, beyond an end of the range, at distances that double.

    Towards 0 the steps shrink again, since many curves end there.
    """
    halvings = 1 if end * side < 0 else _DOUBLINGS
    for power in range(_DOUBLINGS):
        place = end + side * (step << power)
        while halvings < _DOUBLINGS and (end >> halvings) * side <= place * side:
            if power and end >> halvings != place:
                yield end >> halvings
            halvings += 1
        yield place


def _among(function: "Function", places: "Iterable[int]", most: int = 0) -> "list[int]":
    found: "list[int]" = []
    last: "Value" = (0, None)
    before = last
    for x in places:
        now = _value(function, x)
        y = now[1]
        if y == 0 and last[1] != 0:
            found.append(x)
        elif y and last[1] and (y < 0) != (last[1] < 0):
            found += _between(function, last, now)
        elif (
            y
            and last[1]
            and before[1]
            and abs(y) > abs(last[1]) < abs(before[1])
            and (y < 0) == (before[1] < 0)
        ):
            peak = _nearest(function, before[0], x, y)
            if peak[1] is not None and peak[1] * y < 0:
                found += _between(function, before, peak) + _between(function, peak, now)
        if most and found:
            break
        before, last = last, now
    return found


def _value(function: "Function", x: int) -> "Value":
    try:
        return x, function(x)
    except DomainError:
        return x, None


def _between(function: "Function", start: "Value", end: "Value") -> "list[int]":
    """Find a root by the Illinois method. Return nothing if the sign changes at a pole."""
    (a, at_a), (b, at_b) = (start[0], start[1] or 0), (end[0], end[1] or 0)
    size = max(abs(at_a), abs(at_b))
    for step in range(10 * _NARROWINGS):
        x = (a + b) // 2 if step % 6 == 5 else b - at_b * (b - a) // (at_b - at_a)
        try:
            y = function(x)
        except DomainError:
            return []
        if abs(y) > size << _NARROWINGS:
            return []
        if abs(y) <= size >> 2 * _NARROWINGS or abs(b - x) <= 1:
            return [x] if abs(y) < size else []
        a, at_a = (b, at_b) if (y < 0) != (at_b < 0) else (a, at_a // 2 or at_a)
        b, at_b = x, y
    return []


def _nearest(function: "Function", a: int, b: int, sign: int) -> "Value":
    """Narrow in on an extremum between a and b, to see whether it crosses 0."""
    for _ in range(_NARROWINGS):
        left, right = (
            _value(function, (3 * a + 2 * b) // 5),
            _value(function, (2 * a + 3 * b) // 5),
        )
        if left[1] is None or right[1] is None or left[1] * sign < 0:
            break
        a, b = (a, right[0]) if left[1] * sign < right[1] * sign else (left[0], b)
    return left
