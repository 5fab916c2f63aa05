"""A table's first rows, by which its columns are judged."""

from pockettable.cells import MAX_COLUMNS, TOO_WIDE, filled
from pockettable.errors import TableError
from pockettable.framing import split_framed
from pockettable.linetypes import MESSAGE, code_of, is_value, likeness

if False:  # for the type checker
    from collections.abc import Iterable

_MOST_ROWS = 20
_FEWEST_ROWS = 4
_MOST_CELLS = 200
_FURTHEST = 1000  # lines to look through for rows that have two values


class Sample:
    """A table's first lines. They are split again for each column, as cells take more memory."""

    def __init__(
        self, records: "Iterable[tuple[int, str]]", delimiter: str, shape: "list[str]"
    ) -> None:
        self.delimiter = delimiter
        wanted = max(_FEWEST_ROWS, min(_MOST_ROWS, _MOST_CELLS // len(shape)))
        full, sparse = [], []  # type: list[str], list[str]
        for count, (_, line) in enumerate(records):
            cells = split_framed(line, delimiter)
            if filled(cells) and likeness(cells, shape) != MESSAGE:
                is_full = sum(is_value(code_of(cell)) for cell in cells) >= min(2, len(shape))
                if is_full or len(sparse) < wanted:
                    (full if is_full else sparse).append(line)
            if len(full) == wanted or count == _FURTHEST:
                break
        self.lines = full or sparse
        widths = [filled(self.row(index)) for index in range(len(self.lines))]
        self.width = max(sorted(widths), key=widths.count)
        if self.width > MAX_COLUMNS:
            raise TableError(TOO_WIDE)

    def row(self, index: int) -> "list[str]":
        return split_framed(self.lines[index], self.delimiter)

    def column(self, place: int) -> "list[str]":
        rows = map(self.row, range(len(self.lines)))
        return [cells[place] if place < len(cells) else "" for cells in rows]
