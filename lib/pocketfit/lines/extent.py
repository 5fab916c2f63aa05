"""The box around a LineFit's points: all that a graph needs of its statistics."""

from pocketfit.exact.number import Number

if False:  # for the type checker
    from .linefit import LineFit


def extremes(fit: "LineFit") -> "list[Number]":
    """Least x and y, then greatest x and y; or nothing, once an extreme point has gone."""
    return [Number(edge, fit._box[4]) for edge in fit._box[:4]] if fit._is_tight else []
