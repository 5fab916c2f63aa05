"""Curve fitting with exact integer sums. docs/library.md describes the public names."""

import gc

from pocketfit.exact.errors import FitError, NumberError, Undefined
from pocketfit.exact.number import Number

gc.collect()  # the next module then fills the gaps that these left, which a 16 KB heap needs

from pocketfit.lines.linefit import LineFit


def __getattr__(name: str) -> object:
    """Everything past straight lines loads on first use."""
    from .exports import load

    return load(name)
