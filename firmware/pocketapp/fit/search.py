"""Set up a search, watch it run, and adopt one of its models."""

from pocketapp.widgets.display import FIT
from pocketapp.widgets.menu import Menu, ticked
from pocketapp.widgets.progress import ANY_KEY
from pocketfit.exact.errors import Undefined
from pocketfit.searches.powers import DEFAULT_POWERS, RANKINGS, SearchResult, search

if False:  # for the type checker
    from collections.abc import Callable, Iterator, Sequence

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.shell import Shell
    from pocketfit.exact.number import Number


def search_menu(app: "Shell") -> None:
    app.push(Menu(app, "Search", _Search(app).items))


class _Search:
    """Also the rows that a search reads: the chosen predictors, then y."""

    def __init__(self, app: "Shell") -> None:
        self._app = app
        self._session = session = app.session
        self._names = session.data.columns
        self._y = session.pair()[1]
        taken = session.sigma_columns() + [self._y]
        others = [column for column in range(len(self._names)) if column not in taken]
        self._columns: "list[int]" = []
        self._predictors = others[:3]
        self._powers = [list(DEFAULT_POWERS) for _ in self._names]
        self._relative = session.text("weights") == "relative"
        self._by_likelihood = True
        self._limits = {"Keep the best": 20, "Highest degree": 5}

    def __iter__(self) -> "Iterator[list[str]]":
        for _, row in self._session.data.rows(0):
            yield [row[column] for column in self._columns]

    def items(self) -> "list[Item]":
        items: "list[Item]" = [
            ("Find best powers", self._find_powers),
            ("Find best degree", self._find_degree),
            ("Which curve is it?", self._app.enter, "compare"),
            (ticked("Relative error", self._relative), self._toggle_relative),
        ]
        for name, most in (("Keep the best", 50), ("Highest degree", 11)):
            items.append(("%s %d" % (name, self._limits[name]), self._ask_limit, name, most))
        for column, name in enumerate(self._names):
            is_used = column == self._y or column in self._predictors
            label = (
                "%s: %d powers" % (name, len(self._powers[column]))
                if is_used
                else name + ": unused"
            )
            items.append((label, self._powers_menu, column))
        ranking = "likelihood" if self._by_likelihood else "r2"
        return items + [("Rank by " + ranking, self._toggle_ranking)]

    def _toggle_ranking(self) -> None:
        self._by_likelihood = not self._by_likelihood

    def _toggle_relative(self) -> None:
        self._relative = not self._relative

    def _ask_limit(self, name: str, most: int) -> None:
        from pocketapp.widgets.prompt import Prompt, whole_number  # a search needs their room

        def take(text: str) -> None:
            self._limits[name] = whole_number(text, 1, most)

        self._app.push(Prompt(self._app, "Search", "%s, 1 to %d" % (name, most), take))

    def _powers_menu(self, column: int) -> None:
        from .powers import powers_menu

        powers_menu(self._app, self._powers[column], column, column != self._y, self._predictors)

    def _begin(self, columns: "list[int]") -> None:
        self._columns, self._label = columns, ANY_KEY
        self._app.progress.stop_on_any_key("Search cancelled")

    def _progress(self, percent: int) -> None:
        self._app.progress(self._label, percent)

    def _find_powers(self) -> None:
        self._begin(sorted(self._predictors) + [self._y])
        changed: "dict[str, Sequence[object]]" = {
            self._names[column]: self._powers[column]
            for column in self._columns
            if tuple(self._powers[column]) != DEFAULT_POWERS
        }
        found = search(
            self,
            [self._names[column] for column in self._columns],
            column_powers=changed,
            top=self._limits["Keep the best"],
            relative=self._relative,
            progress=self._progress,
            rank=RANKINGS[self._by_likelihood],
            measured=_first_screen(self._app),
        )
        self._label = "Reading"  # for the later models, which only Back stops
        self._app.push(_BestModels(self._app, found, self._adopt))
        self._app.say("%d tried, %d skipped" % (found.tried, found.skipped))

    def _find_degree(self) -> None:
        from .degrees import degrees_menu  # the other search needs its room

        self._begin(list(self._session.pair()))
        highest = self._limits["Highest degree"]
        degrees_menu(self._app, self._watched(), highest, self._relative, self._adopt)

    def _watched(self) -> "Iterator[list[str]]":
        for position, row in enumerate(self):
            self._progress(100 * position // len(self._session.data))
            yield row

    def _adopt(self, choice: object) -> None:
        self._session.choose("weights", "relative" if self._relative else "")
        if self._relative:
            self._session.choose("sigma_y", "")
        self._session.adopt(choice)
        self._app.open_tab(FIT)


class _BestModels(Menu):
    """Each RMS error costs a root for each row, so those past the first screen wait their turn."""

    def __init__(self, app: "Shell", found: SearchResult, adopt: "Callable[[str], None]") -> None:
        self._found = found
        self._adopt = adopt
        super().__init__(app, "Best models", [])
        self._list(_first_screen(app))

    def key(self, key: str) -> None:
        models, listed = self._found.models, len(self._current())
        if key.isdigit() and (int(key) - 1) % 10 < len(models):
            self._adopt(models[(int(key) - 1) % 10].formula)
            return
        nears_the_end = self._chosen + 2 >= listed if key == "down" else not self._chosen
        if key in ("up", "down") and nears_the_end and listed < len(models):
            self._found.measure()
            self._list(len(models))
        super().key(key)

    def _list(self, count: int) -> None:
        self._items = [
            (
                summary(self.app, model.formula, model.r2(), "rms", model.rms),
                self._adopt,
                model.formula,
            )
            for model in self._found.models[:count]
        ]


def _first_screen(app: "Shell") -> int:
    """Models enough to overfill it, at two rows each."""
    return app.display.rows // 2 + 1


def summary(
    app: "Shell", title: str, r2: "Number", name: str, compute: "Callable[[], Number]"
) -> str:
    room = app.display.columns - 2 - len("r2  " + name + " ")
    r2_text = app.session.spell(r2, room // 2 + 1)
    try:
        other = app.session.spell(compute(), room - len(r2_text))
    except Undefined:
        other = "none"
    return "%s\nr2 %s %s %s" % (title, r2_text, name, other)
