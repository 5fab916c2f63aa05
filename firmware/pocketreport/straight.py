"""The equation of the straight line that predicts: York's with error bars, and else y on x."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import magnitude

from .criteria import NAMES
from .figures import symbol

if False:  # for the type checker
    from collections.abc import Sequence

    from .criteria import Lines
    from .figures import Page


def line_equation(lines: "Lines", names: "Sequence[str]", page: "Page") -> str:
    """Or "" if there is no such line."""
    try:
        line = lines.solve(lines.main)
    except Undefined:
        return ""
    if line.x is not None:
        return ""
    values = (line.slope, line.intercept)
    places = _places(lines)
    slope, level = (
        map(page.written, values, places) if places else [page.spell(one, 22) for one in values]
    )
    text = "%s = %s %s" % (symbol(names[1]), slope, symbol(names[0]))
    text += "" if level == "0" else " %s %s" % ("+-"[level[0] == "-"], level.lstrip("-"))
    return text + "   (%s)" % NAMES[lines.main] * page.is_roomy


def _places(lines: "Lines") -> "list[int]":
    """The errors' second digits, and further where x is far from 0. Nothing for a perfect line."""
    try:
        slope, level = lines.errors(lines.main)
    except Undefined:
        return []
    if not slope.num:
        return []
    spread = lines.fit.statistics().moments()[0]
    # At the middle of the points the line is sure to about the slope's error times their spread.
    middle = magnitude(slope.num**2 * spread.num, slope.den**2 * spread.den) // 2
    further = magnitude(level.num, level.den) - middle
    further = further if further > 1 else 0
    return [1 - magnitude(error.num, error.den) + further for error in (slope, level)]
