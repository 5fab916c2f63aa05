"""The public names, and where those past straight lines are defined."""

_LOADED = ("FitError", "LineFit", "Number", "NumberError", "Undefined")
_HOMES = {
    "CurveFit": "curves.curvefit",
    "DomainError": "formula.errors",
    "FormulaError": "formula.errors",
    "ModelFit": "linear.modelfit",
    "PlaneFit": "lines.plane",
    "best_curve": "curves.compare",
    "best_degree": "linear.degrees",
    "continued_fraction": "exact.fraction",
    "from_continued_fraction": "exact.fraction",
    "median_median": "lines.median",
    "search": "powers.search",
    "simplest_fraction": "exact.fraction",
    "york": "lines.york",
}


def load(name: str) -> object:
    if name == "__all__":
        return _LOADED + tuple(_HOMES)
    if name not in _HOMES:
        raise AttributeError(name)
    return getattr(__import__("pocketfit." + _HOMES[name], None, None, (name,)), name)
