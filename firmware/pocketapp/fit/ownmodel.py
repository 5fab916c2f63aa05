"""Type a formula or an equation, or take up one that was typed before."""

from pocketapp.state.roles import pair_settings
from pocketapp.widgets.menu import Menu
from pocketapp.widgets.textprompt import TextPrompt
from pocketfit.data.names import column_label, symbol
from pocketfit.engine.spec import CURVE, FitSpec, assignments, is_name, read_model
from pocketfit.exact.errors import FitError

from .adopting import adopt, recent

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell

_LONGEST = 200


def own_models_menu(app: "Shell") -> Menu:
    items: "list[Item]" = [
        ("Type an equation", equation_prompt, app, None),
        ("Build from terms", app.start, "build_formula"),
    ]
    items += [(kept[0], adopt_own, app) + tuple(kept) for kept in recent(app.session)]
    return Menu(app, "Your own", items)


def equation_prompt(app: "Shell", text: "str | None") -> TextPrompt:
    """Return the prompt, which holds this text or else the present formula or equation."""
    session = app.session
    current = session.text("model") if session.has_own_model() else ""

    def choose(response: "int | None") -> "tuple[int, int]":
        x, y = session.axes()
        return (y, x) if response == x else (x, y)

    def take(typed: str) -> None:
        if is_name(typed):
            raise FitError("Give an equation, as in y=a*x^b or y~x+ln(x)")
        equation, notices = read_model(typed, session.names(), choose)
        spec = FitSpec(session.names(), equation)
        if spec.kind == CURVE:
            notices += spec.model().notices
            app.push(_starts_prompt(app, equation, spec.curve().parameter_names))
            app.say("; ".join(notices))
        else:
            adopt_own(app, equation)

    count = max(session.axes() + (len(session.data.columns) - 1,)) + 1  # with a derived x and y
    symbols = [symbol(name) for name in session.names()[:count]]
    typed = [_as_typed(symbols, column) for column in range(len(symbols))]
    listed = [
        name if name == short else short + " for " + name for name, short in zip(symbols, typed)
    ]
    x, y = [typed[column] for column in session.axes()]
    facts = ", ".join(listed), y, x, y, x, x
    question = "Columns: %s. Such as %s=a*%s^b or %s~%s+ln(%s)" % facts
    if not app.display.is_small:
        question += ". After = any other name is a parameter; after ~ each term has one."
    return TextPrompt(app, "Equation", question, take, current if text is None else text, _LONGEST)


def adopt_own(app: "Shell", text: str, start: str = "", fix: str = "") -> None:
    """Choose a formula or an equation. Its columns become x and y."""
    session, names = app.session, app.session.data.columns
    model = FitSpec(session.names(), text, start=assignments(start), fix=assignments(fix)).model()
    sources = dict(zip(session.axes(), session.pair()))  # of a derived x and y
    x, y = session.pair()[0], sources.get(model.y, model.y)
    others = [sources.get(column, column) for column in model.predictors if column != model.y]
    if x == y or others and x not in others:
        x = [column for column in others + list(range(len(names))) if column != y][0]
    settings, remark = pair_settings(session, x, y)
    for axis, column in zip("xy", session.axes()):
        if column >= len(names) and column not in model.columns():
            letter = axis if (x, y) != session.pair()[::-1] else "xy"[axis == "x"]
            settings.update(
                {letter + "_as": "", "replicates": ""} if axis == "y" else {letter + "_as": ""}
            )
            remark += ". It does not use " + session.names()[column]
    settings.update({"start": start, "fix": fix, "predictors": "".join(map(str, others))})
    adopt(app, text, text + remark, settings)


def _starts_prompt(app: "Shell", equation: str, parameters: "list[str]") -> TextPrompt:
    """Ask for starting values. An edited equation keeps those it had, and its held ones."""
    session = app.session
    start, fix = [
        _only(session.text(name), parameters) if session.has_own_model() else ""
        for name in ("start", "fix")
    ]

    def take(text: str) -> None:
        adopt_own(app, equation, text, fix if fix.count("=") < len(parameters) else "")

    question = "Optional, such as %s=2, for any of %s." % (parameters[0], " ".join(parameters))
    question += " Held: " + fix if fix else ""
    return TextPrompt(app, "Starts", question, take, start, _LONGEST)


def _only(text: str, parameters: "list[str]") -> str:
    values = assignments(text)
    return " ".join(
        "%s=%s" % (name, values[name]) for name in sorted(values) if name in parameters
    )


def _as_typed(symbols: "list[str]", column: int) -> str:
    """Return the shortest way to name a column. Its number is quicker than backquotes."""
    label = column_label(symbols, column)
    return "c%d" % (column + 1) if "`" in label else label
