"""Curve fitting with exact integer sums. docs/library.md describes the public names."""

from pocketfit.exact.errors import FitError, NumberError, Undefined
from pocketfit.exact.number import Number
from pocketfit.lines.linefit import LineFit


def __getattr__(name: str) -> object:
    """Everything past straight lines loads on first use."""
    from .exports import load

    return load(name)
