"""The public names, and where those past straight lines are defined."""

_LOADED = (
    "DomainError",
    "FitError",
    "FormulaError",
    "LineFit",
    "Number",
    "NumberError",
    "Undefined",
)
_HOMES = {
    "ModelFit": "modelfit",
    "PlaneFit": "plane",
    "best_degree": "degrees",
    "continued_fraction": "fraction",
    "from_continued_fraction": "fraction",
    "search": "powers",
    "simplest_fraction": "fraction",
}


def load(name: str) -> object:
    if name == "__all__":
        return _LOADED + tuple(_HOMES)
    if name not in _HOMES:
        raise AttributeError(name)
    return getattr(__import__("pocketfit." + _HOMES[name], None, None, (name,)), name)
