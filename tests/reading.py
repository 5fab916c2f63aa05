"""The script that reads a table under MicroPython, with the command line's options."""

READ = """
from pocketfit.exact.number import parse
from pockettable.detect.findtable import find_table
from pockettable.columns import unit_of, x_and_y
from pockettable.table import Table

def answer(case):
    get = case[1].get
    mark = get("decimal_mark", "")
    with open(case[0], "rb") as file:
        layout = find_table(file, get("skip", 0), get("last", 0), mark, get("series", ""))
        table = Table(file, layout, get("skip_bad", False), mark, get("date_order", ""))
        if get("x") == "#":
            table.number_rows()
        pair = list(x_and_y(table, get("x"), get("y")))
        rows = [[Number(*parse(cell)) for cell in row] for row in table.rows(pair)]
        return {
            "names": [table.names[i] for i in pair],
            "units": [unit_of(layout, i) for i in pair],
            "rows": rows,
            "notices": [text for text, _ in table.notices()],
        }
"""
