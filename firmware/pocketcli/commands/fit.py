"""`fit`: make a FitSpec of the flags, solve it, and print the result."""

from pocketcli.console.messages import Meter, UsageError, tell
from pocketcli.console.output import Output
from pocketcli.console.source import Source
from pocketcli.pictures.plotfile import save_plot
from pocketfit.data.names import find_column
from pocketfit.data.steps import finish
from pocketfit.engine.criteria import line_options
from pocketfit.engine.solve import solve
from pocketfit.engine.spec import CURVE, LINEAR, FitSpec, assignments, is_name, read_model
from pocketfit.exact.errors import DomainError, NumberError, Undefined, counted
from pocketfit.exact.number import parse
from pocketreport.code.export import Export
from pocketreport.figures import against
from pocketreport.linereport import lines_report
from pocketreport.models.modelreport import model_report
from pockettable.columns import candidates

from .answers import Answers
from .members import fit_members, residual_members

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketcli.console.arguments import Call
    from pocketfit.engine.result import Lines, Result

_MODEL_FLAGS = "model relative weights start fix direct"
_NEED_A_MODEL = "sigma-y residuals predict calibrate view code"  # `linear`, if none is named
_NOT_FOR_A_PLANE = _MODEL_FLAGS + " ratio residuals predict predict-weight calibrate plot view"


def fit_command(call: "Call") -> None:
    """Run `fit`. Nothing is printed unless it succeeds."""
    _check_flags(call)
    with Source(call) as source:
        with Meter("fitting") as meter:
            result = finish(solve(chosen_spec(call, source), source.rows(meter.show)))
        result.rows.progress = None
        lines = result.lines
        if lines:
            _require_a_line(lines)
        elif call.has("calibrate") and not call.has("model weights relative sigma-y"):
            x, y = result.spec.pair()
            lines = finish(solve(FitSpec(source.names, x=x, y=y), result.rows)).lines
        source.tell_notices()
        _deliver(call, source, result, lines)


def chosen_spec(call: "Call", source: Source) -> FitSpec:
    if call.has("plane"):
        columns = candidates(source.table.layout)
        if call.has("x"):
            wanted = (call.text("x") or "").split(",") + call.all("y")[-1:]
            columns = [find_column(source.names, name.strip()) for name in wanted]
        return FitSpec(source.names, plane=columns)
    model, weighting, x, y = call.text("model"), source.weighting(), None, None
    notices: "list[str]" = []
    if model and not is_name(model):
        model, notices = _read_model(call, source, model, weighting.columns)
    else:
        x, y = source.pair(weighting.columns)
    start, fix = [assignments(",".join(call.all(flag))) for flag in ("start", "fix")]
    spec = FitSpec(
        source.names,
        "linear" if model is None and _wants_a_model(call) else model,
        direct=call.has("direct"),
        x=x,
        y=y,
        weighting=weighting,
        start=start,
        fix=fix,
        ratio=call.text("ratio") or "",
        options=[option for option in line_options() if call.has(option)],
        predicts=call.has("calibrate band"),
        skip_bad=call.has("skip-bad"),
    )
    if spec.kind == LINEAR:
        call.forbid("start fix", "is for a curve or an equation with =; see also --direct")
        if model and "~" in model:
            call.forbid("direct", "does not go with a formula; write an equation with =")
    for notice in notices + (spec.model().notices if spec.kind == CURVE else []):
        tell(notice)
    return spec


def _read_model(
    call: "Call", source: Source, model: str, taken: "list[int]"
) -> "tuple[str, list[str]]":
    pairs = []

    def choose(response: "int | None") -> "tuple[int, int]":
        pairs.append(source.pair(taken, response))
        return pairs[-1]

    found = read_model(model, source.names, choose)
    if not pairs:
        call.forbid("x y", "does not go with a formula, which names its own columns")
    return found


def _line_flags() -> str:
    return " ".join(["sigma-x"] + line_options())


def _wants_a_model(call: "Call") -> bool:
    asks_for_lines = call.has("ratio " + _line_flags())
    return call.has(_MODEL_FLAGS) or (call.has(_NEED_A_MODEL) and not asks_for_lines)


def _check_flags(call: "Call") -> None:
    if call.has("plane"):
        call.forbid(_NOT_FOR_A_PLANE + " sigma-y " + _line_flags(), "does not go with --plane")
    elif _wants_a_model(call):
        call.forbid("ratio", "is for the orthogonal line, and does not go with a model")
        call.forbid(_line_flags(), "is for straight lines, and does not go with a model")
    else:
        if call.has("ratio") and not _is_positive(call.text("ratio")):
            raise UsageError("--ratio takes a number above 0")
        if not call.has("sigma-y"):
            call.forbid("predict residuals view", "is for a model or York's line")


def _is_positive(text: object) -> bool:
    try:
        return parse(text)[0] > 0
    except NumberError:
        return False


def _require_a_line(lines: "Lines") -> None:
    """Raise an error if a row is bad, or if the points give no line at all."""
    if isinstance(lines.main.found, DomainError):
        raise lines.main.found
    first, second, n = lines.each[0].found, lines.each[1].found, lines.fit.n
    if isinstance(first, Undefined) and isinstance(second, Undefined):
        why = first if n < 2 else "%s and %s" % (first, second)
        raise Undefined("no line from %s: %s" % (counted(n, "point"), why))


def _deliver(call: "Call", source: Source, result: "Result", lines: "Lines | None") -> None:
    output = Output(call)
    if call.has("plot"):
        save_plot(call, source.table, result, output.page())
    if call.has("code"):
        export, language = (
            Export(result.model(), result.rows, call.has("inverse")),
            call.text("code") or "",
        )
        text = [export.line(language)]
        if export.warning and not language.startswith("spreadsheet"):
            tell("warning: " + export.warning)
    else:
        text = [] if output.is_json else list(_report(result, output))
    if (output.is_json or call.has("code")) and result.spec.kind == CURVE:
        for warning in result.model().warnings():  # a report has them in its text
            tell("warning: " + warning)
    answers = Answers(call, result.model(), lines) if call.has("predict calibrate") else None
    residuals = residual_members(result.model(), result.rows) if call.has("residuals") else None
    if output.is_json:
        members = fit_members(call, result) + ((("expression", text[0]),) if text else ())
        members += answers.members() if answers else ()
        output.json(members + ((("rows", residuals),) if residuals else ()))
        return
    output.lines(text)
    if answers:
        page = output.page()
        output.lines(page.block(page.figures(answers.figures(page))))
    if residuals:
        names = ["fitted", "residual"] + (["in sigmas"] if call.has("sigma-y") else [])
        pattern = "%6s" + "%24s" * len(names)
        output.lines(["", pattern % tuple(["line"] + names)])
        for (_, line), *values in residuals:
            output.lines([pattern % tuple([line] + [output.spell(one) for _, one in values])])


def _report(result: "Result", output: Output) -> "Iterator[str]":
    spec, page = result.spec, output.page()
    if result.plane:
        names = [spec.names[column] for column in spec.plane]
        yield output.title + "the plane through %s, %d points" % (", ".join(names), result.plane.n)
    elif result.lines:
        names = [spec.names[column] for column in spec.pair()]
        yield output.title + against(names, result.lines.fit.n)
    else:
        fitted = result.model()
        names = [spec.names[column] for column in fitted.model.predictors + [fitted.model.y]]
        yield output.title + against(names, fitted.n)
    yield from (lines_report if result.lines else model_report)(result, page)
