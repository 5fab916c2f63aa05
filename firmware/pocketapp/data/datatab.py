"""The Data tab: a table to type into."""

from pocketapp.widgets.screen import TypingScreen
from pocketfit.exact.errors import FitError, counted
from pocketfit.exact.number import Number, parse
from pocketplot.colours import ACCENT, ALERT, BAND, INK, MUTED, PAPER
from pocketplot.text import flush_right, shorten

if False:  # for the type checker
    from pocketapp.state.session import Session
    from pocketapp.widgets.screen import Hints

    State = tuple[str | None, int, int, bool, list[str]]


_NARROWEST_CELL = 7  # holds any number, rounded, and a space
_WIDEST_CELL = 20
_MOVES = ("left", "right", "up", "down", "pageup", "pagedown", "home", "end")


class DataTab(TypingScreen):
    """A number goes into a new row, unless the person has just moved to a stored cell."""

    title = "Data"
    _read_for = (-1, -1)  # the revision and top row that `_rows` were read for
    _following = (0, 0)  # the cell where the cursor rests after the entry that was accepted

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
            note = ", left out" if session.is_left_out(*self._current()) else ""
            display.status("%s = %s%s" % (name, self._cell(), note))  # the table may round it
        else:
            size = ": " + counted(len(data), "row")
            display.status(data.name[: display.columns - len(size)] + size)

    def state(self) -> "State":
        session = self.session
        return self.entry, session.position, session.column, session.is_aimed, session.half_row

    def redraw(self, before: "State") -> bool:
        """Redraw just the row and the status line, if only the typed text has changed."""
        session, display = self.session, self.display
        name = session.data.columns[session.column]
        longest = max(len(before[0] or self._cell()), len(self.entry or ""))
        if before[0] is None and session.is_left_out(*self._current()):
            return False  # the status line is longer
        is_one_line = len(name + " = _") + longest <= display.columns
        if self.entry is None or before[1:] != self.state()[1:] or not is_one_line:
            return False
        self._draw_table(session.position)
        display.lift_banners()
        self.draw_entry(name)
        return True

    def key(self, key: str) -> None:
        session, was_typing = self.session, self.entry is not None
        if not was_typing and self.is_untouched() and key == self._sample_key():
            self.app.start("sample")
            return
        if key == "sign" and self._awaits_second_sign():
            self.entry, key, was_typing = None, " ", False
        is_reading = key == "r" and not was_typing and self.app.board.read_analog
        if is_reading:
            from pocketapp.widgets.sensor import reading

            key = "text " + reading(self.app)
        if not self.typing_key(key):
            self._act(key, was_typing)
            return
        if not (was_typing or session.is_aimed):
            session.rest_at(len(session.data))
        if is_reading:
            self.key("enter")

    def starts_entry(self, char: str) -> bool:
        return char != " "  # or the letters of a stray word would act as keys

    def accept(self, text: str) -> None:
        session = self.session
        (key, old), position, column = self._current(), session.position, session.column
        if text:
            parse(text)
        row = old[:]
        row[column] = text or (old[column] if key else "")  # only whole rows can be deleted
        if not all(row):
            session.type_half_row(row)
        elif not key:
            session.change("Row %d added" % (position + 1), session.next_key(), [], row)
        elif row != old:
            facts = position + 1, session.data.columns[column], old[column], text
            words = "Row %d, %s: %s is now %s" % facts
            session.change(words, key, old, row)
            self.app.say(words)
        if not key:
            self._following = len(session.data), 0
        else:
            self._following = divmod(position * len(row) + column + (row == old), len(row))

    def _act(self, key: str, was_typing: bool) -> None:
        """Act on a key that is no part of typing. It has accepted the entry, if there was one."""
        session = self.session
        if was_typing and key not in _MOVES:
            session.rest_at(*self._following)
        if key in _MOVES:
            self._move(key)
        elif key.startswith("pick "):
            position, session.column = map(int, key.split()[1:])
            session.position, session.is_aimed = min(position, len(session.data)), True
        elif key == "enter":
            if session.is_aimed and self._cell():
                self.entry = self._cell()
        elif key == "edit" or (key == "erase" and self._cell()):
            self.entry = self._cell()[:-1] if key == "erase" else self._cell()
        elif key == "delete":
            self._delete_row()
        elif key == " ":
            self._leave_out()
        else:
            super().key(key)

    def _move(self, key: str) -> None:
        session = self.session
        count, width = len(session.data), len(session.data.columns)
        cell = session.position * width + session.column
        if key in ("left", "right"):
            cell += 1 if key == "right" else -1
        elif key in ("up", "down"):
            moved = cell + (width if key == "down" else -width)
            cell = moved if 0 <= moved // width <= count else cell
        else:
            rows = self.display.rows - 2 if key[0] == "p" else count
            moved = session.position + (rows if key in ("pagedown", "end") else -rows)
            cell = max(0, min(moved, count)) * width
        session.position, session.column = divmod(
            max(0, min(cell, (count + 1) * width - 1)), width
        )
        session.is_aimed = True

    def hints(self) -> "Hints":
        if self._awaits_second_sign():
            return (
                (
                    "sign",
                    "take back" if self.session.is_left_out(*self._current()) else "leave out",
                ),
            ) + self.typing_hints()
        return self.tab_hints() if self.entry is None else self.typing_hints()

    def _awaits_second_sign(self) -> bool:
        """Return whether # again would leave the row out. A keypad has no key to spare."""
        return self.entry == "-" and self.session.position < len(self.session.data)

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
        if "sample" in names and self.is_untouched():
            lines.append("Or %s for sample data" % names["sample"])
        if "paste" in names and not display.is_small:
            lines.append("Or paste a table or a log")
        for row, line in enumerate(lines, 2 if display.is_small else 3):
            display.write(row, line, MUTED)

    def _sample_key(self) -> str:
        return "s" if self.display.key_names.get("sample") == "s" else "left"

    def is_untouched(self) -> bool:
        session = self.session
        return not (len(session.data) or session.column or any(session.half_row))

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
            roles = column_roles(session)[first:]
            heads = "".join(_heading(name, role, width) for name, role in zip(names, roles))
            display.write(0, flush_right(more, gutter) + heads, ACCENT, BAND)
        for line, (key, row) in enumerate(self._visible_rows(), 1):
            position = session.top_row + line - 1
            if only not in (None, position):
                continue
            # A row gets its number only once it is stored.
            number = flush_right(str(position + 1) if key else ">", gutter)
            has_cursor = position == session.position
            is_resting = has_cursor and key and not session.is_aimed and self.entry is None
            is_out = key and session.is_left_out(key, row)
            display.write(line, "" if is_resting else number, MUTED)
            if is_resting:
                display.cell(line, 0, number, PAPER, ACCENT)
            for place, text in enumerate(row[first : first + len(names)]):
                here = has_cursor and not is_resting and first + place == session.column
                if here and self.entry is not None:
                    text = self.entry + "_" if len(self.entry) < width - 1 else "..."
                elif len(text) >= width:
                    text = shorten(Number(*parse(text)), width - 1)
                colours = (PAPER, ACCENT) if here else (MUTED if is_out else INK, PAPER)
                display.cell(
                    line, gutter + place * width + 1, flush_right(text, width - 1), *colours
                )
            if is_out:
                display.cell(line, gutter, "x", ALERT, PAPER)

    def _leave_out(self) -> None:
        session, (key, row) = self.session, self._current()
        if not key:
            raise FitError("Move to a numbered row first")
        session.is_aimed = False  # the next number starts a new row
        self.app.start("leave_out", session.position, not session.is_left_out(key, row))

    def _delete_row(self) -> None:
        session, (key, row) = self.session, self._current()
        words = "Row %d deleted" % (session.position + 1) if key else "Half row cleared"
        if key:
            session.change(words, key, row, [])
        elif any(row):
            session.type_half_row([""] * len(row))
        else:
            raise FitError("Move to a numbered row first")
        session.rest_at(session.position)
        self.app.say(words)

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
        rows = (self._rows + [(0, session.half_row)])[:room]
        session.row_key = rows[session.position - session.top_row][0]
        return rows

    def _current(self) -> "tuple[int, list[str]]":
        rows = self._visible_rows()
        return rows[self.session.position - self.session.top_row]

    def _cell(self) -> str:
        return self._current()[1][self.session.column]


def column_roles(session: "Session") -> "list[str]":
    """Return for each column what the fit takes it as: x, y, their error bars, or weights."""
    roles, (x, y) = [""] * len(session.data.columns), session.pair()
    if session.text("weights").isdigit():
        roles[session.option("weights", 0)] = "w"
    for role, sigma in zip(("±x", "±y"), session.sigmas()):
        if isinstance(sigma, int):
            roles[sigma] = role
    predictors = session.text("predictors") if session.has_own_model() else str(x)
    for column in range(len(roles)):
        if predictors and (column == y or str(column) in predictors):
            roles[column] = "y" if column == y else "x"
        elif str(column) in session.text("replicates"):
            roles[column] = "y"
    return roles


def _heading(name: str, role: str, width: int) -> str:
    """Return the role and the name, shortened to fit. The unit is dropped first."""
    text = role + ":" + name if role not in ("", name) else name
    return flush_right((text if len(text) < width else text.split(" (")[0])[: width - 1], width)
