"""The Fit tab's menu, and the choice of digits."""

from pocketapp.widgets.menu import Menu, last_items, switch
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.screen import whole_number

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell


def fit_menu(app: "Shell") -> Menu:
    items: "list[Item]" = [
        ("Model", app.start, "model_menu"),
        ("Predict", app.start, "predict"),
        ("Results", _results_menu, app),
        ("Error bars, weights", app.start, "weights"),
        ("Columns and names", app.start, "columns"),
        ("Rows to fit", app.start, "choose_rows"),
        ("Digits", _digits_menu, app),
    ]
    return Menu(app, "Fit menu", items + last_items(app))


def _results_menu(app: "Shell") -> Menu:
    items: "list[Item]" = [
        ("Derive a result", app.start, "derive"),
        ("Unknowns", app.start, "unknowns"),
        ("Residuals, recovery", app.start, "residuals"),
        ("Save results", app.start, "save"),
        ("The model as code", app.start, "code"),
    ]
    return Menu(app, "Results", items)


def _digits_menu(app: "Shell") -> Menu:
    rounding = app.session.chosen_rounding()
    items: "list[Item]" = [
        ("As usual", app.choose, "Digits as usual", {"digits": "", "decimals": ""}),
        ("Significant digits", _ask_digits, app),
        ("At most N decimals", _ask_decimals, app),
        switch(app, "Fractions", "fractions"),
    ]
    return Menu(app, "Digits", items, 0 if not rounding else 1 if rounding[1] is None else 2)


def _ask_digits(app: "Shell") -> Prompt:
    def take(text: str) -> None:
        count = whole_number(text, 1, 15)
        app.choose("Significant digits: %d" % count, {"digits": count, "decimals": ""})

    return Prompt(app, "Digits", "How many, 1 to 15.", take, app.session.option("digits", 6))


def _ask_decimals(app: "Shell") -> Prompt:
    def take(text: str) -> None:
        count = whole_number(text, 0, 15)
        app.choose("Decimals: at most %d" % count, {"decimals": count})

    now = app.session.rounding()[1]
    return Prompt(app, "Decimals", "How many, 0 to 15.", take, 2 if now is None else now)
