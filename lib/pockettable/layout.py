"""Work out from a file's first rows how it is laid out."""

from .cells import (
    DATE,
    DIGITS,
    MAX_COLUMNS,
    MISSING,
    NUMBER,
    SPACES,
    TEXT,
    TIME,
    filled,
    is_comment,
    kind_of,
    records,
    split,
)
from .decoding import text_lines
from .errors import TableError
from .heading import choose_heading

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO

_SAMPLE_ROWS = 30
_LONGEST_PREAMBLE = 1000
_DELIMITERS = "\t; ,"  # a tie goes to the earlier, since a comma may be a decimal mark


class Layout:
    """The delimiter, each column's name and kind, and the line where the rows begin."""

    def __init__(self, file: "BinaryIO", skip: int) -> None:
        self._file = file
        self.start = skip + 1
        self.delimiter = self._find_delimiter()
        self.has_commas = False  # inside numbers
        self.kinds = self._find_kinds()
        self.names = []  # type: list[str]
        self.skipped = []  # type: list[int]  # the first and last line of text passed over
        self._find_start()
        width = len(self.names) or len(self.kinds)
        if max(width, len(self.kinds)) > MAX_COLUMNS:
            raise TableError("the table has more than 64 columns")
        self.has_heading = bool(self.names)
        self.kinds = (self.kinds + self._spare_kinds + [TEXT] * width)[:width]
        self.names = [name or "c%d" % (i + 1) for i, name in enumerate(self.names or [""] * width)]

    def _find_delimiter(self) -> str:
        scores = [0] * len(_DELIMITERS)
        for number, line in text_lines(self._file):
            if number < self.start or is_comment(line):
                continue
            declared = line.strip(' "').lower()
            if declared.startswith("sep=") and len(declared) > 4 and not any(scores):
                self.start = number + 1
                return declared[4]
            for index, delimiter in enumerate(_DELIMITERS):
                if delimiter in line or (delimiter == SPACES and "\t" in line):
                    scores[index] += _score(split(line, delimiter) or [], delimiter)
            if max(scores) >= 1000 * _SAMPLE_ROWS or number > self.start + _LONGEST_PREAMBLE:
                break
        if not any(scores):
            raise TableError("no points: no line has two numbers")
        return _DELIMITERS[scores.index(max(scores))]

    def _find_kinds(self) -> "list[int]":
        """Let the rows that look most like data vote on their number of cells and their kinds."""
        best = 1
        widths = []  # type: list[int]
        votes = []  # type: list[list[int]]  # for each column, a count of each kind
        for number, _, cells in records(text_lines(self._file), self.delimiter, self.start):
            score = _score(cells, self.delimiter)
            if score > best:
                best, widths, votes = score, [], []
            if score == best:
                widths.append(filled(cells))
                votes += [[0] * (TIME + 1) for _ in range(len(cells) - len(votes))]
                for column, cell in enumerate(cells):
                    kind = kind_of(cell, self.delimiter)
                    votes[column][kind] += 1
                    self.has_commas = self.has_commas or (kind == NUMBER and "," in cell)
            if len(widths) >= _SAMPLE_ROWS or number > self.start + _LONGEST_PREAMBLE:
                break
        if not widths:
            raise TableError("no points: no line has two numbers")
        width = max(2, max(sorted(widths), key=widths.count))
        # Notes that only some rows have are a column too. A number too many is a mistake.
        while width < max(widths) and votes[width][TEXT] and not votes[width][NUMBER]:
            width += 1
        kinds = [_elected(counts) for counts in votes]
        if sum(kind > MISSING for kind in kinds) < 2:
            # So that the error names a line: take it that the first two were meant as numbers.
            kinds = [NUMBER if kind <= MISSING and i < 2 else kind for i, kind in enumerate(kinds)]
        self._spare_kinds = kinds[width:]
        return kinds[:width]

    def _find_start(self) -> None:
        above = []  # type: list[tuple[int, str, list[str]]]  # the last two lines of text
        comment = ""
        first_text = doubtful = 0
        for record in records(text_lines(self._file), self.delimiter, self.start):
            number, line, cells = record
            if not filled(cells):
                comment = line if line.strip() and not cells else comment
            elif self._is_row(cells):
                self.start = doubtful or number
                break
            elif self._may_be_row(cells):
                doubtful = doubtful or number  # a row, unless a heading follows
            else:
                above = above[-1:] + [record]
                first_text = first_text or doubtful or number
                doubtful = 0
        else:
            self.start = doubtful or number + 1
        heading, self.names = choose_heading(above, comment, self.delimiter, len(self.kinds))
        last_text = above[-1][0] if above else heading
        if not first_text == heading == last_text and above:
            first = last_text if first_text == heading else first_text
            self.skipped = [first, last_text - (last_text == heading)]

    def _is_row(self, cells: "list[str]") -> bool:
        found = 0
        for cell, wanted in zip(cells, self.kinds):
            kind = kind_of(cell, self.delimiter)
            if wanted > MISSING and kind != MISSING:
                if kind == TEXT or (kind >= DATE) != (wanted >= DATE):
                    return False
                found += 1
        return found > 1

    def _may_be_row(self, cells: "list[str]") -> bool:
        """Could this be a mistyped row? If so it must not pass for a title."""
        numeric = [cell for cell, kind in zip(cells, self.kinds) if cell and kind > MISSING]
        kinds = [kind_of(cell, self.delimiter) for cell in numeric]
        if filled(cells) <= len(self.kinds) and len(cells) > 1 and max(kinds + [0]) >= NUMBER:
            return True
        mostly_digits = [
            kind == MISSING
            or 2 * sum(char in DIGITS for char in cell[:40]) >= len(cell[:40].replace(" ", ""))
            for cell, kind in zip(numeric, kinds)
        ]
        return (
            bool(numeric)
            and all(mostly_digits)
            and not (len(numeric) == 1 and DATE <= kinds[0] <= TIME)
        )


def _elected(counts: "list[int]") -> int:
    times = counts[DATE] + counts[TIME]
    if max(counts[NUMBER], times) < max(counts[TEXT], 1):
        return TEXT
    return NUMBER if counts[NUMBER] >= times else TIME if counts[TIME] else DATE


def _score(cells: "list[str]", delimiter: str) -> int:
    """1000 if the cells look like a row of data, 1 if they might be a broken one, else 0."""
    numbers = 0
    for cell in cells:
        kind = kind_of(cell, delimiter)
        numbers += kind >= NUMBER
        if kind == TEXT and delimiter == SPACES and ("," in cell or ";" in cell):
            return 0
    return 1000 if numbers > 1 else int(numbers > 0 and len(cells) > 1)
