"""`fit` without a model: gather the three lines. Each stage's code makes way for the next."""

from pocketfit.exact.errors import NumberError, Undefined
from pocketfit.exact.number import parse

from .arguments import UsageError
from .command import read_then_unload

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketfit.lines.linefit import LineFit
    from pockettable.table import Table

    from .arguments import Call


def lines_command(call: "Call") -> None:
    ratio = _ratio(call)
    fit, names = read_then_unload(call, lambda table: _gather(call, table, ratio))
    from .lineoutput import print_lines

    print_lines(call, fit, names, ratio)


def _gather(call: "Call", table: "Table", ratio: str) -> "tuple[LineFit, tuple[str, str]]":
    from pocketfit.formula.columns import choose_pair
    from pocketfit.lines.linefit import LineFit

    x, y = choose_pair(table.names, call.text("x"), call.text("y"), table.candidates())
    fit = LineFit()
    for row in table.rows([x, y]):
        fit.add(row[0], row[1])
    try:
        fit.y_on_x()
    except Undefined as first:
        try:
            fit.x_on_y()
        except Undefined as second:
            why = first if fit.n < 2 else "%s and %s" % (first, second)
            raise Undefined("no line from %d point%s: %s" % (fit.n, "s" * (fit.n != 1), why))
    if call.has("plot"):
        from pocketapp.views import LinesView

        from .picture import write_plot

        write_plot(call, LinesView(table.names, x, y, fit, ratio), table, [x, y])
    return fit, (table.names[x], table.names[y])


def _ratio(call: "Call") -> str:
    ratio = call.text("ratio")
    try:
        if ratio is None or parse(ratio)[0] > 0:
            return ratio or ""
    except NumberError:
        pass
    raise UsageError("--ratio takes a number above 0")
