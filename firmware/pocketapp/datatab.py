"""The Data tab: a table to type into."""

from pocketfit.exact.errors import FitError
from pocketfit.exact.number import parse

from .editing import change, draft
from .entry import TypingScreen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .screen import Hints


class DataTab(TypingScreen):
    title = "Data"
    _shown = (-1, -1)  # the revision and top row that `_rows` were read for

    def draw(self) -> None:
        from .datadraw import draw_data

        draw_data(self)

    def key(self, key: str) -> None:
        session = self.session
        was_typing = self.entry is not None
        was_new = session.position == len(session.data)
        if self.typing_key(key):
            return
        count, width = len(session.data), len(session.data.columns)
        cell = session.position * width + session.column
        if key == "enter" and was_typing and was_new:
            cell = count * width + draft(session).index("")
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
        elif key == "edit" or (key in ("enter", "erase") and self.cell()):
            self.entry = self.cell()[:-1] if key == "erase" else self.cell()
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
            return  # an emptied cell keeps its number; whole rows are what is deleted
        row = old[:]
        row[session.column] = text
        if not all(row):
            session.draft = (session.data.next_key(), row)
        elif not key:
            change(session, session.position, session.data.next_key(), None, row)
        elif row != old:
            change(session, session.position, key, old, row)

    def hints(self) -> "Hints":
        return self.app.tab_hints() if self.entry is None else self.typing_hints()

    def soft_keys(self) -> "tuple[str, ...]":
        return ("left", "right") + (("tab", "menu") if self.entry is None else ("erase", "enter"))

    def _delete_row(self) -> None:
        key, row = self._current()
        if not key:
            raise FitError("Move to a numbered row first")
        change(self.session, self.session.position, key, row, None)
        self.app.say("Row %d deleted" % (self.session.position + 1))

    def visible_rows(self) -> "list[tuple[int, list[str]]]":
        """(key, row) for each row on screen. The draft comes last, with key 0."""
        session = self.session
        room = self.display.rows - 2
        session.position = min(session.position, len(session.data))
        session.top_row = min(max(session.top_row, session.position + 1 - room), session.position)
        if self._shown != (session.revision, session.top_row):
            self._rows = [
                entry for _, entry in zip(range(room), session.data.rows(session.top_row))
            ]
            self._shown = (session.revision, session.top_row)
        return (self._rows + [(0, draft(session))])[:room]

    def _current(self) -> "tuple[int, list[str]]":
        rows = self.visible_rows()
        return rows[self.session.position - self.session.top_row]

    def cell(self) -> str:
        return self._current()[1][self.session.column]
