"""The Fit tab's menu: the model, its weighting, and the way to prediction and search."""

from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse

from .menu import Menu, last_items, ticked
from .session import NO_DECIMALS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .app import App
    from .menu import Item


def fit_menu(app: "App") -> None:
    digits = ("Digits", _digits_menu, app)
    items: "list[Item]" = [("Model", _model_menu, app), digits]
    items.append(("Predict", _predict, app))
    items.append(("Find the best model", _search, app))
    items += [("Weighting", _weighting_menu, app), ("Columns x and y", _pair_menu, app)]
    items.append(("Deming ratio", _ask_ratio, app))
    items.append(("Fractions on/off", app.send, "."))
    items.append(("Save results", _save, app))
    app.push(Menu(app, "Fit menu", items + last_items(app)))


def adopt(app: "App", choice: object) -> None:
    """Make a model the current one, and show its results."""
    app.session.choose("model", choice)
    app.session.choose("view", 0)
    if choice in ("", "plane"):
        app.session.choose("weights", "")
    app.open_tab(1)


def _model_menu(app: "App") -> None:
    from pocketfit.linear.catalogue import NAMED_MODELS

    items: "list[Item]" = [("Three lines", adopt, app, ""), ("Polynomial", _degree_menu, app)]
    items.append(("Build from terms", _build, app))
    current = app.session.text("model")
    chosen = 1 if current.isdigit() else 2 * ("~" in current)
    for name, equation, _, _ in NAMED_MODELS:
        if name == current:
            chosen = len(items)
        items.append((name + " " + equation, adopt, app, name))
    if len(app.session.data.columns) > 2:
        items.append(("Orthogonal plane", adopt, app, "plane"))
    if app.board.has_letters:
        items.append(("Type a formula", _ask_formula, app))
    app.push(Menu(app, "Model", items, chosen))


def _degree_menu(app: "App") -> None:
    items: "list[Item]" = [("Degree %d" % degree, adopt, app, degree) for degree in range(1, 12)]
    app.push(Menu(app, "Polynomial", items, app.session.option("model", 1) - 1))


def _digits_menu(app: "App") -> None:
    session = app.session
    items: "list[Item]" = [
        ("Significant digits", _count_menu, app, "digits", 15),
        ("At most N decimals", _count_menu, app, "decimals", 9),
    ]
    app.push(Menu(app, "Digits", items, session.rounding()[1] is not None))


def _count_menu(app: "App", name: str, most: int) -> None:
    def choose(count: int) -> None:
        app.session.choose("decimals", NO_DECIMALS)
        app.session.choose(name, count)

    # The key 0 picks the tenth item, which for decimals is none at all.
    counts = list(range(1, most + 1)) + ([0] if most < 10 else [])
    items: "list[Item]" = [("%d %s" % (count, name), choose, count) for count in counts]
    now = app.session.option(name, 6)
    app.push(Menu(app, "Digits", items, counts.index(now) if now in counts else 0))


def _ask_formula(app: "App") -> None:
    from pocketfit.formula.parser import parse_formula

    from .prompt import TextPrompt

    def take(text: str) -> None:
        parse_formula(text, app.session.data.columns)
        adopt(app, text)

    current = app.session.text("model")
    app.push(TextPrompt(app, "Formula", current if "~" in current else "", 200, take))


def _weighting_menu(app: "App") -> None:
    session = app.session

    def choose(weights: str) -> None:
        session.choose("weights", weights)
        if weights and session.text("model") in ("", "plane"):
            adopt(app, "linear")

    choices = [("Ordinary", ""), ("Relative error", "relative")]
    if len(session.data.columns) > 2:
        choices += [("Weights in " + name, str(i)) for i, name in enumerate(session.data.columns)]
    now = session.text("weights")
    items = [(ticked(label, value == now), choose, value) for label, value in choices]
    app.push(Menu(app, "Weighting", list(items)))


def _pair_menu(app: "App") -> None:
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


def _ask_ratio(app: "App") -> None:
    from .prompt import Prompt

    def take(text: str) -> None:
        if text and parse(text)[0] <= 0:
            raise FitError("ratio must be above 0")
        app.session.choose("ratio", text)

    question = "Error variance of y over that of x; now " + (app.session.text("ratio") or "1")
    app.push(Prompt(app, "Ratio", question, take))


def _build(app: "App") -> None:
    from .builder import Builder

    Builder(app).open()


def _predict(app: "App") -> None:
    from .predict import Predict

    app.push(Predict(app))


def _search(app: "App") -> None:
    from .searchmenu import search_menu

    search_menu(app)


def _save(app: "App") -> None:
    from .export import save_results

    save_results(app)
