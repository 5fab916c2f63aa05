"""The Fit tab's menu: the model, its weighting, and the way to prediction and search."""

from pocketapp.session.state import NO_DECIMALS
from pocketapp.widgets.display import FIT
from pocketapp.widgets.menu import Menu, last_items, ticked
from pocketapp.widgets.prompt import Prompt
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse
from pocketfit.formula.catalogue import CURVES, DIRECT, NAMED_MODELS

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.shell import Shell


def fit_menu(app: "Shell") -> None:
    is_robust = app.session.option("robust", 0)
    items: "list[Item]" = [
        ("Model", _model_menu, app),
        ("Digits", _digits_menu, app),
        ("Predict", app.enter, "predict"),
        ("Find the best model", app.enter, "search"),
        ("Error bars, weights", _weighting_menu, app),
        ("Columns x and y", _pair_menu, app),
        ("Deming ratio", _ask_ratio, app),
        ("Fractions on/off", app.send, "."),
        ("Save results", app.enter, "save"),
        (ticked("Robust line", is_robust), _show_robust_line, app, not is_robust),
        ("The model as code", app.enter, "code"),
    ]
    app.push(Menu(app, "Fit menu", items + last_items(app)))


def _adopt(app: "Shell", model: object) -> None:
    app.session.adopt(model)
    app.open_tab(FIT)


def _show_robust_line(app: "Shell", is_on: bool) -> None:
    app.session.choose("robust", int(is_on))
    if is_on and app.session.text("model"):
        _adopt(app, "")


def _model_menu(app: "Shell") -> None:
    items: "list[Item]" = [("Three lines", _adopt, app, ""), ("Polynomial", _degree_menu, app)]
    items.append(("Build from terms", _build, app))
    current = app.session.text("model")
    chosen = 1 if current.isdigit() else 2 * ("~" in current)
    for name, equation, _, _ in NAMED_MODELS:
        if name == current:
            chosen = len(items)
        items.append((name + " " + equation, _adopt, app, name))
    if len(app.session.data.columns) > 2:
        items.append(("Orthogonal plane", _adopt, app, "plane"))
    if app.board.has_letters:
        items.append(("Type a formula", _ask_formula, app))
    for curve in CURVES + DIRECT:
        if "=" + curve[0] == current:
            chosen = len(items)
        label = curve[0] + " direct" * (curve in DIRECT) + " " + curve[1]
        items.append((label, _adopt, app, "=" + curve[0]))
    if app.board.has_letters:
        items.append(("Type an equation", _ask_equation, app))
    if app.session.has_curve():
        items.append(("Hold a parameter", _hold_menu, app))
    items.append(("Which curve is it?", app.enter, "compare"))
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


# The doors to heavy code.


def _weighting_menu(app: "Shell") -> None:
    from .weighting import weighting_menu

    weighting_menu(app)


def _build(app: "Shell") -> None:
    from .builder import Builder

    Builder(app).open()


def _ask_formula(app: "Shell") -> None:
    from .builder import ask_formula

    ask_formula(app)


def _ask_equation(app: "Shell") -> None:
    from .equations import ask_equation

    ask_equation(app)


def _hold_menu(app: "Shell") -> None:
    from .equations import hold_menu

    hold_menu(app)
