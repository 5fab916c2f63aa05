"""Detect and transpose a table that has x and y as rows."""

from pockettable.cells import GAP, WORD
from pockettable.linetypes import code_of
from pockettable.quantity import label_and_rest

if False:  # for the type checker
    from .firstrows import Sample


def seems_so(sample: "Sample", has_heading: bool) -> bool:
    """Return whether the table is a few named lines, each longer than there are lines."""
    series = [_name_and_cells(sample.row(index)) for index in range(len(sample.lines))]
    names, length = {name.lower() for name, _ in series}, len(series[0][1])
    for _, cells in series:
        kinds = {code_of(cell) for cell in cells}.difference([GAP])
        if len(cells) != length or len(kinds) != 1:
            return False
    if "x" in names and "y" in names:
        return length > 1
    if names == {""}:
        return not has_heading and len(series) == 2 and length > 3 and _rises(series[0][1])
    return not has_heading and len(names) == len(series) < length


def _rises(cells: "list[str]") -> bool:
    try:
        values = [float(cell.replace(",", ".")) for cell in cells]
    except ValueError:
        return False
    return values == sorted(values)


def turned(sample: "Sample") -> "list[tuple[int, str]]":
    """Return the transposed table as numbered lines, of which the first has the names."""
    series = [_name_and_cells(sample.row(index)) for index in range(len(sample.lines))]
    lines = [(1, "\t".join(name for name, _ in series))]
    for place in range(max(len(cells) for _, cells in series)):
        lines.append(
            (place + 2, "\t".join("".join(cells[place : place + 1]) for _, cells in series))
        )
    return lines


def _name_and_cells(cells: "list[str]") -> "tuple[str, list[str]]":
    count = 0
    while count < len(cells) and code_of(cells[count]) == WORD:
        count += 1
    words, cells = cells[:count], cells[count:]
    while cells and not cells[-1]:
        cells.pop()
    if cells:
        label, cells[0] = label_and_rest(cells[0])
        words.append(label)
    return " ".join(words).strip(" :="), cells
