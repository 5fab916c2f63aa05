"""`fit`: make a FitSpec of the flags, solve it, and print the result."""

from pocketcli.console.hints import hints
from pocketcli.console.messages import Meter, UsageError, tell
from pocketcli.console.output import Output
from pocketcli.console.source import Source
from pocketcli.console.unknownsfile import read_unknowns
from pocketcli.pictures.plotfile import save_plot
from pocketfit.code.export import Export
from pocketfit.data.names import pick_column
from pocketfit.data.steps import finish
from pocketfit.engine.criteria import line_options
from pocketfit.engine.solve import solve
from pocketfit.engine.spec import CURVE, LINEAR, FitSpec, assignments, is_name, read_model
from pocketfit.exact.errors import DomainError, NumberError, Undefined, counted
from pocketfit.exact.number import parse
from pocketfit.formula.standalone import split_outside_parentheses
from pocketreport.figures import against
from pocketreport.reports.sections import sections
from pocketreport.residuals import residual_lines
from pockettable.columns import candidates
from pockettable.layout import CONSTANT

from .answers import Answers
from .members import fit_members, residual_members

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketcli.console.arguments import Call
    from pocketfit.engine.fittedlines import Lines
    from pocketfit.engine.result import Result

_MODEL_FLAGS = "model relative weights start fix bound direct"
_PREDICTING = "residuals predict calibrate unknowns view code"
_NEED_A_MODEL = "sigma-y " + _PREDICTING  # `linear`, if none is named
_NOT_FOR_A_PLANE = _MODEL_FLAGS + " ratio predict predict-weight calibrate unknowns derive plot"


def fit_command(call: "Call") -> None:
    """Run `fit`. Nothing is printed unless it succeeds."""
    _check_flags(call)
    with Source(call) as source:
        with Meter("fitting") as meter:
            spec = chosen_spec(call, source)
            if call.has("where"):
                source.keep_where(spec.axes())
            result = finish(solve(spec, source.rows(meter.show)))
        result.rows.progress = result.source.progress = None
        lines = result.lines
        if lines:
            _require_a_line(lines)
        elif call.has("calibrate unknowns") and not call.has("model weights relative sigma-y"):
            x, y = spec.pair()
            lines = finish(solve(FitSpec(source.names, x=x, y=y), result.rows)).lines
        result.check_derived()
        if not call.has("plane where"):
            used = spec.columns() + source.preparation.measured()
            source.hints += hints(source.table, used, spec.axes()[1])
        source.tell_notices()
        _deliver(call, source, result, lines)


def chosen_spec(call: "Call", source: Source) -> FitSpec:
    if call.has("plane"):
        marks = source.table.layout.non_quantities
        level = [column for column in marks if marks[column] == CONSTANT]  # a plane may be level
        columns = candidates(source.table.layout)
        columns = sorted(set(columns + level)) if level else columns
        if call.has("x"):
            wanted = (call.text("x") or "").split(",") + call.all("y")[-1:]
            columns = [pick_column(source.names, name.strip()) for name in wanted]
        return FitSpec(
            source.names,
            plane=columns,
            preparation=source.preparation,
            skip_bad=call.has("skip-bad"),
        )
    model, (weighting, taken), x, y = call.text("model"), source.weighting(), None, None
    notices: "list[str]" = []
    if model and not is_name(model):
        model, notices = _read_model(call, source, model, taken)
    else:
        x, y = source.pair(taken)
    start, fix, bounds = [
        assignments(",".join(call.all(flag))) for flag in ("start", "fix", "bound")
    ]
    derive = [part for text in call.all("derive") for part in split_outside_parentheses(text)]
    spec = FitSpec(
        source.names,
        "linear" if model is None and _wants_a_model(call) else model,
        direct=call.has("direct"),
        x=x,
        y=y,
        preparation=source.preparation,
        weighting=weighting,
        start=start,
        fix=fix,
        bounds=bounds,
        line=call.text("line") or "",
        derive=derive,
        ratio=call.text("ratio") or "",
        options=[option for option in line_options() if call.has(option)],
        predicts=call.has(_PREDICTING + " band"),
        skip_bad=call.has("skip-bad"),
    )
    if spec.kind == LINEAR:
        call.forbid("start fix bound", "is for a curve or an equation with =; see also --direct")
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

    source.chosen()  # which adds the names of derived columns
    found = read_model(model, source.names, choose)
    if not pairs:
        call.forbid("x y", "does not go with a formula, which names its own columns")
    return found


def _line_flags() -> str:
    return " ".join(["sigma-x", "line"] + line_options())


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
        if call.text("line") == "york" and not call.has("sigma-y"):
            raise UsageError("--line york needs error bars: --sigma-x and --sigma-y")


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
        save_plot(call, source, result, output.page())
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
    answers = None
    if call.has("predict calibrate unknowns"):
        mark, y = call.text("decimal-mark") or "", result.model().model.y
        readings = [
            one
            for path in call.all("unknowns")
            for one in read_unknowns(path, source.preparation, y, mark)
        ]
        answers = Answers(call, result.model(), lines, readings)
    if call.has("residuals") and not result.plane:
        result.model()  # it raises the reason why there is none, before anything is printed
    if output.is_json:
        members = fit_members(call, result) + ((("expression", text[0]),) if text else ())
        members += answers.members() if answers else ()
        members += (("rows", residual_members(result)),) if call.has("residuals") else ()
        output.json(members)
        return
    output.lines(text)
    page = output.page()
    if answers:
        output.lines(answers.lines(page))
    if call.has("residuals"):
        output.lines(page.block(residual_lines(result, page)))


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
    for section in sections(spec):
        yield from section(result, page)
