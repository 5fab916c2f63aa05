"""Fit a linear model under MicroPython, and return its figures or its error."""

from support import on_device

FIT = """
STATISTICS = "std_errors sse sst sd_y residual_sd r2 adj_r2 aicc".split()

def fitted(case):
    fit = ModelFit(case["model"], case.get("columns", "xy"), **case.get("options", {}))
    for row in case["rows"]:
        fit.add(*row)
    for row in case.get("removed", ()):
        fit.remove(*row)
    return fit.solve()

def answer(case):
    result = fitted(case)
    found = {name: attempt(getattr(result, name)) for name in STATISTICS}
    found["coefficients"] = result.coefficients
    for name, *arguments in case.get("calls", ()):
        found[name] = attempt(getattr(result, name), *arguments)
    return found
"""


def fit(model, rows, **more):
    return on_device(FIT, [{"model": model, "rows": rows, **more}])[0]


LINE = [[1, 2], [2, 3], [3, 5], [4, 4]]
