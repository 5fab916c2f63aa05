"""Curve fitting with exact integer sums. docs/library.md describes the public names."""

from pocketfit.exact.errors import DomainError, FitError, FormulaError, NumberError, Undefined
from pocketfit.exact.number import Number

# Each fit is imported on first use, from these modules.
_LAZY = (
    ("calls", "CurveFit best_curve best_degree fit_table median_median search york"),
    ("exact.fraction", "continued_fraction from_continued_fraction simplest_fraction"),
    ("lines.linefit", "LineFit"),
    ("lines.plane", "PlaneFit"),
    ("lines.window", "Window"),
    ("modelfit", "ModelFit"),
    ("onecall", "fit"),
)


def __getattr__(name: str) -> object:
    if name == "__all__":
        loaded = "DomainError FitError FormulaError Number NumberError Undefined"
        return " ".join([loaded] + [names for _, names in _LAZY]).split()
    for module, names in _LAZY:
        if name in names.split():
            return getattr(__import__("pocketfit." + module, None, None, (name,)), name)
    raise AttributeError(name)
