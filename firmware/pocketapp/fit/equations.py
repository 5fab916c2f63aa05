"""Type an equation and its starts, or hold a curve's parameter."""

from pocketapp.session.outcome import begin_model
from pocketapp.widgets.display import FIT
from pocketapp.widgets.menu import Menu
from pocketapp.widgets.prompt import Prompt, TextPrompt
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse

if False:  # for the type checker
    from pocketapp.session.state import Session
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.shell import Shell

_LONGEST = 200


def ask_equation(app: "Shell") -> None:
    session = app.session
    current = session.text("model")
    is_equation = session.has_curve() and current[0] != "="

    def ask_starts(equation: str) -> None:
        if "=" not in equation.lstrip("="):
            raise FitError("It needs =, as in y=a*exp(b*x)")
        names = _parameters(session, equation, "")

        def adopt(start: str) -> None:
            _parameters(session, equation, start)
            session.adopt(equation)
            session.choose("start", start)
            app.open_tab(FIT)

        prompt = TextPrompt(
            app, "Starts", session.text("start") * (equation == current), _LONGEST, adopt
        )
        prompt.question = "Such as %s=2, for any of %s; the rest are found" % (
            names[0],
            " ".join(names),
        )
        app.push(prompt)

    app.push(TextPrompt(app, "Equation", current * is_equation, _LONGEST, ask_starts))


def hold_menu(app: "Shell") -> None:
    session = app.session
    names = _parameters(session, session.text("model"), "")
    pairs = [pair.partition("=") for pair in session.text("fix").split()]
    held = {name: value for name, _, value in pairs}

    def ask(name: str) -> None:
        def take(text: str) -> None:
            values = {key: held[key] for key in names if key in held and key != name}
            if text:
                parse(text)
                values[name] = text
            session.choose("fix", " ".join("%s=%s" % pair for pair in sorted(values.items())))
            app.open_tab(FIT)

        app.push(
            Prompt(app, "Hold", "Hold %s at this value. Leave it empty to free it." % name, take)
        )

    items: "list[Item]" = [
        (name + (" held at " + held[name] if name in held else " free"), ask, name)
        for name in names
    ]
    app.push(Menu(app, "Hold", items))


def _parameters(session: "Session", model: str, start: str) -> "list[str]":
    """It raises FitError if the model or the starts are wrong."""
    begin_model(session)
    from pocketapp.session.curves import chosen_curve

    return chosen_curve(session, model, start, "").parameter_names
