"""A table's first rows, by which its columns are judged."""

from pocketfit.exact.errors import NumberError
from pocketfit.exact.number import parse
from pockettable.cells import MAX_COLUMNS, TOO_WIDE, filled
from pockettable.errors import TableError
from pockettable.framing import split_framed
from pockettable.linetypes import MESSAGE, code_of, is_value, likeness

if False:  # for the type checker
    from collections.abc import Iterable

MOST_ROWS = 20
_FEWEST_ROWS = 4
_MOST_CELLS = 200
_FURTHEST = 1000  # lines to look through for rows that have two values


class Sample:
    """A table's first lines. They are split again for each column, as cells take more memory."""

    def __init__(self, lines: "list[str]", delimiter: str) -> None:
        self.lines, self.delimiter = lines, delimiter
        self.widths = [filled(self.row(index)) for index in range(len(lines))]
        self.width = max(sorted(self.widths), key=self.widths.count)
        if self.width > MAX_COLUMNS:
            raise TableError(TOO_WIDE)

    def row(self, index: int) -> "list[str]":
        return split_framed(self.lines[index], self.delimiter)

    def column(self, place: int) -> "list[str]":
        rows = map(self.row, range(len(self.lines)))
        return [cells[place] if place < len(cells) else "" for cells in rows]

    def ends_in_sums(self) -> bool:
        """Return whether the last row is a total: it alone has no label, and it sums the rest."""
        *labels, last = self.column(0)
        if last or len(labels) < 2 or not all(labels):
            return False
        try:
            for place in range(1, self.width):
                *values, total = [parse(cell or 0) for cell in self.column(place)]
                den = max(den for _, den in values + [total])
                if sum(num * den // own for num, own in values) != total[0] * den // total[1]:
                    return False
        except NumberError:
            return False
        return True

    def widest_gap(self) -> int:
        """Return the longest run of spaces in the lines that have all their cells."""
        widest = 0
        for line, width in zip(self.lines, self.widths):
            while width >= self.width and " " * (widest + 1) in line:
                widest += 1
        return widest


def first_rows(records: "Iterable[tuple[int, str]]", delimiter: str, shape: "list[str]") -> Sample:
    wanted = max(_FEWEST_ROWS, min(MOST_ROWS, _MOST_CELLS // len(shape)))
    full, sparse = [], []  # type: list[str], list[str]
    for count, (_, line) in enumerate(records):
        cells = split_framed(line, delimiter)
        if filled(cells) and likeness(cells, shape) != MESSAGE:
            is_full = sum(is_value(code_of(cell)) for cell in cells) >= min(2, len(shape))
            if is_full or len(sparse) < wanted:
                (full if is_full else sparse).append(line)
        if len(full) == wanted or count == _FURTHEST:
            break
    return Sample(full or sparse, delimiter)
