"""Of the straight lines, the one that predicts: York's with error bars, and else y on x."""

from pocketcli.console.meter import Meter
from pocketcli.console.output import attempt
from pocketcli.console.source import chosen_pair
from pocketfit.formula.model import polynomial
from pocketfit.regression.modelsums import ModelSums

from .survey import Survey, chosen_weighting

if False:  # for the type checker
    from typing import Any

    from pocketcli.console.arguments import Call
    from pockettable.table import Table


def fit_line(call: "Call", table: "Table") -> "tuple[ModelSums, Any]":
    """The sums of the rows, and the line or why there is none."""
    weighting = chosen_weighting(call, table)
    x, y = chosen_pair(call, table, weighting.columns)
    survey = Survey(call, table, ModelSums(polynomial(table.names, x, y, 1), weighting))
    if not weighting.is_absolute:
        return survey.fit, attempt(survey.fit.solve)
    from pocketfit.lines.york import solve_york

    with Meter("fitting") as meter:
        return survey.fit, attempt(solve_york, survey.fit, survey.read, survey.skips, meter.show)
