"""The Data tab: a table to type into."""

from pocketapp.widgets.screen import TypingScreen
from pocketfit.exact.errors import FitError, counted
from pocketfit.exact.number import Number, parse
from pocketplot.colours import ACCENT, BAND, INK, MUTED, PAPER
from pocketplot.text import flush_right, shorten

if False:  # for the type checker
    from pocketapp.widgets.screen import Hints


_NARROWEST_CELL = 7  # holds any number, rounded, and a space
_WIDEST_CELL = 20


class DataTab(TypingScreen):
    title = "Data"
    _read_for = (-1, -1)  # the revision and top row that `_rows` were read for

    def draw(self) -> None:
        session, display = self.session, self.display
        data = session.data
        self._draw_table()
        if not len(data):
            self._draw_advice()
        name = data.columns[session.column]
        if self.entry is not None:
            self.draw_entry(name)
        elif self.app.notice:
            pass  # the notice takes the status line
        elif self._cell():
            display.status("%s = %s" % (name, self._cell()))  # in full: the table may round it
        else:
            size = ": " + counted(len(data), "row")
            display.status(data.name[: display.columns - len(size)] + size)

    def state(self) -> "tuple[str | None, int, int, list[str]]":
        session = self.session
        return self.entry, session.position, session.column, session.draft()

    def redraw(self, before: "tuple[str | None, int, int, list[str]]") -> bool:
        """Redraw just the row and the status line, if only the typed text has changed."""
        session, display = self.session, self.display
        name = session.data.columns[session.column]
        longest = max(len(before[0] or self._cell()), len(self.entry or ""))
        is_one_line = len(name + " = _") + longest <= display.columns
        if self.entry is None or before[1:] != self.state()[1:] or not is_one_line:
            return False
        self._draw_table(session.position)
        display.lift_banners()
        self.draw_entry(name)
        return True

    def key(self, key: str) -> None:
        session = self.session
        if key == "r" and self.entry is None and self.app.board.read_analog:
            from pocketapp.widgets.sensor import reading

            self.entry, key = reading(self.app), "enter"
        was_typing = self.entry is not None
        was_new = session.position == len(session.data)
        if self.typing_key(key):
            return
        is_idle = self._is_untouched() and not was_typing
        count, width = len(session.data), len(session.data.columns)
        cell = session.position * width + session.column
        if key == "enter" and was_typing and was_new:
            cell = count * width + session.draft().index("")
        elif is_idle and key == ("s" if self.display.key_names.get("sample") == "s" else "left"):
            self.app.start("sample")
            return
        elif key == "right" or (key == "enter" and was_typing):
            cell += 1
        elif key == "left":
            cell -= 1
        elif key in ("up", "down"):
            moved = cell + (width if key == "down" else -width)
            cell = moved if 0 <= moved // width <= count else cell
        elif key in ("pageup", "pagedown", "home", "end"):
            rows = self.display.rows - 2 if key[0] == "p" else count
            moved = session.position + (rows if key in ("pagedown", "end") else -rows)
            cell = max(0, min(moved, count)) * width
        elif key == "edit" or (key in ("enter", "erase") and self._cell()):
            self.entry = self._cell()[:-1] if key == "erase" else self._cell()
        elif key == "delete":
            self._delete_row()
        else:
            super().key(key)
            return
        last = (len(session.data) + 1) * width - 1
        session.position, session.column = divmod(max(0, min(cell, last)), width)

    def accept(self, text: str) -> None:
        session = self.session
        key, old = self._current()
        if text:
            parse(text)
        elif key:
            return  # an emptied cell keeps its number; only whole rows can be deleted
        row = old[:]
        row[session.column] = text
        if not all(row):
            session.keep_draft(row)
        elif not key:
            session.change(session.position, session.data.next_key(), [], row)
        elif row != old:
            session.change(session.position, key, old, row)

    def hints(self) -> "Hints":
        return self.tab_hints() if self.entry is None else self.typing_hints()

    def soft_keys(self) -> "tuple[str, ...]":
        return ("left", "right") + (("tab", "menu") if self.entry is None else ("erase", "enter"))

    def _draw_advice(self) -> None:
        display, names = self.display, self.display.key_names
        lines = ["Each number, then " + names["enter"]]
        if not display.is_small:
            lines = ["Type each number, then %s." % names["enter"]]
            lines.append("With a few points, %s shows the fit." % names["tab"])
        if "sign" in names:
            lines.append("%s point  %s minus or e" % (names["."], names["sign"]))
        if "sample" in names and self._is_untouched():
            lines.append("Or %s for sample data" % names["sample"])
        if "paste" in names and not display.is_small:
            lines.append("Or paste a table or a log")
        for row, line in enumerate(lines, 2 if display.is_small else 3):
            display.write(row, line, MUTED)

    def _is_untouched(self) -> bool:
        session = self.session
        return not (len(session.data) or session.column or any(session.draft()))

    def _draw_table(self, only: "int | None" = None) -> None:
        """Draw the heading and the rows, or only the row at one position."""
        session, display = self.session, self.display
        gutter = len(str(len(session.data) + 1))
        names, more = session.data.columns, ""
        fitting = (display.columns - gutter) // _NARROWEST_CELL
        first = max(0, session.column + 1 - fitting)
        if fitting < len(names):
            more = "<" if first else ">"  # which side has hidden columns
        names = names[first : first + fitting]
        width = min((display.columns - gutter) // len(names), _WIDEST_CELL)
        if only is None:
            heads = "".join(flush_right(_heading(name, width - 1), width) for name in names)
            display.write(0, flush_right(more, gutter) + heads, ACCENT, BAND)
        for line, (key, row) in enumerate(self._visible_rows(), 1):
            position = session.top_row + line - 1
            if only not in (None, position):
                continue
            # A row gets its number only once it is stored.
            display.write(line, flush_right(str(position + 1) if key else ">", gutter), MUTED)
            for place, text in enumerate(row[first : first + len(names)]):
                here = (position, first + place) == (session.position, session.column)
                if here and self.entry is not None:
                    text = self.entry + "_" if len(self.entry) < width - 1 else "..."
                elif len(text) >= width:
                    text = shorten(Number(*parse(text)), width - 1)
                colours = (PAPER, ACCENT) if here else (INK, PAPER)
                display.cell(
                    line, gutter + place * width + 1, flush_right(text, width - 1), *colours
                )

    def _delete_row(self) -> None:
        key, row = self._current()
        if not key:
            raise FitError("Move to a numbered row first")
        self.session.change(self.session.position, key, row, [])
        self.app.say("Row %d deleted" % (self.session.position + 1))

    def _visible_rows(self) -> "list[tuple[int, list[str]]]":
        """Return (key, row) for each row on screen. The half-typed row comes last, with key 0."""
        session = self.session
        room = self.display.rows - 2
        session.position = min(session.position, len(session.data))
        session.top_row = min(max(session.top_row, session.position + 1 - room), session.position)
        if self._read_for != (session.revision, session.top_row):
            self._rows = [
                entry for _, entry in zip(range(room), session.data.rows(session.top_row))
            ]
            self._read_for = (session.revision, session.top_row)
        return (self._rows + [(0, session.draft())])[:room]

    def _current(self) -> "tuple[int, list[str]]":
        rows = self._visible_rows()
        return rows[self.session.position - self.session.top_row]

    def _cell(self) -> str:
        return self._current()[1][self.session.column]


def _heading(name: str, width: int) -> str:
    """Return the name, shortened to the width. The unit is dropped first."""
    return (name if len(name) <= width else name.split(" (")[0])[:width]
