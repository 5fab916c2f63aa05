"""Draw the Data tab."""

from pocketfit.exact.number import Number, parse
from pocketplot.colours import ACCENT, BAND, INK, MUTED, PAPER
from pocketplot.text import flush_right, shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .datatab import DataTab

_NARROWEST_CELL = 7  # holds any number, rounded, and a space


def draw_data(tab: "DataTab") -> None:
    session, display = tab.session, tab.display
    data, key_names = session.data, display.key_names
    _draw_table(tab)
    if not len(data):
        display.write(3, "Each number, then " + key_names["enter"], MUTED)
        if "sign" in key_names:
            display.write(
                4, "%s point  %s minus or e" % (key_names["."], key_names["sign"]), MUTED
            )
    name = data.columns[session.column]
    if tab.entry is not None:
        tab.draw_entry(name)
    elif tab.app.notice:
        pass  # it needs the row more
    elif tab.cell():
        display.status("%s = %s" % (name, tab.cell()))  # in full: the table may round it
    else:
        size = ": %d row%s" % (len(data), "s" * (len(data) != 1))
        display.status(data.name[: display.columns - len(size)] + size)


def _draw_table(tab: "DataTab") -> None:
    session, display = tab.session, tab.display
    gutter = len(str(len(session.data) + 1))
    first, names, more = 0, session.data.columns, ""
    fitting = (display.columns - gutter) // _NARROWEST_CELL
    first = max(0, session.column + 1 - fitting)
    if fitting < len(names):
        more = "<" if first else ">"  # the way to the hidden columns
    names = names[first : first + fitting]
    width = (display.columns - gutter) // len(names)
    heads = "".join(flush_right(name[: width - 1], width) for name in names)
    display.write(0, flush_right(more, gutter) + heads, ACCENT, BAND)
    for line, (key, row) in enumerate(tab.visible_rows(), 1):
        position = session.top_row + line - 1
        # A row gets its number only once it is stored.
        display.write(line, flush_right(str(position + 1) if key else ">", gutter), MUTED)
        for place, text in enumerate(row[first : first + len(names)]):
            here = (position, first + place) == (session.position, session.column)
            if here and tab.entry is not None:
                text = tab.entry + "_" if len(tab.entry) < width - 1 else "..."
            elif len(text) >= width:
                text = shorten(Number(*parse(text)), width - 1)
            colours = (PAPER, ACCENT) if here else (INK, PAPER)
            display.cell(line, gutter + place * width + 1, flush_right(text, width - 1), *colours)
