"""The menu of searches for the best model, and their set-up."""

from pocketapp.widgets.menu import Menu, switch, ticked
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.screen import whole_number
from pocketfit.engine.selection import DEFAULT_POWERS, checked_powers

from .searches import USUAL_DEGREE, USUAL_TOP, powers_of, predictors

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell

_LIMITS = (("Keep the best", "top", USUAL_TOP, 50), ("Highest degree", "degree", USUAL_DEGREE, 11))


def search_menu(app: "Shell") -> Menu:
    items: "list[Item]" = [
        ("Which curve is it?", _find, app, "curves"),
        ("Find best degree", _find, app, "degrees"),
        ("Find best powers", _find, app, "powers"),
        ("Set up", lambda: Menu(app, "Set up", lambda: _set_up_items(app))),
    ]
    return Menu(app, "Best model", items)


def _find(app: "Shell", what: str) -> None:
    app.session.ranked, app.session.found = [], None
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
