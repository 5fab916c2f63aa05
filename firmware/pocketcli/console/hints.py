"""Notice columns that a fit ignores, but that look as if they mattered."""

from pocketfit.data.names import column_label, printable, symbol
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number
from pockettable.columns import candidates, errors_of, holds, passed_over, sample_step

if False:  # for the type checker
    from pockettable.table import Table

    from .arguments import Call

_SAMPLED_ROWS = 200
_MOST_GROUPS = 8
_ALIKE = 0.1  # of y's variance, as the mean squared difference from a replicate


def column_advice(call: "Call", table: "Table", pair: "tuple[int, int]") -> "list[str]":
    """Return lines on the columns beside x and y and on x's step, with the flags that use them."""
    layout, names, found = table.layout, table.names, []
    for text, column in [] if call.has("x") else passed_over(layout, pair):
        if column in layout.times or not call.has("y"):
            flag = "--x " + _argument(names, column) if column in layout.times else "--x or --y"
            found.append("%s (%s takes it)" % (text, flag))
    if sample_step(layout, pair[0]):
        scaled = _quoted(column_label(names, pair[0]) + layout.step[1])
        found.append("%s (--x %s uses that)" % (sample_step(layout, pair[0]), scaled))
    across, up = ["" if i is None else _argument(names, i) for i in errors_of(layout, pair)]
    if (across or up) and not call.has("sigma-y weights relative"):
        flags = "--sigma-y " + (up or "0") + (across and " --sigma-x " + across)
        words = "%s and %s look" % (across, up) if across and up else across + up + " looks"
        found.append("%s like error bars (%s weighs the fit by them)" % (words, flags))
    return [printable(line) for line in found]


def hints(table: "Table", used: "list[int]", y: int) -> "list[str]":
    """Return lines on replicates and groups, with the flags to use. A fit reads those `used`."""
    layout = table.layout
    spare = [column for column in candidates(layout) if column not in used]
    found = []
    alike = [i for i in spare if y < layout.width and _is_replicate(table, i, y)]
    if alike:
        names = [symbol(layout.names[column]).strip("[]") for column in sorted(alike + [y])]
        facts = ", ".join(names), _quoted(",".join(names))
        found.append("%s look like replicates; --y %s fits them all" % facts)
    for column in range(layout.width):
        labels = _groups(table, column) if column not in used else []
        if labels:
            name = layout.names[column]
            split = "%s splits the rows into groups (%s)" % (name, ", ".join(labels))
            found.append("%s; --where %s fits one" % (split, _quoted(name + "=" + labels[0])))
    return [printable(line) for line in found]


def _is_replicate(table: "Table", column: int, y: int) -> bool:
    """Return whether a column is named as y is but for a number, or has nearly y's values."""
    own, other = [symbol(table.names[i]).lower() for i in (column, y)]
    stem = own.rstrip("0123456789")
    is_numbered = bool(table.layout.heading) and stem == other.rstrip("0123456789")
    pairs = []
    try:
        for _, row in zip(range(_SAMPLED_ROWS), table.skipping_bad_rows().rows([column, y])):
            pairs.append([float(Number(cell)) for cell in row])
    except FitError:
        return False
    if len(pairs) < 3:
        return False
    mean = sum(b for _, b in pairs) / len(pairs)
    spread, miss = sum((b - mean) ** 2 for _, b in pairs), sum((a - b) ** 2 for a, b in pairs)
    return miss < (1 if is_numbered else _ALIKE) * spread


def _groups(table: "Table", column: int) -> "list[str]":
    """Return a text column's labels, if they are few and at least two of them recur."""
    if holds(table.layout, column) != "text":
        return []
    labels: "list[str]" = []
    counts: "dict[str, int]" = {}
    table = table.skipping_bad_rows()
    table.as_text = [column]
    for (label,) in table.rows([column]):
        labels += [label] if label and label not in counts else []
        counts[label] = counts.get(label, 0) + 1
        if len(labels) > _MOST_GROUPS:
            return []
    return labels if sum(counts[label] > 1 for label in labels) > 1 else []


def _argument(names: "list[str]", column: int) -> str:
    """Return the column as a flag takes it: by its name, unless another has that too."""
    return "c%d" % (column + 1) if names.count(names[column]) > 1 else _quoted(names[column])


def _quoted(text: str) -> str:
    """Return the text as a shell needs it."""
    is_plain = all(char.isalpha() or char.isdigit() or char in "=,._-" for char in text)
    return text if is_plain else "'%s'" % text
