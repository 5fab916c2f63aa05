"""What is done to the rows before a fit: some are left out, and x and y may be derived."""

from pocketfit.data.names import column_or_none, pick_column
from pocketfit.data.rows import Refusals
from pocketfit.data.rowset import RowSet
from pocketfit.exact.errors import DomainError, FormulaError, NumberError, Undefined, counted

if False:  # for the type checker
    from collections.abc import Iterator, Sequence

    from pocketfit.data.rows import Cells, Rows
    from pocketfit.formula.condition import Condition
    from pocketfit.uncertainty.weighting import Sigma

    from .derivedcolumns import DerivedColumns

_OPERATORS = "+-*/^(,²³×·÷−"
_MOST_RANGES = 12  # of left-out rows, that a report lists


class Preparation:
    """`names` are the source's columns and then the derived ones.

    `exclude` lists rows by their numbers. With `by_line` it has their lines instead, which for a
    stored data set are keys that stay with a row when others are deleted.
    """

    def __init__(self, names: "Sequence[str]", exclude: str = "", by_line: bool = False) -> None:
        self.names, self.width = list(names), len(names)
        self.excluded, self._by_line = RowSet(exclude), by_line
        self.derived: "DerivedColumns | None" = None
        self.where = ""
        self.condition: "Condition | None" = None
        # What `checked` has found: how many rows are left out, the first of them, and for each
        # derived column that is not exact the power of ten of its rounding error.
        self.left_out_count, self.first_left_out = 0, RowSet()
        self.noises: "dict[int, int]" = {}

    def chosen(self, x: "str | int | None", y: "str | int | None") -> "list[int | None]":
        """Return the columns x and y, where they are given. Text that names none is derived.

        It is then an expression, or for y a list of replicates with commas.
        """
        pair = [self._column(x)]
        if self.points_per_row() > 1:
            raise FormulaError("only y may have replicates, and x is " + self.names[-1])
        return pair + [self._column(y)]

    def sigmas(self, given: "Sequence[Sigma]", pair: "tuple[int, int]") -> "list[Sigma]":
        """Return the error bars of x and y, given those of the columns they are derived from."""
        found = list(given)
        for axis, sigma in enumerate(given):
            if self.derived and pair[axis] >= self.width and (isinstance(sigma, int) or sigma):
                found[axis] = self.derived.add_sigma(pair[axis], sigma, pair[1 - axis])
                source = self.names[sigma] if isinstance(sigma, int) else sigma.text()
                if found[axis] is not sigma:
                    self.names.append("%s, carried into %s" % (source, self.names[pair[axis]]))
        return found

    def is_needed(self) -> bool:
        """Return whether it changes the rows at all."""
        return bool(self.derived or self.condition or self.excluded.ranges)

    def keep_where(self, text: str, axes: "tuple[int, int]") -> None:
        """Leave out the rows that fail a condition. In it, x and y may stand for the `axes`."""
        from pocketfit.formula.condition import Condition
        from pocketfit.formula.standalone import axis_lookup

        recipes = self.derived.recipes if self.derived else {}
        meanings = {column: recipe[0] for column, recipe in recipes.items() if not recipe[1:]}
        condition = Condition(text, self.names, axis_lookup(self.names, axes, meanings))
        if max(condition.columns + [0]) >= self.width:
            raise FormulaError("a condition is on whole rows, so name one of the replicates")
        self.where, self.condition = text.strip(), condition

    def measured(self) -> "list[int]":
        """Return the first column of each derived expression. It is no default x or y."""
        return self.derived.measured if self.derived else []

    def points_per_row(self) -> int:
        return len(self.derived.replicates) or 1 if self.derived else 1

    def leaves_out(self, line: int, number: int, cells: "Cells") -> bool:
        """Return whether a row is left out. Raise DomainError if the condition cannot take it."""
        if (line if self._by_line else number) in self.excluded:
            return True
        try:
            return self.condition is not None and not self.condition.holds(cells)
        except (DomainError, NumberError) as error:
            raise DomainError("in the condition: %s" % error)

    def point(self, cells: "Cells", replicate: int) -> "Cells":
        """Return a row with its derived cells, or nothing if that replicate is empty."""
        return self.derived.point(cells, replicate) if self.derived else cells

    def rows(self, rows: "Rows", are_left_out: bool = False) -> "Rows":
        """Return the points that count, or those that are left out. Any that fail are dropped."""

        def points(source: "Rows", cells: "Cells") -> "list[Cells]":
            found, derived = [], self.derived
            try:
                if self.leaves_out(source.line, source.number, cells) == are_left_out:
                    for replicate in range(self.points_per_row()):
                        found.append(derived.point(cells, replicate) if derived else cells)
            except DomainError:
                return []
            return [point for point in found if point]

        return rows.prepared(self.width, self._sources(), points)

    def checked(self, rows: "Rows", used: "list[int]", least: int, skip_bad: bool) -> "Rows":
        """Return the points that count, after a pass that finds what is wrong with them.

        The fit reads the `used` columns, and needs at `least` so many points.
        """
        source = self._reading(rows.using(used))
        self.left_out_count, self.first_left_out, self.noises = 0, RowSet(), {}
        refusals, points, total, first, last = Refusals(), 0, 0, 1, 0
        for cells in source:
            total, first, last = total + 1, min(first, source.number), max(last, source.number)
            try:
                if self.leaves_out(source.line, source.number, cells):
                    self._note_left_out(source.number)
                    continue
                for replicate in range(self.points_per_row()):
                    points += self._note_point(self.point(cells, replicate))
            except DomainError as error:
                refusals.note(source.line, "row %d, %s" % (source.number, error))
        last = max(last, source.numbering() if source.numbering else 0)
        self._check_numbers(first, last)
        if refusals.count and not skip_bad:
            raise refusals.error()
        rows.left_out.refusals.include(refusals)
        if self.left_out_count and points < least:
            left = total - self.left_out_count - refusals.count
            facts = left, counted(total, "row"), "is" if left == 1 else "are", least
            raise Undefined("%d of %s %s left, and the fit needs %d" % facts)
        return self.rows(rows.using(used))

    def left_out_numbers(self, rows: "Rows") -> "Iterator[int]":
        source = self._reading(rows)
        for cells in source:
            try:
                if self.leaves_out(source.line, source.number, cells):
                    yield source.number
            except DomainError:
                pass  # it is among the bad rows that were skipped

    def left_out_text(self) -> str:
        """Return the rows that the latest check left out, such as "4 rows: 1,7-9"."""
        count, first = self.left_out_count, self.first_left_out
        if count == 1:
            return "row %s" % first
        is_whole = sum(end - start + 1 for start, end in first.ranges) == count
        return "%d rows: %s%s" % (count, first, "" if is_whole else ",...")

    def _column(self, wanted: "str | int | None") -> "int | None":
        if not isinstance(wanted, str):
            return wanted
        names = self.names[: self.width]
        is_plain = not any(char in _OPERATORS for char in wanted)
        if is_plain or column_or_none(names, wanted) is not None:
            return pick_column(names, wanted)
        from pocketfit.engine.derivedcolumns import DerivedColumns

        derived = self.derived or DerivedColumns(names)
        try:
            column, name = derived.add(wanted)
        except FormulaError:
            if not any(wanted.lower() in name.lower() for name in names):
                raise
            return pick_column(names, wanted)  # such as "Light (lux)"
        self.derived = derived
        self.names.append(name)
        return column

    def _sources(self) -> "list[int]":
        derived = self.derived.sources if self.derived else []
        return derived + (self.condition.columns if self.condition else [])

    def _reading(self, rows: "Rows") -> "Rows":
        """Return the source's rows as they are, with the cells that are needed here."""
        return rows.prepared(self.width, self._sources(), lambda _, cells: [cells])

    def _note_left_out(self, number: int) -> None:
        self.left_out_count += 1
        self.first_left_out.add(number, number)
        del self.first_left_out.ranges[_MOST_RANGES:]

    def _note_point(self, point: "Cells") -> bool:
        for column in range(self.width, len(point)):
            noise = getattr(point[column], "noise", None)
            if noise is not None:
                self.noises[column] = max(noise, self.noises.get(column, noise))
        return bool(point)

    def _check_numbers(self, first: int, last: int) -> None:
        if self._by_line or not self.excluded.ranges:
            return
        for number in (self.excluded.last(), self.excluded.ranges[0][0]):
            if not first <= number <= last:
                facts = number, first, last
                raise FormulaError(
                    "there is no row %d to leave out; the rows are %d to %d" % facts
                )
