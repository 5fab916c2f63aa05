"""`search` for the best power transforms."""

from pocketcli.console.messages import UsageError
from pocketcli.console.meter import Meter
from pocketcli.console.output import Output, attempt
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.powers.search import DEFAULT_POWERS, RANKINGS, SearchResult, checked_powers, search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.exact.number import Number
    from pocketfit.powers.found import Found


def powers_command(call: "Call", rows: "Iterable[list[str]]", names: "list[str]") -> None:
    _print(call, _search(call, rows, names), names)


def _search(call: "Call", rows: "Iterable[list[str]]", names: "list[str]") -> SearchResult:
    lists: "dict[str, Sequence[object]]" = {"": DEFAULT_POWERS}
    for text in call.all("powers"):
        name, _, values = text.rpartition("=")
        try:
            lists[name] = checked_powers(values.replace(",", " ").split())
        except FitError as error:
            raise UsageError("--powers: %s" % error)
    with Meter("searching") as meter:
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
