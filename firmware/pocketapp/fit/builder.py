"""Build a formula from menus, term by term."""

from pocketapp.widgets.menu import Menu, ticked
from pocketapp.widgets.prompt import Prompt
from pocketfit.data.names import column_label
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse

from .ownmodel import adopt_own

if False:  # for the type checker
    from collections.abc import Callable

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Shell


class Builder(Menu):
    """A menu that builds a formula. It starts from the current one, or y against all others."""

    kept = Menu.kept + " _response _terms _intercept"

    def __init__(self, app: "Shell") -> None:
        super().__init__(app, "Terms", self._choices)
        names = app.session.data.columns
        self._y = app.session.pair()[1]
        columns = [column_label(names, column) for column in range(len(names))]
        self._response = columns[self._y]
        taken = app.session.sigma_columns() + [self._y]
        self._terms = [label for column, label in enumerate(columns) if column not in taken]
        self._intercept = True
        if "~" in app.session.text("model"):
            try:
                model = app.session.spec().model()
            except FitError:
                return  # the Fit tab says what is wrong with it
            self._response, self._terms = model.response_label, model.labels
            self._intercept, self._y = (
                model.intercept,
                model.y if model.y < len(names) else self._y,
            )

    def _choices(self) -> "list[Item]":
        items: "list[Item]" = [
            ("Fit this model", self._finish),
            ("Add a term", self._ask_term, "Term", self.session.pair()[0], self._terms.append),
            (
                "Response " + self._response,
                self._ask_term,
                "Response",
                self._y,
                self._set_response,
            ),
            (ticked("Intercept", self._intercept), self._toggle_intercept),
        ]
        return items + [("Drop " + term, self._terms.remove, term) for term in self._terms]

    def _ask_term(self, title: str, column: int, take: "Callable[[str], None]") -> None:
        self.app.push(_Term(self.app, title, column, take))

    def _set_response(self, text: str) -> None:
        self._response = text

    def _toggle_intercept(self) -> None:
        self._intercept = not self._intercept

    def _finish(self) -> None:
        if not self._terms:
            raise FitError("Add a term first")
        terms = self._terms if self._intercept else ["0"] + self._terms
        adopt_own(self.app, "%s ~ %s" % (self._response, " + ".join(terms)))


class _Term(Menu):
    """A product of factors, each (scale * column + shift) to a power; the power 0 is ln."""

    kept = Menu.kept + " _column _before _numbers"

    def __init__(
        self, app: "Shell", title: str, column: int, take: "Callable[[str], None]"
    ) -> None:
        super().__init__(app, title, self._choices)
        self._take = take
        self._column = column
        self._before = ""  # the finished factors, with the operator that follows
        self._reset()

    def _choices(self) -> "list[Item]":
        items: "list[Item]" = [
            ("Use " + self._text(), self._finish),
            ("Column " + self.session.data.columns[self._column], self._next_column),
        ]
        for index, name in enumerate(("Scale", "Shift", "Power")):
            items.append(("%s %s" % (name, self._numbers[index]), self._ask, name, index))
        return items + [
            ("Times a factor", self._extend, "*"),
            ("Over a factor", self._extend, "/"),
        ]

    def _reset(self) -> None:
        self._numbers = ["1", "0", "1"]

    def _text(self) -> str:
        scale, shift, power = self._numbers
        text = name = column_label(self.session.data.columns, self._column)
        if scale != "1":
            text = scale + "*" + text
        if parse(shift)[0]:
            text += shift if shift[0] == "-" else "+" + shift
        if not parse(power)[0]:
            return "%sln(%s)" % (self._before, text)
        if text != name:
            text = "(%s)" % text
        return self._before + (text if power == "1" else text + "^" + power)

    def _next_column(self) -> None:
        self._column = (self._column + 1) % len(self.session.data.columns)

    def _ask(self, name: str, index: int) -> None:
        def take(text: str) -> None:
            num, den = parse(text)
            if index == 2 and abs(num) > 20 * den:
                raise FitError("give -20 to 20")
            self._numbers[index] = text.lstrip("+")

        questions = (
            "The column's factor.",
            "What is then added.",
            "The power of that; 0 takes ln.",
        )
        self.app.push(Prompt(self.app, name, questions[index], take, self._numbers[index]))

    def _extend(self, operator: str) -> None:
        self._before = self._text() + operator
        self._reset()

    def _finish(self) -> None:
        self._take(self._text())
        self.app.close(self)
