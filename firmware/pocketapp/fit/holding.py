"""Hold a curve's parameter at a value, or free it again."""

from pocketapp.widgets.display import FIT
from pocketapp.widgets.menu import Menu
from pocketapp.widgets.prompt import Prompt
from pocketfit.engine.spec import FitSpec, assignments
from pocketfit.exact.number import parse

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell


def hold_menu(app: "Shell") -> Menu:
    session, model = app.session, app.session.text("model")
    x, y = session.pair()
    spec = FitSpec(session.data.columns, model.lstrip("="), direct=True, x=x, y=y)
    names, stored = spec.curve().parameter_names, assignments(session.text("fix"))
    held = {name: str(stored[name]) for name in names if name in stored}

    def hold(name: str, text: str) -> None:
        values = sorted(dict(held, **{name: text}).items())
        words = "%s held at %s" % (name, text) if text else name + " is free"
        app.open_tab(FIT)
        app.choose(words, {"fix": " ".join("%s=%s" % pair for pair in values if pair[1])})

    def ask(name: str) -> Prompt:
        def take(text: str) -> None:
            parse(text)
            hold(name, text)

        return Prompt(app, "Hold", "The value to hold %s at." % name, take, held.get(name, ""))

    items: "list[Item]" = [
        (name + (" held at " + held[name] if name in held else " free"), ask, name)
        for name in names
    ]
    return Menu(app, "Hold", items + [("Free " + name, hold, name, "") for name in sorted(held)])
