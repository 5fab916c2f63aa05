"""Tell the user what a pass over a table left out or converted."""

from .table import NAMED_LINES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .table import Table


def notices(table: "Table") -> "list[str]":
    found = []
    if table.skipped_text:
        first, last = table.skipped_text
        lines = "line %d" % first if first == last else "lines %d to %d" % (first, last)
        found.append("text passed over in " + lines)
    for column in sorted(table.clocks):
        found.append("%s is %s" % (table.names[column], table.clocks[column].describe()))
    for tally, why in ((table.missing, "missing values"), (table.bad, "malformed cells")):
        count, plural = tally[0], "s" * (tally[0] > 1)
        if count:
            lines = ", ".join(map(str, tally[1:])) + ", ..." * (count > NAMED_LINES)
            found.append(
                "%d row%s with %s left out: line%s %s" % (count, plural, why, plural, lines)
            )
    return found
