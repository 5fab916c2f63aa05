"""`compare`: which named model fits best."""

from pocketcli.console.meter import Meter
from pocketcli.console.output import Output, aligned
from pocketcli.console.source import chosen_pair, with_table
from pocketfit.exact.errors import Undefined
from pocketfit.formula.catalogue import DIRECT
from pocketfit.searches.compare import best_curve

from .survey import chosen_weighting

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.searches.compare import Candidate
    from pocketreport.figures import Page
    from pockettable.table import Table


class _Rows:
    def __init__(self, table: "Table", used: "list[int]") -> None:
        self._table = table
        self._used = used

    def __iter__(self) -> "Iterator[list[str]]":
        return self._table.whole_rows(self._used)


def compare_command(call: "Call") -> None:
    names, ranked = with_table(call, lambda table: _rank(call, table))
    output = Output(call)
    if output.is_json:
        output.json((("columns", names), ("models", map(_members, ranked))))
        return
    page = output.page()
    output.lines([output.title + "%s against %s, the best first" % (names[1], names[0]), ""])
    rows = [["model", "aicc", "residual sd", "r2", "equation"]]
    rows += [_row(model, page) for model in ranked]
    output.lines(aligned(lambda: rows))
    output.lines(page.block(["For the first with its values: fit --model " + rows[1][0]]))


def _row(model: "Candidate", page: "Page") -> "list[str]":
    name = model.name + " --direct" * _is_direct(model)
    if model.why or model.residual_sd is None:
        return [name, model.why]
    aicc = "perfect" if model.aicc is None else page.brief(model.aicc, 4)
    r2 = "none" if model.r2 is None else page.share(model.r2)
    return [name, aicc, page.brief(model.residual_sd, 3), r2, model.equation]


def _rank(call: "Call", table: "Table") -> "tuple[list[str], list[Candidate]]":
    weighting = chosen_weighting(call, table)
    x, y = chosen_pair(call, table, weighting.columns)
    with Meter("comparing") as meter:
        ranked = best_curve(
            _Rows(table, sorted({x, y}.union(weighting.columns))),
            table.names,
            x=x,
            y=y,
            weights=weighting,
            progress=meter.show,
        )
    return [table.names[x], table.names[y]], ranked


def _is_direct(model: "Candidate") -> bool:
    return any(row[0] == model.name for row in DIRECT)


def _members(model: "Candidate") -> "Members":
    missing = Undefined(model.why or "the fit is perfect")
    figures = (("aicc", model.aicc), ("residual_sd", model.residual_sd), ("r2", model.r2))
    head = (("model", model.name), ("direct", _is_direct(model)), ("equation", model.equation))
    return head + tuple((name, missing if value is None else value) for name, value in figures)
