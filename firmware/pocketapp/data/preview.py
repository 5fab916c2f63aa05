"""How a file was understood, with the choice of x and y, before it is imported."""

from pocketapp.widgets.listing import Listing
from pocketapp.widgets.menu import Menu, ticked
from pocketfit.data.names import unaccented
from pocketfit.exact.number import Number
from pocketplot.text import flush_right, shorten, wrapped
from pocketstore.index import MAX_COLUMNS
from pockettable.columns import has_values, other_columns, title_of

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Hints
    from pocketapp.widgets.shell import Import, Shell

_WIDEST_CELL = 16
_LONGEST_NAME = 24


class Preview(Listing):
    """A digit changes what its line says."""

    def __init__(self, app: "Shell", job: "Import") -> None:
        self._job, self._layout = job, job["layout"]
        self._others = other_columns(self._layout, job["pair"])
        self._can_turn = bool(self._layout.turned or job.get("series"))
        super().__init__(app, "Import", self._all_lines())

    def key(self, key: str) -> None:
        app, job = self.app, self._job
        if key == "enter":
            app.enter("import_file", self._confirmed())
        elif key in ("1", "2"):
            self._ask_column(int(key) - 1)
        elif key == "3" and self._others:
            app.enter("preview_import", dict(job, is_alone=not job.get("is_alone")))
        elif key == "4" and self._can_turn:
            series = "columns" if self._layout.turned else "rows"
            app.enter("import_file", dict(job, layout=None, series=series))
        else:
            super().key(key)

    def hints(self) -> "Hints":
        hints = super().hints()
        return hints[:1] + (("enter", "OK"),) + hints[1:]

    def _confirmed(self) -> "Import":
        """With the new data set's name, columns and settings."""
        job, pair = self._job, self._job["pair"]
        columns = sorted((pair + self._others * (not job.get("is_alone")))[:MAX_COLUMNS])
        names = [self._title(column)[:_LONGEST_NAME] for column in columns]
        if names == ["c1", "c2"]:
            names = ["x", "y"] if pair == columns else ["y", "x"]
        settings = self.session.habits()
        settings["x"], settings["y"] = [str(columns.index(column)) for column in pair]
        stem = unaccented(job["path"].rpartition("/")[2].rpartition(".")[0][:40])
        return dict(job, rows=None, stem=stem, columns=columns, names=names, settings=settings)

    def _all_lines(self) -> "Iterator[str]":
        job, columns = self._job, self.display.columns
        gap = [""] * (not self.display.is_small)
        width = min(_WIDEST_CELL, columns // 2)
        for line in self._choices() + gap:
            yield from wrapped(line, columns)
        yield flush_right("x", width) + flush_right("y", width)
        for row in job["rows"]:
            yield "".join(flush_right(shorten(Number(cell), width - 1), width) for cell in row)
        for notice in gap + job["notices"]:
            yield from wrapped(unaccented(notice) + "." * bool(notice), columns)

    def _choices(self) -> "list[str]":
        x, y = map(self._title, self._job["pair"])
        lines, count = ["1 x: " + x, "2 y: " + y], len(self._others)
        if count:
            share = "%d of " % (MAX_COLUMNS - 2) if count > MAX_COLUMNS - 2 else ""
            label = "%s%d more column%s" % (share, count, "s" * (count > 1))
            lines.append("3 " + ticked(label, not self._job.get("is_alone")))
        if self._can_turn:
            lines.append("4 " + ticked("x and y are rows", self._layout.turned))
        return lines

    def _ask_column(self, axis: int) -> None:
        names, chosen = self._layout.names, self._job["pair"][axis]
        columns = [i for i in range(len(names)) if has_values(self._layout, i) or i == chosen]
        columns += [len(names)] * ("#" not in names)
        items: "list[Item]" = [(self._title(i), self._choose, axis, i) for i in columns]
        self.app.push(Menu(self.app, "Column " + "xy"[axis], items, columns.index(chosen)))

    def _choose(self, axis: int, column: int) -> None:
        """Picking the other axis's column swaps the two."""
        pair = self._job["pair"][:]
        if pair[1 - axis] == column:
            pair[1 - axis] = pair[axis]
        pair[axis] = column
        self.app.enter("import_file", dict(self._job, pair=pair))

    def _title(self, column: int) -> str:
        return unaccented(title_of(self._layout, column))
