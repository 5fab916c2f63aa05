"""How a file was understood, with the choice of x and y, before it is imported."""

from pocketapp.widgets.listing import Listing
from pocketapp.widgets.menu import Menu, ticked
from pocketfit.exact.errors import counted
from pocketfit.exact.number import Number
from pocketplot.text import flush_right, shorten, wrapped
from pocketstore.index import MAX_COLUMNS
from pockettable.columns import has_values, title_of
from pockettable.layout import ERROR_OF

from .importplan import ImportPlan

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Feature, Hints, Shell
    from pockettable.layout import Layout

_WIDEST_CELL = 16


class Preview(Listing):
    """The import's preview. A digit changes the choice on the line with that number."""

    def __init__(self, app: "Shell", layout: "Layout", rows: "list[list[str]]") -> None:
        self._setup = setup = app.session.importing
        self._layout, self._rows = layout, rows
        self._plan = ImportPlan(layout, setup)
        self._is_turned = any(option == "series" for _, option in layout.guesses)
        self._digits: "list[str]" = []  # for each line of the choices
        super().__init__(app, "Import", self._all_lines())

    def key(self, key: str) -> None:
        setup, switches = self._setup, self._switches()
        if key == "enter":
            self._go_on("finish_import")
        elif key in ("1", "2"):
            self._ask_column(int(key) - 1)
        elif key.isdigit() and 0 <= int(key) - 3 < len(switches):
            _, name, is_on = switches[int(key) - 3]
            if name == "series":
                setup.series = "columns" if is_on else "rows"
                setup.pair, setup.gaps, self.session.layout = [], [], None
            else:
                setattr(setup, name, not is_on)
            self._go_on("preview_import")
        else:
            super().key(key)

    def key_of(self, index: int) -> str:
        return self._digits[index] if index < len(self._digits) else ""

    def hints(self) -> "Hints":
        hints = super().hints()
        return hints[:1] + (("enter", "OK"),) + hints[1:]

    def _go_on(self, feature: "Feature") -> None:
        self.app.close(self)
        self.app.start(feature)

    def _all_lines(self) -> "Iterator[str]":
        columns = self.display.columns
        gap = [] if self.display.is_small else [""]
        width = min(_WIDEST_CELL, columns // 2)
        for choice in self._choices():
            lines = wrapped(choice, columns)
            self._digits += [choice[0]] * len(lines)
            yield from lines
        for line in [text + "." for text in self._plan.remarks()] + gap:
            yield from wrapped(line, columns)
        yield flush_right("x", width) + flush_right("y", width)
        for row in self._rows:
            yield "".join(flush_right(shorten(Number(cell), width - 1), width) for cell in row)
        for notice in gap + self._setup.notices:
            yield from wrapped(notice + "." if notice else "", columns)

    def _choices(self) -> "list[str]":
        x, y = map(self._title, self._setup.pair)
        labels = ["x: " + x, "y: " + y] + [ticked(one[0], one[2]) for one in self._switches()]
        return ["%d %s" % choice for choice in enumerate(labels, 1)]

    def _switches(self) -> "list[tuple[str, str, bool]]":
        """Return the label of each choice after x and y, its name in the setup, and its state."""
        setup, plan, count = self._setup, self._plan, len(self._plan.others)
        share = "%d of " % (MAX_COLUMNS - 2) if count > MAX_COLUMNS - 2 else ""
        bars = ", ".join(self._title(column).split(ERROR_OF)[0] for _, column in plan.errors)
        switches = []
        if self._is_turned or setup.series:
            switches.append(("x and y are rows", "series", self._is_turned))
        if count:
            switches.append(
                (share + counted(count, "more column"), "keeps_others", setup.keeps_others)
            )
        if bars:
            switches.append(("error bars: " + bars, "uses_errors", setup.uses_errors))
        if plan.has_gaps and setup.keeps_others:
            switches.append(("columns with gaps", "keeps_gaps", setup.keeps_gaps))
        return switches

    def _ask_column(self, axis: int) -> None:
        names, chosen = self._layout.names, self._setup.pair[axis]
        columns = [i for i in range(len(names)) if has_values(self._layout, i) or i == chosen]
        columns += [] if "#" in names else [len(names)]  # the row number
        items: "list[Item]" = [(self._title(i), self._choose, axis, i) for i in columns]
        self.app.push(Menu(self.app, "Column " + "xy"[axis], items, columns.index(chosen)))

    def _choose(self, axis: int, column: int) -> None:
        """Take the column for an axis. If the other axis has it, the two swap."""
        pair = self._setup.pair
        if pair[1 - axis] == column:
            pair[1 - axis] = pair[axis]
        pair[axis], self._setup.gaps, self._setup.has_picked = column, [], True
        self._go_on("preview_import")

    def _title(self, column: int) -> str:
        return title_of(self._layout, column)
