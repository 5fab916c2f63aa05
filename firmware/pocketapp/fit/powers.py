"""The menu of the powers that a search tries for one column."""

from pocketapp.widgets.menu import Menu, ticked
from pocketapp.widgets.prompt import Prompt
from pocketfit.searches.powers import DEFAULT_POWERS, checked_powers

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.shell import Shell


def powers_menu(
    app: "Shell", powers: "list[str]", column: int, is_optional: bool, predictors: "list[int]"
) -> None:
    """It changes both lists in place."""

    def add_power(text: str) -> None:
        powers[:] = [power.text() for power in checked_powers(powers + [text])]

    def items() -> "list[Item]":
        items: "list[Item]" = []
        if is_optional:
            items.append(
                (ticked("Use this column", column in predictors), _toggle, predictors, column)
            )
        for power in list(DEFAULT_POWERS) + [one for one in powers if one not in DEFAULT_POWERS]:
            label = ticked("ln" if power == "0" else "power " + power, power in powers)
            items.append((label, _toggle, powers, power))
        return items + [("Another power", app.push, Prompt(app, "Power", "-20 to 20", add_power))]

    app.push(Menu(app, "Powers", items))


def _toggle(chosen: "list[object]", value: object) -> None:
    if value in chosen:
        chosen.remove(value)
    else:
        chosen.append(value)
