"""The layout of a table in brackets. Its rows are rewritten as lines for the ordinary reader."""

from pocketfit.data.names import printable
from pockettable.cells import MAX_COLUMNS, TOO_WIDE, WORD, count_line, starts_with_number
from pockettable.decoding import text_lines
from pockettable.errors import TableError
from pockettable.layout import Layout
from pockettable.linetypes import code_of

from .brackets import CLOSE, CODE, OPEN, VALUE, events
from .containers import FILE, chosen, survey
from .describe import LONGEST_NAME, describe_columns
from .firstrows import MOST_ROWS, Sample

if False:  # for the type checker
    from collections.abc import Iterator
    from typing import BinaryIO

    from pockettable.layout import Record

    from .brackets import Event
    from .containers import Container

    Key = tuple[tuple[str, ...], int]  # a column's path, and which of the values with that path
    Row = tuple[int, list[tuple[Key, str]]]  # its number, and its cells in order

_OWN_KEY = ((), -1)  # of the column that has the keys of an object's items


def bracketed_layout(file: "BinaryIO", first: int, last: int, series: str) -> "Layout | None":
    """Return the layout of the table in these lines, or None if it is not in brackets."""
    source = _Source(first, last)
    found = survey(source.events(file), series)
    source.containers = chosen(found) if found else []
    if not source.containers:
        return None
    main, layout = source.containers[0], Layout("\t", 0, last)
    layout.place, layout.rewritten = "line" if main.has_records else "item", source.lines
    layout.first, layout.last = source.find_columns(file)
    layout.width, layout.names = len(source.keys), source.heading or _names(source.keys)
    headings = [one for one in found if (one.length, one.numbers) == (layout.width, 0)]
    headings = headings[-1:] if main.has_records and not any(layout.names) else []
    for one in headings:
        layout.names = [event[3] for _, event in source.inside(file, one)]
    layout.names = [printable(name[:LONGEST_NAME]) for name in layout.names]
    layout.heading = layout.first if any(layout.names) else 0
    lines = [line for _, (_, line) in zip(range(MOST_ROWS), source.lines(file))]
    sample = Sample(lines, "\t")
    describe_columns(layout, sample)
    layout.passed = source.passed_over(file, source.containers + headings)
    if main.is_sideways and not main.has_records:
        layout.guesses.append(("each list is read as a column", "series"))
    for text in sorted({printable(one.arithmetic) for one in source.containers if one.arithmetic}):
        layout.guesses.append(("the numbers are taken as written, without the " + text, ""))
    return layout


class _Source:
    """The rows of the `containers`. Each call is a pass over the file."""

    def __init__(self, first: int, last: int) -> None:
        self._first, self._last = first, last
        self.containers: "list[Container]" = []
        self.keys: "list[Key]" = []  # of the columns
        self.heading: "list[str]" = []  # the first row, if it has names and no numbers

    def events(self, file: "BinaryIO") -> "Iterator[Event]":
        return events(text_lines(file, True, self._last), self._first)

    def find_columns(self, file: "BinaryIO") -> "tuple[int, int]":
        """Find the keys and the heading. Return the numbers of the first and the last row."""
        first = number = 0
        for number, cells in self._rows(file):
            self.keys += [key for key, _ in cells if key not in self.keys]
            if len(self.keys) > MAX_COLUMNS:
                raise TableError(TOO_WIDE)
            if not first and all(code_of(text) == WORD for _, text in cells):
                self.heading = [text for _, text in cells]
            first = first or number
        if len(self.heading) != len(self.keys):
            self.heading = []
        return first, number

    def lines(self, file: "BinaryIO") -> "Iterator[Record]":
        for index, (number, cells) in enumerate(self._rows(file)):
            if index or not self.heading:
                texts = dict(cells)
                yield number, "\t".join([_cell(texts.get(key, "")) for key in self.keys])

    def passed_over(self, file: "BinaryIO", used: "list[Container]") -> "list[int]":
        """Return a tally of the lines that have text, but none from the `used` containers."""
        serials = [one.serial for one in used]
        tally, are_used, serial = [0], [0 in serials], 0
        latest, has_text, has_data = 0, False, False  # of a line
        for kind, line, name, text in self.events(file):
            if line > latest:
                if has_text and not has_data:
                    count_line(tally, latest)
                latest, has_text, has_data = line, False, False
            if kind == OPEN:
                serial += 1
                are_used.append(are_used[-1] or serial in serials)
                has_data = has_data or serial in serials
            elif kind == CLOSE:
                are_used.pop()
            elif are_used[0]:
                has_data = has_data or _makes_a_record(len(are_used) - 1, name, text)
            else:
                has_data = has_data or are_used[-1]
            has_text = has_text or kind in (VALUE, CODE)
        if has_text and not has_data:
            count_line(tally, latest)
        return tally

    def inside(self, file: "BinaryIO", outer: "Container") -> "Iterator[tuple[int, Event]]":
        """Yield the events inside a container, each after its depth; of a series, the values."""
        serial = depth = 0
        for event in self.events(file):
            if serial < outer.serial:
                serial += event[0] == OPEN
                continue
            depth -= event[0] == CLOSE
            if depth < 0:
                return
            if outer.has_records or event[0] == VALUE:
                yield depth, event
            depth += event[0] == OPEN

    def _rows(self, file: "BinaryIO") -> "Iterator[Row]":
        return self._records(file) if self.containers[0].has_records else self._series(file)

    def _series(self, file: "BinaryIO") -> "Iterator[Row]":
        """Read the series side by side, so that none is held in memory."""
        paths = [one.path for one in self.containers]
        keys = [(path, paths[:place].count(path)) for place, path in enumerate(paths)]
        readers = [self.inside(file, one) for one in self.containers]
        for number, found in enumerate(zip(*readers), 1):
            own = [(_OWN_KEY, found[0][1][2])] if self.containers[0].keyed else []
            yield number, own + [(key, event[3]) for key, (_, event) in zip(keys, found)]

    def _records(self, file: "BinaryIO") -> "Iterator[Row]":
        table = self.containers[0]
        is_file = table.role == FILE
        path, cells, counts = [], [], {}  # type: list[str], list[tuple[Key, str]], dict[object, int]
        start = 0
        for depth, (kind, line, name, text) in self.inside(file, table):
            if kind == OPEN and not depth:
                cells, counts, start = [(_OWN_KEY, name)] if name else [], {}, 0
            elif kind == OPEN:
                path.append("" if is_file and depth == 1 and table.are_pairs() else name)
            elif kind == CLOSE and depth:
                path.pop()
            elif kind == CLOSE and start:
                yield start, cells
            elif kind == VALUE and depth and len(cells) <= MAX_COLUMNS:
                names = tuple(filter(None, path + [name]))
                counts[names] = counts.get(names, -1) + 1
                cells.append(((names, counts[names]), text))
                if not start and (not is_file or _makes_a_record(depth, name, text)):
                    start = line


def _makes_a_record(depth: int, name: str, text: str) -> bool:
    """Return whether a value shows that its statement is a record, and not a message."""
    return depth > 1 and (bool(name) or starts_with_number(text))


def _names(keys: "list[Key]") -> "list[str]":
    """Return the last name of each path. Where two are alike, add the rest or a number."""
    ends = [path[-1] for path, index in keys if path and not index]
    names = []
    for path, index in keys:
        name = ".".join(path if path and ends.count(path[-1]) > 1 else path[-1:])
        names.append(name + str(index + 1) if path and (path, 1) in keys else name)
    return names


def _cell(text: str) -> str:
    text = text.replace("\t", " ").replace('"', "'")
    return '"%s"' % text if "#" in text else text
