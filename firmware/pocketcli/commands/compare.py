"""`compare`: which named model fits best."""

from pocketcli.console.meter import Meter
from pocketcli.console.output import Output
from pocketcli.console.source import chosen_pair, with_table
from pocketfit.curves.catalogue import DIRECT
from pocketfit.curves.compare import best_curve
from pocketfit.exact.errors import Undefined

from .survey import chosen_weighting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.curves.compare import Candidate
    from pockettable.table import Table

_ROW = "%-22s%13s%13s%13s  %s"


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
    output.lines([output.title + "%s against %s, the best first" % (names[1], names[0]), ""])
    output.lines([_ROW % ("--model", "aicc", "residual sd", "r2", "equation")])
    for model in ranked:
        name = model.name + " --direct" * _is_direct(model)
        values = (model.aicc, model.residual_sd, model.r2)
        texts = ["perfect" if value is None else output.spell(value, 11) for value in values]
        line = "%-22s  %s" % (name, model.why)
        output.lines(
            [line if model.why else _ROW % (name, texts[0], texts[1], texts[2], model.equation)]
        )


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
