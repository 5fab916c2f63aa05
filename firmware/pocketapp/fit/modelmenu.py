"""The menus of models, grouped by the shape that the person wants."""

from pocketapp.widgets.display import FIT
from pocketapp.widgets.menu import Menu, ticked
from pocketapp.widgets.prompt import Prompt
from pocketfit.engine.criteria import CRITERIA, ERROR_BARS, line_options
from pocketfit.engine.spec import CURVE
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse
from pocketfit.formula.catalogue import CURVES, DIRECT, NAMED_MODELS, names_in

from .adopting import adopt

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell

_GROUPS = (
    ("Growth and decay", "exp decay power log"),
    ("Levelling off", "decay saturation logistic hill inverse"),
    ("Peak and wave", "gaussian sine"),
)
_LINES = ("", "linear", "proportional", "=segments", "plane")


def model_menu(app: "Shell") -> Menu:
    """Return the menu of groups. That of the present model is highlighted."""
    session, current = app.session, _current(app)
    groups = [(title, names.split()) for title, names in _GROUPS]
    listed = [name for _, names in groups for name in names] + ["segments"]
    others = [name for name in names_in(CURVES) if name not in listed]
    items: "list[Item]" = [("Line", _line_menu, app), ("Polynomial", _degree_menu, app)]
    chosen = 1 if current.isdigit() else 0
    for title, names in groups + ([("Other curves", others)] if others else []):
        chosen = len(items) if current in names else chosen
        items.append((title, _group_menu, app, title, names))
    chosen = len(items) if session.has_own_model() else chosen
    items.append(("Your own", app.start, "own_models"))
    items.append(("Which fits best", app.start, "search_menu"))
    if session.spec().kind == CURVE:
        items.append(("Hold a parameter", app.start, "hold", "fix"))
        items.append(("Bound a parameter", app.start, "hold", "bounds"))
    return Menu(app, "Model", items, chosen)


def _current(app: "Shell") -> str:
    """Return the present model's name, however it is fitted and written."""
    name = app.session.text("model").lstrip("=")
    return "exp" if name == "base" else name


def _equation(name: str) -> str:
    return [row[1] for row in list(NAMED_MODELS) + list(CURVES) if row[0] == name][0]


def _line_menu(app: "Shell") -> Menu:
    session, current = app.session, app.session.text("model")
    labels = ["Three lines", "One line a+b*x", "Through zero b*x", "Two segments"]
    labels += ["Orthogonal plane"] if len(session.data.columns) > 2 else []
    items: "list[Item]" = [(label, adopt, app, name, label) for label, name in zip(labels, _LINES)]
    for option in line_options():
        label, is_on = option[0].upper() + option[1:] + " line", session.option(option, 0)
        items.append((ticked(label, is_on), _switch_line, app, label, option, not is_on))
    items.append(("Deming ratio", _ask_ratio, app))
    items.append(("Line that predicts", _main_line_menu, app))
    return Menu(app, "Line", items, _LINES.index(current) if current in _LINES else 0)


def _main_line_menu(app: "Shell") -> Menu:
    """Return the choice of the line that gives the equation, and all that follows from it."""
    session, now = app.session, app.session.text("line")
    has_bars = session.weighting(True) is not None
    lines = [one for one in CRITERIA if has_bars or one.option != ERROR_BARS]
    items: "list[Item]" = [
        (one.name, adopt, app, "", "Three lines; %s predicts" % one.name, {"line": one.key})
        for one in lines
    ]
    keys = [one.key for one in lines]
    usual = "york" if has_bars else keys[0]
    return Menu(app, "Which line?", items, keys.index(now if now in keys else usual))


def _switch_line(app: "Shell", label: str, option: str, is_on: bool) -> None:
    if is_on and app.session.text("model"):
        adopt(app, "", "Three lines, and the " + label.lower(), {option: 1})
    else:
        settings: "dict[str, object]" = {option: int(is_on)}
        if not is_on and app.session.text("line") in [
            one.key for one in CRITERIA if one.option == option
        ]:
            settings["line"] = ""
        app.choose(label + (": on" if is_on else ": off"), settings)


def _ask_ratio(app: "Shell") -> Prompt:
    def take(text: str) -> None:
        num, den = parse(text)
        if num <= 0:
            raise FitError("ratio must be above 0")
        app.open_tab(FIT)
        remark = ", for Three lines" if app.session.text("model") else ""
        app.choose("Deming ratio: " + text + remark, {"ratio": "" if num == den else text})

    question = "Error variance of y over that of x."
    return Prompt(app, "Ratio", question, take, app.session.text("ratio") or 1)


def _degree_menu(app: "Shell") -> Menu:
    items: "list[Item]" = [
        ("Degree %d" % degree, adopt, app, degree, "degree %d" % degree) for degree in range(1, 12)
    ]
    return Menu(app, "Polynomial", items, app.session.option("model", 2) - 1)


def _group_menu(app: "Shell", title: str, names: "list[str]") -> Menu:
    items: "list[Item]" = []
    for name in names:
        label = name + " " + _equation(name)
        if name in names_in(DIRECT):
            items.append((label, _method_menu, app, name))
        else:
            items.append(
                (label, adopt, app, "=" + name if name in names_in(CURVES) else name, name)
            )
    current = _current(app)
    return Menu(app, title, items, names.index(current) if current in names else 0)


def _method_menu(app: "Shell", name: str) -> Menu:
    """Return the choice between fitting a curve in plain y and fitting it as a straight line."""
    response = [row[2] for row in NAMED_MODELS if row[0] == name][0] % "y"
    ways = [
        ("=" + name, "Fit y itself\nall points count alike", "in y itself"),
        (name, "Fit a line to %s\nas calculators do" % response, "by a line"),
    ]
    if name == "exp":
        ways.append(("=base", "As a*b^x, in y itself", "in y itself"))
        ways.append(("base", "As a*b^x, by a line", "by a line"))
    items: "list[Item]" = [
        (label, adopt, app, model, name + ", " + how) for model, label, how in ways
    ]
    models, current = [way[0] for way in ways], app.session.text("model")
    return Menu(app, "Fit how?", items, models.index(current) if current in models else 0)
