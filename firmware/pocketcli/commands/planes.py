"""`fit --plane`."""

from pocketcli.console.output import Output
from pocketcli.console.source import with_table
from pocketfit.data.names import find_column
from pocketfit.lines.plane import PlaneFit
from pocketreport.models.report import plane_report
from pockettable.columns import candidates

if False:  # for the type checker
    from pocketcli.console.arguments import Call
    from pockettable.table import Table


def plane_command(call: "Call") -> None:
    others = "model relative weights ratio residuals predict predict-weight calibrate plot view"
    others += " start fix direct sigma-y robust"
    call.forbid(others, "does not go with --plane")
    with_table(call, lambda table: _fit_plane(call, table))


def _fit_plane(call: "Call", table: "Table") -> None:
    columns = candidates(table.layout)
    if call.has("x"):
        wanted = (call.text("x") or "").split(",") + call.all("y")[-1:]
        columns = [find_column(table.names, name.strip()) for name in wanted]
    fit = PlaneFit(len(columns))
    for row in table.rows(columns):
        fit.add(*row)
    plane = fit.solve()
    names = [table.names[column] for column in columns]
    output = Output(call)
    if output.is_json:
        values = (plane.normal, plane.distance, plane.dispersion)
        figures = tuple(zip(("normal", "distance", "dispersion"), values))
        output.json((("n", fit.n), ("columns", names), ("plane", figures)))
    else:
        output.lines(
            [output.title + "the plane through %s, %d points" % (", ".join(names), fit.n)]
        )
        output.lines(plane_report(plane, names, output.page()))
