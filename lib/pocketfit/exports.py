"""The public names, and where those past straight lines are defined."""

_LOADED = ("FitError", "LineFit", "Number", "NumberError", "Undefined")
_HOMES = {
    "CurveFit": "curves.curvefit",
    "DomainError": "exact.errors",
    "FormulaError": "exact.errors",
    "ModelFit": "modelfit",
    "PlaneFit": "lines.plane",
    "best_curve": "searches.compare",
    "best_degree": "searches.degrees",
    "continued_fraction": "exact.fraction",
    "from_continued_fraction": "exact.fraction",
    "median_median": "lines.median",
    "search": "searches.powers",
    "simplest_fraction": "exact.fraction",
    "york": "lines.york",
}


def load(name: str) -> object:
    if name == "__all__":
        return _LOADED + tuple(_HOMES)
    if name not in _HOMES:
        raise AttributeError(name)
    return getattr(__import__("pocketfit." + _HOMES[name], None, None, (name,)), name)
