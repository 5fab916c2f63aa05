"""A first look at a file's rows, before it is imported."""

from pocketfit.exact.errors import FitError
from pockettable.columns import candidates, x_and_y
from pockettable.errors import BadRow

if False:  # for the type checker
    from pocketapp.widgets.shell import Import
    from pockettable.table import Table


def glance(job: "Import", table: "Table", count: int) -> "Import":
    """Add x and y, their first rows and the notices. Other columns may mend a bad row."""
    pair = job["pair"] or _first_pair(table)
    rows, trouble = [], []
    try:
        for row in table.rows(pair):
            rows.append(row)
            if len(rows) == count:
                break
    except BadRow as error:
        trouble.append(str(error))
    notices = trouble + [text for text, _ in table.notices()]
    return dict(job, pair=pair, rows=rows, notices=notices)


def _first_pair(table: "Table") -> "list[int]":
    """A lone column goes against the row number."""
    quantities = candidates(table.layout)
    if not quantities:
        raise FitError("The file has no column of numbers.")
    return list(x_and_y(table, table.number_rows() if len(quantities) == 1 else None, None))
