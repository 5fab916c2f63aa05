"""The menu of searches for the best model, and their set-up."""

from pocketapp.widgets.menu import Menu, switch, ticked
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.screen import whole_number
from pocketfit.engine.selection import DEFAULT_POWERS, MAX_PREDICTORS, checked_powers

if False:  # for the type checker
    from pocketapp.state.settings import Settings
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell

USUAL_TOP, USUAL_DEGREE = 20, 5
_LIMITS = (("Keep the best", "top", USUAL_TOP, 50), ("Highest degree", "degree", USUAL_DEGREE, 11))


def powers_of(settings: "Settings", column: int) -> "list[str]":
    text = settings.text("powers%d" % column)
    return text.split() if text else list(DEFAULT_POWERS)


def predictors(settings: "Settings") -> "list[int]":
    """Return the columns that the search of powers tries. Unless told, it takes the first few."""
    others = [i for i in range(len(settings.data.columns)) if i != settings.pair()[1]]
    taken = settings.sigma_columns() + [settings.option("weights", -1)]
    usual = [column for column in others if column not in taken][:MAX_PREDICTORS]
    return [column for column in others if settings.option("use%d" % column, column in usual)]


def search_menu(app: "Shell") -> Menu:
    items: "list[Item]" = [
        ("Which curve is it?", _find, app, "curves"),
        ("Find best degree", _find, app, "degrees"),
        ("Find best powers", _find, app, "powers"),
        ("Set up", lambda: Menu(app, "Set up", lambda: _set_up_items(app))),
    ]
    return Menu(app, "Best model", lambda: items)


def _find(app: "Shell", what: str) -> None:
    app.session.ranked = []
    app.start("rank", what)


def _set_up_items(app: "Shell") -> "list[Item]":
    session = app.session
    items: "list[Item]" = []
    for label, name, usual, most in _LIMITS:
        now = session.option(name, usual)
        items.append(("%s %d" % (label, now), _ask_limit, app, label, name, now, most))
    items.append(switch(app, "Rank powers by r2", "by_r2"))
    used = predictors(session) + [session.pair()[1]]
    for column, name in enumerate(session.data.columns):
        use = "%d powers" % len(powers_of(session, column)) if column in used else "unused"
        items.append(("%s: %s" % (name, use), _powers_menu, app, column))
    return items


def _ask_limit(app: "Shell", label: str, name: str, now: int, most: int) -> Prompt:
    def take(text: str) -> None:
        app.choose(label + " " + text, {name: whole_number(text, 1, most)})

    return Prompt(app, "Set up", "%s, 1 to %d." % (label, most), take, now)


def _powers_menu(app: "Shell", column: int) -> Menu:
    session, name = app.session, app.session.data.columns[column]

    def choose(powers: "list[str]") -> None:
        powers = [power.text() for power in checked_powers(powers)]
        app.choose("%s: %d powers" % (name, len(powers)), {"powers%d" % column: " ".join(powers)})

    def items() -> "list[Item]":
        powers = powers_of(session, column)
        items: "list[Item]" = []
        if column != session.pair()[1]:
            is_used = column in predictors(session)
            items.append(switch(app, "Use " + name, "use%d" % column, is_used))
        for power in list(DEFAULT_POWERS) + [one for one in powers if one not in DEFAULT_POWERS]:
            toggled = (
                [one for one in powers if one != power] if power in powers else powers + [power]
            )
            label = ticked("ln" if power == "0" else "power " + power, power in powers)
            items.append((label, choose, toggled))
        ask = (Prompt, app, "Power", "-20 to 20.", lambda text: choose(powers + [text]))
        return items + [("Another power",) + ask]

    return Menu(app, "Powers", items)
