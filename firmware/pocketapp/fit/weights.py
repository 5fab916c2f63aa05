"""The menus of error bars and weights. Choosing weights leaves the error bars in place."""

from pocketapp.state.settings import RULES
from pocketapp.widgets.display import FIT
from pocketapp.widgets.menu import Menu, ticked
from pocketapp.widgets.prompt import Prompt
from pocketfit.data.names import short_label
from pocketfit.engine.criteria import line_options
from pocketfit.engine.spec import FitSpec
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse

if False:  # for the type checker
    from pocketapp.state.session import Session
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell


def weights_menu(app: "Shell") -> Menu:
    session, now = app.session, app.session.text("weights")
    items: "list[Item]" = [
        ("Error bars of %s: %s" % (axis, _source(session, axis)), _sigma_menu, app, axis)
        for axis in "yx"
    ]
    ways = [("Equal weights", ""), ("Relative error", "relative")]
    if session.sigmas():
        ways[:1] = [("Use the error bars", ""), ("Equal weights", "equal")]
    elif now == "equal":
        now = ""
    items += [(ticked(label, way == now), _weigh, app, label, way) for label, way in ways]
    items.append((ticked("Weights by a rule", now in RULES + ("rule",)), _rule_menu, app))
    if [column for column in _spare(session) if column not in session.sigma_columns()]:
        items.append((ticked("Weights in a column", now.isdigit()), _column_menu, app))
    return Menu(app, "Weighting", items)


def _source(session: "Session", axis: str) -> str:
    sigma = session.text("sigma_" + axis)
    return session.data.columns[int(sigma[1:]) - 1] if sigma[:1] == "c" else sigma or "none"


def _spare(session: "Session") -> "list[int]":
    """Return the columns that are neither x nor y."""
    return [column for column in range(len(session.data.columns)) if column not in session.pair()]


def _column_menu(app: "Shell") -> Menu:
    session, names = app.session, app.session.data.columns
    items: "list[Item]" = [
        (names[column], _weigh, app, "Weights in " + names[column], str(column))
        for column in _spare(session)
        if column not in session.sigma_columns()
    ]
    note = "A larger weight counts more. For errors, use Error bars."
    return Menu(app, "Weights", items, 0, note)


def _rule_menu(app: "Shell") -> Menu:
    now = app.session.text("weights")
    items: "list[Item]" = [
        (ticked(rule.replace("^2", "²"), rule == now), _weigh, app, "Weights " + rule, rule)
        for rule in RULES
    ]
    items.append((ticked("Another rule", now == "rule"), _ask_rule, app))
    return Menu(
        app, "Weights", items, (RULES + ("rule",)).index(now) if now in RULES + ("rule",) else 0
    )


def _ask_rule(app: "Shell") -> Prompt:
    from pocketapp.widgets.expressionprompt import ExpressionPrompt

    session, columns = app.session, app.session.data.columns
    names = [short_label(columns, column) for column in range(len(columns))]

    def take(text: str) -> None:
        x, y = session.axes()
        rule = (
            FitSpec(session.names(), x=x, y=y, weighting=text).weighting().label(session.names())
        )
        _weigh(app, "Weights " + rule, "rule", text)

    question = "A row's weight, as 1/%s^2." % names[-1]
    return ExpressionPrompt(app, "Weights", question, take, session.text("rule"), names)


def _weigh(app: "Shell", words: str, weights: str, rule: str = "") -> None:
    settings = {"weights": weights, "rule": rule or app.session.text("rule")}
    if weights not in ("", "equal") and not app.session.has_model():
        settings["model"], words = "linear", words + ", for one line"
    app.open_tab(FIT)
    app.choose(words, settings)


def _sigma_menu(app: "Shell", axis: str) -> Menu:
    names, now = app.session.data.columns, app.session.text("sigma_" + axis)
    number = "" if now[:1] == "c" else now
    items: "list[Item]" = []
    for column in _spare(app.session):
        sigma, name = "c%d" % (column + 1), names[column]
        items.append(
            (ticked("Column " + name, now == sigma), _choose_sigma, app, axis, sigma, name)
        )
    label = "One for all rows" + (": " + number if number else "")
    items.append((ticked(label, number), _ask_sigma, app, axis, number))
    items.append((ticked("None", not now), _choose_sigma, app, axis, "", "none"))
    ticks = [item[0].startswith("[x]") for item in items]
    return Menu(app, "Error bars " + axis, items, ticks.index(True) if now and any(ticks) else 0)


def _ask_sigma(app: "Shell", axis: str, now: str) -> Prompt:
    def take(text: str) -> None:
        if parse(text)[0] <= 0:
            raise FitError("sigma must be above 0")
        _choose_sigma(app, axis, text, text)

    return Prompt(app, "Sigma", "The standard deviation of each %s." % axis, take, now)


def _choose_sigma(app: "Shell", axis: str, sigma: str, source: str) -> None:
    """Set an error bar. With no model, one in y picks the weighted line, and one in x York's."""
    session, settings = app.session, {"sigma_" + axis: sigma}
    words, model = "Error bars of %s: %s" % (axis, source), session.text("model")
    has_more_lines = session.text("sigma_x") or any(
        session.option(one, 0) for one in line_options()
    )
    if sigma and session.text("weights"):
        settings["weights"], words = "", words + ", now the weights"
    if sigma and axis == "x" and model == "linear":
        settings["model"], words = "", words + ". Three lines has York's"
    elif sigma and axis == "y" and not (session.has_model() or has_more_lines):
        settings["model"], words = "linear", words + ", for one line"
    app.open_tab(FIT)
    app.choose(words, settings)
