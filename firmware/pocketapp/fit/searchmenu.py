"""The Search menu, where a search is set up."""

from pocketapp.widgets.menu import Menu, ticked
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.screen import whole_number
from pocketfit.engine.selection import DEFAULT_POWERS, MAX_PREDICTORS, checked_powers

if False:  # for the type checker
    from typing import Any

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell

_LIMITS = (("Keep the best", "top", 50), ("Highest degree", "highest_degree", 11))


class SearchMenu(Menu):
    def __init__(self, app: "Shell") -> None:
        super().__init__(app, "Search", self._choices)
        self._setup = setup = self.session.search
        self._y, count = self.session.pair()[1], len(self.session.data.columns)
        if not setup.powers:
            taken = self.session.sigma_columns() + [self._y]
            setup.predictors = [i for i in range(count) if i not in taken][:MAX_PREDICTORS]
            setup.powers = [list(DEFAULT_POWERS) for _ in range(count)]

    def _choices(self) -> "list[Item]":
        setup = self._setup
        items: "list[Item]" = [
            ("Find best powers", self._find, "powers"),
            ("Find best degree", self._find, "degrees"),
            ("Which curve is it?", self._find, "curves"),
            (ticked("Relative error", setup.is_relative), self._switch, "is_relative"),
        ]
        for label, name, most in _LIMITS:
            items.append(("%s %d" % (label, getattr(setup, name)), self._ask, label, name, most))
        for column, name in enumerate(self.session.data.columns):
            is_used = column == self._y or column in setup.predictors
            use = "%d powers" % len(setup.powers[column]) if is_used else "unused"
            items.append(("%s: %s" % (name, use), self._powers_menu, column))
        ranking = "likelihood" if setup.by_likelihood else "r2"
        return items + [("Rank by " + ranking, self._switch, "by_likelihood")]

    def _find(self, what: str) -> None:
        self._setup.ranked = []
        self.app.start("rank", what)

    def _switch(self, name: str) -> None:
        setattr(self._setup, name, not getattr(self._setup, name))

    def _ask(self, label: str, name: str, most: int) -> None:
        def take(text: str) -> None:
            setattr(self._setup, name, whole_number(text, 1, most))

        self.app.push(Prompt(self.app, "Search", "%s, 1 to %d" % (label, most), take))

    def _powers_menu(self, column: int) -> None:
        app, powers, predictors = self.app, self._setup.powers[column], self._setup.predictors

        def add_power(text: str) -> None:
            powers[:] = [power.text() for power in checked_powers(powers + [text])]

        def items() -> "list[Item]":
            items: "list[Item]" = []
            if column != self._y:
                label = ticked("Use this column", column in predictors)
                items.append((label, _toggle, predictors, column))
            for power in list(DEFAULT_POWERS) + [p for p in powers if p not in DEFAULT_POWERS]:
                label = ticked("ln" if power == "0" else "power " + power, power in powers)
                items.append((label, _toggle, powers, power))
            prompt = Prompt(app, "Power", "-20 to 20", add_power)
            return items + [("Another power", app.push, prompt)]

        app.push(Menu(app, "Powers", items))


def _toggle(chosen: "list[Any]", value: object) -> None:
    if value in chosen:
        chosen.remove(value)
    else:
        chosen.append(value)
