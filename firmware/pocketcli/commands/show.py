"""`show`: how a file was understood."""

from pocketcli.console.messages import UsageError
from pocketcli.console.output import Output, aligned
from pocketcli.console.source import Source
from pocketfit.data.names import printable
from pocketfit.exact.errors import FitError, FormulaError, counted
from pocketfit.exact.number import Number
from pockettable.cells import PAIRS
from pockettable.columns import holds, unit_of
from pockettable.decoding import text_lines

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members

_FIRST_ROWS = 5
_LONGEST_LINE = 64
_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", " ": "spaces", PAIRS: "commas"}


def show_command(call: "Call") -> None:
    with Source(call) as source:
        source.has_told = True  # the notices are part of the output
        _Reading(call, source).deliver()


class _Reading:
    """What was understood of a file. An error that stops the reading is raised after it."""

    def __init__(self, call: "Call", source: Source) -> None:
        self._source, table = source, source.table
        self._call, self._table, self._layout = call, table, table.layout
        self._pair: "list[int]" = []
        self._rows: "list[list[str]]" = []  # the first ones, each after its line's number
        self._trouble: "FitError | None" = None
        try:
            self._pair = list(source.pair([]))
            if source.preparation.derived:
                raise UsageError("show takes plain columns for --x and --y")
            for row in table.rows(self._pair):
                if table.count <= _FIRST_ROWS:
                    self._rows.append([str(table.line)] + row)
        except (FormulaError, UsageError):
            raise
        except FitError as error:
            self._trouble = error

    def deliver(self) -> None:
        output = Output(self._call)
        if output.is_json:
            output.json(self._members())
        else:
            output.lines(self._lines(output.title))
        if self._trouble:
            raise self._trouble

    def _members(self) -> "Members":
        table, layout = self._table, self._layout
        keys = ("name", "unit", "holds")
        x, y = [table.names[column] for column in self._pair] or (None, None)
        return (
            ("n", None if self._trouble else table.count),
            ("x", x),
            ("y", y),
            ("columns", (tuple(zip(keys, self._described(i))) for i in range(len(table.names)))),
            ("rows", [[Number(cell) for cell in row[1:]] for row in self._rows]),
            ("lines", [layout.first, layout.last] if layout.place == "line" else None),
            ("passed_over", table.passed[0]),
            ("notices", self._source.notices()),
        )

    def _lines(self, title: str) -> "Iterator[str]":
        table, layout = self._table, self._layout
        yield title + self._summary()
        yield ""
        yield from aligned(list(self._column_rows()))
        if self._rows:
            names = [layout.place] + [table.names[i] for i in self._pair]
            yield ""
            yield from aligned([names] + self._rows)
        found = self._source.notices()
        if found:
            yield ""
        for index, notice in enumerate(found):
            yield printable(notice)
            if not index and table.passed[0]:
                yield from self._lines_passed_over()

    def _summary(self) -> str:
        layout, count = self._layout, self._table.count
        rows = "rows" if self._trouble else counted(count, "row")
        if layout.place != "line":
            return rows
        delimiter = _DELIMITERS.get(layout.delimiter, '"%s"' % layout.delimiter)
        parted = ", parted by " + delimiter if layout.width > 1 and not layout.rewritten else ""
        return "%s in lines %d to %d%s" % (rows, layout.first, layout.last, parted)

    def _column_rows(self) -> "Iterator[list[str]]":
        yield ["", "column", "name", "unit", "holds"]
        for column in range(len(self._table.names)):
            axis = "xy"[self._pair.index(column)] if column in self._pair else ""
            yield [axis, "c%d" % (column + 1)] + self._described(column)

    def _described(self, column: int) -> "list[str]":
        layout = self._layout
        return [self._table.names[column], unit_of(layout, column), holds(layout, column)]

    def _lines_passed_over(self) -> "Iterator[str]":
        wanted = self._table.passed[1:]
        for number, line in text_lines(self._source.file, bool(self._layout.rewritten)):
            if number in wanted:
                wanted.remove(number)  # a long line may come in parts
                text = printable(line[:_LONGEST_LINE]) + ("..." if line[_LONGEST_LINE:] else "")
                yield "%6d  %s" % (number, text)
            if not wanted:
                return
