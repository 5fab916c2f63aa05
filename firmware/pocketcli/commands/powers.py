"""`search` for the best power transforms."""

from pocketcli.console.messages import UsageError
from pocketcli.console.meter import Meter
from pocketcli.console.output import Output, aligned, attempt
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.searches.powers import (
    DEFAULT_POWERS,
    RANKINGS,
    SearchResult,
    checked_powers,
    search,
)
from pocketreport.figures import against

if False:  # for the type checker
    from collections.abc import Iterable, Iterator, Sequence

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.searches.found import Found
    from pocketreport.figures import Page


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
    page, rank, best = output.page(), call.text("rank") or "r2", found.models[0].formula
    output.lines([output.title + against(names, found.n), ""])
    output.lines(aligned(lambda: _rows(found, page, rank != "r2")))
    counted = "%d models tried, %d skipped; ranked by %s." % (found.tried, found.skipped, rank)
    notes = [counted, 'For the first with its errors: fit --model "%s"' % best]
    if found.rival.formula != best:
        other = RANKINGS[rank == "r2"], found.rival.formula
        notes.append("r2 does not compare powers of y; --rank %s picks %s" % other)
    output.lines(page.block(notes))


def _rows(found: SearchResult, page: "Page", has_likelihood: bool) -> "Iterator[list[str]]":
    yield ["", "r2", "rms error"] + ["log likelihood"] * has_likelihood + ["equation"]
    for place, model in enumerate(found.models, 1):
        figures = [attempt(model.rms)] + ([attempt(model.log_likelihood)] * has_likelihood)
        texts = ["none" if isinstance(one, Undefined) else page.brief(one, 4) for one in figures]
        yield [str(place), page.share(model.r2(), 6)] + texts + [_equation(model, page)]


def _equation(model: "Found", page: "Page") -> str:
    labels = [transform.label() for transform in model.transforms]
    terms = [""] + [label[1:] if label[:2] == "1/" else " " + label for label in labels[:-1]]
    right = [
        (page.spell(value, 30) if page.rounding else value.text(6)) + term
        for value, term in zip(model.coefficients(), terms)
    ]
    return "%s = %s" % (labels[-1], " + ".join(right).replace("+ -", "- "))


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
