"""Numbers that are no quantity: those of the rows, their sums, and settings beside them."""

from pocketfit.exact.errors import NumberError
from pocketfit.exact.number import parse
from pockettable.cells import GAP
from pockettable.dressing import label_and_rest
from pockettable.shapes import code_of

if False:  # for the type checker
    from pockettable.layout import Layout

    from .sample import Sample

ROW_NUMBERS = "row numbers"
_COUNTERS = (
    " # no nr num number n° nº № s.no sno index idx id row rownames record obs observation item"
    " sample trial run point reading seq sequence unnamed "
)


def set_aside(layout: "Layout", sample: "Sample") -> None:
    """The columns that have no name of their own still have "" for one."""
    for place in _settings(layout, sample):
        layout.asides[place] = "settings"
    unnamed = [place for place in layout.numeric if not layout.names[place]]
    for place in layout.numeric:
        is_alone = unnamed == [place] == layout.numeric[:1] and len(layout.numeric) > 1
        if (is_alone or _names_a_counter(layout.names[place])) and counts_up(sample.column(place)):
            layout.asides[place] = ROW_NUMBERS


def ends_in_sums(sample: "Sample") -> bool:
    """The last row alone has no label, and each of its numbers is the sum of those above."""
    *labels, last = sample.column(0)
    if last or len(labels) < 2 or not all(labels):
        return False
    try:
        for place in range(1, sample.width):
            *values, total = [parse(cell or 0) for cell in sample.column(place)]
            den = max(den for _, den in values + [total])
            if sum(num * den // own for num, own in values) != total[0] * den // total[1]:
                return False
    except NumberError:
        return False
    return True


def counts_up(cells: "list[str]") -> bool:
    """By one, except where rows were taken out."""
    numbers = [label_and_rest(cell)[1].rstrip(".") for cell in cells]
    if not all(text.isdigit() and len(text) < 10 for text in numbers):
        return False
    steps = [int(after) - int(before) for before, after in zip(numbers, numbers[1:])]
    return 2 * steps.count(1) > len(steps)


def _names_a_counter(name: str) -> bool:
    """Sample no. does, and Sample mass does not."""
    words = name.lower().replace(": 0", "").replace("_", " ").split()
    return bool(words) and all(" %s " % word.rstrip(".:") in _COUNTERS for word in words)


def _settings(layout: "Layout", sample: "Sample") -> "list[int]":
    """An empty column parts tables. One with a lone, shorter column of numbers has settings."""
    tables: "list[list[int]]" = [[]]
    for place, code in enumerate(layout.shape):
        if code == GAP and not layout.names[place]:
            tables.append([])
        elif place in layout.numeric:
            tables[-1].append(place)

    def length(place: int) -> int:
        return [code_of(cell) for cell in sample.column(place)].count(layout.shape[place])

    lone = [table[0] for table in tables if len(table) == 1]
    longest = max([0] + [length(table[1]) for table in tables if lone and len(table) > 1])
    return [place for place in lone if length(place) < longest]
