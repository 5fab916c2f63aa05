"""`search`: the best power transforms of the chosen columns."""

import sys
import time

from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import parse
from pocketfit.formula.columns import find_column, match_column
from pocketfit.formula.errors import Refusals
from pocketfit.powers.search import DEFAULT_POWERS, RANKINGS, SearchResult, checked_powers, search

from .messages import UsageError, tell
from .output import Output, attempt
from .source import with_table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from pocketfit.exact.number import Number
    from pocketfit.powers.found import Found
    from pockettable.table import Table

    from .arguments import Call
    from .output import Members

_PATIENCE = 3  # seconds


class _Rows:
    """Some columns of a table, which can be gone through again and again."""

    def __init__(self, table: "Table", columns: "list[int]", skips_zero: bool) -> None:
        self._table = table
        self._columns = columns
        self._skips_zero = skips_zero  # a y of 0, which has no relative error
        self.refusals = Refusals()

    def __iter__(self) -> "Iterator[list[str]]":
        self.refusals = Refusals()
        for row in self._table.rows(self._columns):
            if self._skips_zero and not parse(row[-1])[0]:
                self.refusals.note(self._table.line, "")
            else:
                yield row


class _Meter:
    """Progress on standard error: in place on a terminal, and elsewhere a line now and then."""

    def __init__(self) -> None:
        self._is_terminal = _is_terminal()
        self._shown = -1
        self._due = time.time() + _PATIENCE

    def show(self, percent: int) -> None:
        if self._is_terminal:
            if percent != self._shown:
                self._shown = percent
                sys.stderr.write("\rsearching %3d%%" % percent)
        elif time.time() > self._due:
            self._due = time.time() + _PATIENCE
            tell("searching, %d%% done" % percent)

    def clear(self) -> None:
        if self._shown >= 0:
            sys.stderr.write("\r" + " " * 14 + "\r")


def search_command(call: "Call") -> None:
    with_table(call, lambda table: _search_table(call, table))


def _search_table(call: "Call", table: "Table") -> None:
    columns = _columns(call, table)
    rows = _Rows(table, columns, call.has("relative") and call.has("skip-bad"))
    names = [table.names[column] for column in columns]
    if call.has("poly"):
        from .degrees import degrees_command

        degrees_command(call, rows, names)
    else:
        _print(call, _search(call, rows, names), names)
    if rows.refusals.count:
        tell(rows.refusals.notice())


def _columns(call: "Call", table: "Table") -> "list[int]":
    """The predictors, then y."""
    wanted, y_name = call.text("x"), call.text("y")
    given = (
        [] if wanted is None else [find_column(table.names, n.strip()) for n in wanted.split(",")]
    )
    spare = [column for column in table.candidates() if column not in given]
    y = match_column(table.names, "y") if y_name is None else find_column(table.names, y_name)
    if y is None and spare:
        y = spare[-1]
    predictors = given or [column for column in spare if column != y]
    if y is None or not predictors:
        raise FitError("a search needs two numeric columns")
    if y in given or len(set(given)) < len(given):
        raise UsageError("a column is named twice in --x and --y")
    if call.has("poly") and len(given) < 2:
        x = match_column(table.names, "x")
        return [x if x is not None and x in predictors else predictors[0], y]
    if len(predictors) > (1 if call.has("poly") else 3):
        raise UsageError("a search takes up to 3 predictors, and --poly one; choose with --x")
    return predictors + [y]


def _search(call: "Call", rows: _Rows, names: "list[str]") -> SearchResult:
    lists: "dict[str, Sequence[object]]" = {"": DEFAULT_POWERS}
    for text in call.all("powers"):
        name, _, values = text.rpartition("=")
        try:
            lists[name] = checked_powers(values.replace(",", " ").split())
        except FitError as error:
            raise UsageError("--powers: %s" % error)
    meter = _Meter()
    try:
        return search(
            rows,
            names,
            powers=lists.pop(""),
            column_powers=lists,
            top=call.whole("top", 1, 10000, 20),
            relative=call.has("relative"),
            progress=meter.show,
            rank=call.choice("rank", RANKINGS) or "r2",
            with_rival=not call.has("json"),
        )
    finally:
        meter.clear()


def _is_terminal() -> bool:
    if hasattr(sys.stderr, "isatty"):
        return sys.stderr.isatty()
    import termios  # MicroPython's way of asking; Windows has no such module

    try:
        return bool(termios.tcgetattr(2))
    except OSError:
        return False


def _print(call: "Call", found: SearchResult, names: "list[str]") -> None:
    output = Output(call)
    if output.is_json:
        counts = (("n", found.n), ("tried", found.tried), ("skipped", found.skipped))
        output.json((("columns", names),) + counts + (("models", map(_members, found.models)),))
        return
    rank = call.text("rank") or "r2"
    output.lines([output.title + "y is %s, against %s" % (names[-1], ", ".join(names[:-1]))])
    counted = "%d points, %d models tried, %d skipped" % (found.n, found.tried, found.skipped)
    output.lines([counted + "; ranked by " + rank])
    if found.rival.formula != found.models[0].formula:
        other = RANKINGS[rank == "r2"]
        output.lines(
            ["r2 does not compare powers of y; --rank %s picks %s" % (other, found.rival.formula)]
        )
    for place, model in enumerate(found.models, 1):
        figures = [("r2", model.r2), ("rms", model.rms)]
        if rank != "r2":
            figures.append(("log likelihood", model.log_likelihood))
        texts = ["%s %s" % (name, _spelled(output, attempt(value))) for name, value in figures]
        coefficients = " ".join(map(output.spell, model.coefficients()))
        output.lines(["", "%2d  %s" % (place, model.formula), "    " + "  ".join(texts)])
        output.lines(["    coefficients " + coefficients])


def _spelled(output: Output, value: "Number | Undefined") -> str:
    return "none: %s" % value if isinstance(value, Undefined) else output.spell(value)


def _members(model: "Found") -> "Members":
    return (
        ("formula", model.formula),
        ("r2", model.r2()),
        ("log_likelihood", attempt(model.log_likelihood)),
        ("rms", attempt(model.rms)),
        ("y_power", model.y_power()),
        ("x_powers", model.x_powers()),
        ("coefficients", model.coefficients()),
    )
