"""`fit` with a model: gather and solve. Each stage's code makes way for the next."""

from pocketapp.heap import unload

from .command import read_then_unload, tell

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketfit.linear.modelfit import ModelFit
    from pockettable.table import Table

    from .arguments import Call


def model_command(call: "Call") -> None:
    call.forbid("ratio", "is for the orthogonal line, and does not go with a model")
    if call.has("relative"):
        call.forbid("weights", "does not go with --relative")
    fit = read_then_unload(call, lambda table: _gather(call, table))
    if fit.weightless:
        tell("rows of weight 0 left out: %d" % fit.weightless)
    result = fit.solve()
    from .modeloutput import print_model

    print_model(call, result, fit.used)


def _gather(call: "Call", table: "Table") -> "ModelFit":
    fit = _empty_fit(call, table)
    unload("formula names")
    for row in table.whole_rows(fit.used):
        fit.add(*row)
    return fit


def _empty_fit(call: "Call", table: "Table") -> "ModelFit":
    from pocketfit.formula.columns import choose_pair, find_column
    from pocketfit.linear.modelfit import ModelFit

    model, weights = call.text("model"), call.text("weights")
    model = "linear" if model is None else model
    x = y = None
    if "~" in model:
        call.forbid("x y", "does not go with a formula, which names its own columns")
    else:
        taken = None if weights is None else find_column(table.names, weights)
        spare = [column for column in table.candidates() if column != taken]
        x, y = choose_pair(table.names, call.text("x"), call.text("y"), spare)
    return ModelFit(model, table.names, x=x, y=y, weights=weights, relative=call.has("relative"))
