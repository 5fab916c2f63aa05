"""The Fit tab's menu: the model, its weighting, and the way to prediction and search."""

from pocketfit.errors import FitError
from pocketfit.parsing import parse

from .features import FRACTIONS, INFERENCE, LETTERS, LINE_DETAILS, MORE_COLUMNS, SEARCH, STORAGE
from .menu import Menu, last_items, ticked
from .prompt import Prompt, TextPrompt, whole_number
from .session import NO_DECIMALS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .app import App
    from .fittab import FitTab
    from .menu import Item


def fit_menu(tab: "FitTab") -> None:
    app = tab.app
    items: "list[Item]" = [("Model", _model_menu, app), ("Digits", _digits_menu, app)]
    if INFERENCE:
        items.append(("Predict", _predict, app))
    if SEARCH:
        items.append(("Find the best model", _search, app))
    if MORE_COLUMNS:
        items += [("Weighting", _weighting_menu, app), ("Columns x and y", _pair_menu, app)]
    if LINE_DETAILS:
        items.append(("Deming ratio", _ask_ratio, app))
    if FRACTIONS:
        items.append(("Fractions on/off", tab.toggle_fractions))
    if STORAGE:
        items.append(("Save results", _save, app))
    app.push(Menu(app, "Fit menu", items + last_items(app)))


def adopt(app: "App", choice: object) -> None:
    """Make a model the current one, and show its results."""
    app.session.choose("model", choice)
    app.session.choose("view", 0)
    if MORE_COLUMNS and choice in ("", "plane"):
        app.session.choose("weights", "")
    app.open_tab(1)


def _model_menu(app: "App") -> None:
    from pocketfit.named import NAMED_MODELS

    def set_degree(text: str) -> None:
        adopt(app, whole_number(text, 1, 11))

    items: "list[Item]" = [
        ("Three lines", adopt, app, ""),
        ("Polynomial", app.push, Prompt(app, "Polynomial", "Degree, 1 to 11", set_degree)),
    ]
    if MORE_COLUMNS:
        items.append(("Build from terms", _build, app))
    current = app.session.text("model")
    chosen = 1 if current.isdigit() else 2 * ("~" in current)
    for name, equation, _, _ in NAMED_MODELS:
        if name == current:
            chosen = len(items)
        items.append((name + " " + equation, adopt, app, name))
    if MORE_COLUMNS and len(app.session.data.columns) > 2:
        items.append(("Orthogonal plane", adopt, app, "plane"))
    if LETTERS and app.board.has_letters:
        items.append(("Type a formula", _ask_formula, app))
    app.push(Menu(app, "Model", items, chosen))


def _digits_menu(app: "App") -> None:
    session = app.session
    digits, decimals = session.rounding()

    def set_digits(text: str) -> None:
        session.choose("digits", whole_number(text, 1, 15))
        session.choose("decimals", NO_DECIMALS)

    def set_decimals(text: str) -> None:
        session.choose("decimals", whole_number(text, 0, 15))

    items: "list[Item]" = [
        (
            ticked("Significant digits", decimals is None),
            app.push,
            Prompt(app, "Digits", "1 to 15; now %d" % digits, set_digits),
        ),
        (
            ticked("At most N decimals", decimals is not None),
            app.push,
            Prompt(app, "Decimals", "0 to 15", set_decimals),
        ),
    ]
    app.push(Menu(app, "Digits", items))


def _ask_formula(app: "App") -> None:
    from pocketfit.formula import parse_formula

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
