"""Curve fitting with exact integer sums. docs/library.md describes the public names."""

from .errors import DomainError, FitError, FormulaError, NumberError, Undefined
from .features import LINES_AT_IMPORT
from .number import Number

if LINES_AT_IMPORT:
    from .linefit import LineFit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .degrees import best_degree
    from .fraction import continued_fraction, from_continued_fraction, simplest_fraction
    from .modelfit import ModelFit
    from .plane import PlaneFit
    from .powers import search

__all__ = (
    "DomainError",
    "FitError",
    "FormulaError",
    "LineFit",
    "ModelFit",
    "Number",
    "NumberError",
    "PlaneFit",
    "Undefined",
    "best_degree",
    "continued_fraction",
    "from_continued_fraction",
    "search",
    "simplest_fraction",
)


def __getattr__(name: str) -> object:
    # Everything past straight lines loads on first use, so lines alone fit a tiny heap.
    found = None  # type: object
    if not LINES_AT_IMPORT and name == "LineFit":
        from .linefit import LineFit as found
    elif name == "ModelFit":
        from .modelfit import ModelFit as found
    elif name == "PlaneFit":
        from .plane import PlaneFit as found
    elif name == "search":
        from .powers import search as found
    elif name == "best_degree":
        from .degrees import best_degree as found
    elif name == "continued_fraction":
        from .fraction import continued_fraction as found
    elif name == "from_continued_fraction":
        from .fraction import from_continued_fraction as found
    elif name == "simplest_fraction":
        from .fraction import simplest_fraction as found
    else:
        raise AttributeError(name)
    return found
