"""The Fit tab's menu: the model, its weighting, and the way to prediction and search."""

from pocketapp.state.settings import NO_DECIMALS
from pocketapp.state.setups import SearchSetup
from pocketapp.widgets.display import FIT
from pocketapp.widgets.menu import Menu, last_items, ticked
from pocketapp.widgets.prompt import Prompt
from pocketfit.engine.criteria import line_options
from pocketfit.engine.spec import CURVE
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse
from pocketfit.formula.catalogue import CURVES, DIRECT, NAMED_MODELS

if False:  # for the type checker
    from pocketapp.state.session import Session
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Feature, Shell


def fit_menu(app: "Shell") -> None:
    items: "list[Item]" = [
        ("Model", _model_menu, app),
        ("Digits", _digits_menu, app),
        ("Predict", app.start, "predict"),
        ("Find the best model", _start_search, app, "search_menu"),
        ("Error bars, weights", weighting_menu, app),
        ("Columns x and y", _pair_menu, app),
        ("Deming ratio", _ask_ratio, app),
        ("Fractions on/off", app.send, "."),
        ("Save results", app.start, "save"),
    ]
    for option in line_options():
        is_on = app.session.option(option, 0)
        label = ticked(option[0].upper() + option[1:] + " line", is_on)
        items.append((label, _switch_line, app, option, not is_on))
    items.append(("The model as code", app.start, "code"))
    app.push(Menu(app, "Fit menu", items + last_items(app)))


def _adopt(app: "Shell", model: object) -> None:
    app.session.adopt(model)
    app.open_tab(FIT)


def _switch_line(app: "Shell", option: str, is_on: bool) -> None:
    app.session.choose(option, int(is_on))
    if is_on and app.session.text("model"):
        _adopt(app, "")


def _start_search(app: "Shell", feature: "Feature", *arguments: object) -> None:
    app.session.search = SearchSetup()
    app.session.search.is_relative = app.session.text("weights") == "relative"
    app.start(feature, *arguments)


def _model_menu(app: "Shell") -> None:
    items: "list[Item]" = [("Three lines", _adopt, app, ""), ("Polynomial", _degree_menu, app)]
    items.append(("Build from terms", app.start, "edit_model", "terms"))
    current = app.session.text("model")
    chosen = 1 if current.isdigit() else 2 if "~" in current else 0
    for name, equation, _, _ in NAMED_MODELS:
        if name == current:
            chosen = len(items)
        items.append((name + " " + equation, _adopt, app, name))
    if len(app.session.data.columns) > 2:
        items.append(("Orthogonal plane", _adopt, app, "plane"))
    if app.board.has_letters:
        items.append(("Type a formula", app.start, "edit_model", "formula"))
    for curve in CURVES + DIRECT:
        if "=" + curve[0] == current:
            chosen = len(items)
        label = ("%s direct %s" if curve in DIRECT else "%s %s") % curve[:2]
        items.append((label, _adopt, app, "=" + curve[0]))
    if app.board.has_letters:
        items.append(("Type an equation", app.start, "edit_model", "equation"))
    if app.session.spec().kind == CURVE:
        items.append(("Hold a parameter", app.start, "edit_model", "hold"))
    items.append(("Which curve is it?", _start_search, app, "rank", "curves"))
    app.push(Menu(app, "Model", items, chosen))


def _degree_menu(app: "Shell") -> None:
    items: "list[Item]" = [("Degree %d" % degree, _adopt, app, degree) for degree in range(1, 12)]
    app.push(Menu(app, "Polynomial", items, app.session.option("model", 1) - 1))


def _digits_menu(app: "Shell") -> None:
    session = app.session
    items: "list[Item]" = [
        ("Significant digits", _count_menu, app, "digits", 15),
        ("At most N decimals", _count_menu, app, "decimals", 9),
    ]
    app.push(Menu(app, "Digits", items, session.rounding()[1] is not None))


def _count_menu(app: "Shell", name: str, most: int) -> None:
    def choose(count: int) -> None:
        app.session.choose("decimals", NO_DECIMALS)
        app.session.choose(name, count)

    # The key 0 picks the tenth item, which for decimals is none at all.
    counts = list(range(1, most + 1)) + ([0] if most < 10 else [])
    items: "list[Item]" = [("%d %s" % (count, name), choose, count) for count in counts]
    now = app.session.option(name, 6)
    app.push(Menu(app, "Digits", items, counts.index(now) if now in counts else 0))


def _pair_menu(app: "Shell") -> None:
    session = app.session
    names = session.data.columns

    def advance(axis: int) -> None:
        pair = list(session.pair())
        column = (pair[axis] + 1) % len(names)
        if column == pair[1 - axis]:
            session.choose("yx"[axis], pair[axis])
        session.choose("xy"[axis], column)

    def items() -> "list[Item]":
        return [
            ("%s is %s" % ("xy"[i], names[c]), advance, i) for i, c in enumerate(session.pair())
        ]

    app.push(Menu(app, "Columns", items))


def _ask_ratio(app: "Shell") -> None:
    def take(text: str) -> None:
        if text and parse(text)[0] <= 0:
            raise FitError("ratio must be above 0")
        app.session.choose("ratio", text)

    question = "Error variance of y over that of x; now " + (app.session.text("ratio") or "1")
    app.push(Prompt(app, "Ratio", question, take))


def weighting_menu(app: "Shell") -> None:
    session, names = app.session, app.session.data.columns
    choices = [("Ordinary", ""), ("Relative error", "relative")]
    if len(names) > 2:
        choices += [("Weights in " + name, str(i)) for i, name in enumerate(names)]
    now = None if session.sigmas() else session.text("weights")
    items: "list[Item]" = [
        (ticked(label, value == now), _weigh, app, value) for label, value in choices
    ]
    for axis in "yx":
        is_on = session.text("sigma_" + axis)
        items.append((ticked("Error bars of " + axis, is_on), _sigma_menu, app, axis))
    app.push(Menu(app, "Weighting", items))


def _weigh(app: "Shell", weights: str) -> None:
    session = app.session
    for name in ("sigma_x", "sigma_y"):
        session.choose(name, "")
    session.choose("weights", weights)
    if weights and not session.has_model():
        session.adopt("linear")
        app.open_tab(FIT)


def _sigma_menu(app: "Shell", axis: str) -> None:
    def take(text: str) -> None:
        if parse(text)[0] <= 0:
            raise FitError("sigma must be above 0")
        _choose_sigma(app, axis, text)

    names, now = app.session.data.columns, app.session.text("sigma_" + axis)
    is_number = now and now[0] != "c"
    ask = Prompt(app, "Sigma", "The standard deviation of each " + axis, take)
    items: "list[Item]" = [
        (ticked("None", not now), _choose_sigma, app, axis, ""),
        (ticked("One for all rows" + (": " + now if is_number else ""), is_number), app.push, ask),
    ]
    for place, name in enumerate(names if len(names) > 2 else (), 1):
        column = "c%d" % place
        items.append((ticked("Column " + name, now == column), _choose_sigma, app, axis, column))
    app.push(Menu(app, "Sigma " + axis, items))


def _choose_sigma(app: "Shell", axis: str, sigma: str) -> None:
    """Set an error bar. With no model, one in y picks the weighted line, and one in x York's."""
    session = app.session
    session.choose("sigma_" + axis, sigma)
    if sigma:
        session.choose("weights", "")
        _keep_apart(session)
        if axis == "x" and session.text("model") == "linear":
            session.adopt("")
        elif not (session.has_model() or session.text("sigma_x") or session.spec().options):
            session.adopt("linear")
    app.open_tab(FIT)


def _keep_apart(session: "Session") -> None:
    """Move x or y to a spare column if its own now holds error bars."""
    names, taken = session.data.columns, session.sigma_columns()
    for axis, name in enumerate("xy"):
        pair = session.pair()
        spare = [i for i in range(len(names)) if i not in taken and i not in pair]
        if pair[axis] in taken and spare:
            named = [i for i in spare if names[i].lower() == name]
            session.choose(name, (named + spare)[0])
