"""Hold a curve's parameter at a value, keep it within bounds, or free it again."""

from pocketapp.widgets.display import FIT
from pocketapp.widgets.menu import Menu
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.rangeprompt import range_prompt
from pocketfit.engine.spec import FitSpec, assignments
from pocketfit.exact.number import parse

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell


def hold_menu(app: "Shell", setting: str) -> Menu:
    """Return the menu for the setting "fix" or "bounds"."""
    session, is_hold = app.session, setting == "fix"
    verb = "held at" if is_hold else "within"
    names = _spec(app, setting, "").curve().parameter_names
    stored = assignments(session.text(setting))
    now = {name: str(stored[name]) for name in names if name in stored}

    def change(name: str, text: str) -> None:
        values = sorted(dict(now, **{name: text}).items())
        whole = " ".join("%s=%s" % pair for pair in values if pair[1])
        _spec(app, setting, whole).curve()  # which refuses a bound that excludes a given value
        app.open_tab(FIT)
        app.choose(
            "%s %s %s" % (name, verb, text) if text else name + " is free", {setting: whole}
        )

    def ask(name: str) -> Prompt:
        def take(text: str) -> None:
            parse(text)
            change(name, text)

        if is_hold:
            return Prompt(app, "Hold", "The value to hold %s at." % name, take, now.get(name, ""))
        return range_prompt(app, "Bound", name, lambda text: change(name, text), now.get(name, ""))

    items: "list[Item]" = [
        ("%s %s %s" % (name, verb, now[name]) if name in now else name + " free", ask, name)
        for name in names
    ]
    items += [("Free " + name, change, name, "") for name in sorted(now)]
    return Menu(app, "Hold" if is_hold else "Bound", items)


def _spec(app: "Shell", setting: str, text: str) -> FitSpec:
    """Return the present curve with this text for the setting. With no text, all is free."""
    session, (x, y) = app.session, app.session.axes()
    start, fix, bounds = [
        assignments(text and (text if name == setting else session.text(name)))
        for name in ("start", "fix", "bounds")
    ]
    model = session.text("model").lstrip("=")
    return FitSpec(
        session.names(), model, direct=True, x=x, y=y, start=start, fix=fix, bounds=bounds
    )
