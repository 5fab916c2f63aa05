"""Make a change from its parts, take it back, and make it again."""

import json

from pocketapp.state.history import (
    COLUMNS,
    CREATED,
    DELETED,
    HALF_ROW,
    LEFT_OUT,
    NAME,
    OPEN,
    ROW,
    SETTING,
    History,
)
from pocketapp.widgets.screen import Screen
from pocketfit.data.rowset import RowSet
from pocketfit.exact.errors import FitError
from pocketplot.colours import ACCENT, ALERT, INK
from pocketplot.text import wrapped
from pocketstore.journal import Journal

if False:  # for the type checker
    from collections.abc import Iterable
    from typing import Any

    from pocketapp.state.history import Part
    from pocketapp.state.session import Session
    from pocketapp.widgets.screen import Hints, Shell

LONGEST_LIST = 900  # characters of left-out rows, so that the setting's record can be read again


class _RowChanged(FitError):
    """The row is not as the change left it. Other changes can still be undone."""


class _SetGone(FitError):
    """The data set is not where it was, so no change to it can be undone."""


def make(app: "Shell", words: str, parts: "list[Part]") -> None:
    """Make a change that can be undone, and say so."""
    history = app.session.history
    done = history.extended(words, parts)
    app.say(words)
    for kind, subject, before, after in parts:
        _apply(app, kind, subject, before, after, False)
    history.commit(done)


def add_set(
    app: "Shell",
    wish: str,
    columns: "list[str]",
    settings: "dict[str, str]",
    rows: "Iterable[list[str]]",
) -> str:
    """Store a new data set, and return its name. With no storage, open it and return ""."""
    if app.session.data.is_stored:
        shelf = app.shelf()
        return shelf.create(shelf.free_name(wish), columns, settings, rows)
    from pocketstore.memory import MemorySet

    session, app.replaced = app.session, None  # RAM has room for only one that is not open
    app.replaced = MemorySet(columns, settings, rows)
    session.history = History()
    make(app, "Rows replaced", [[OPEN, [session.half_row], "", ""]])
    return ""


def leave_out(app: "Shell", position: int, is_out: bool) -> None:
    """Leave a row out of the fit, or take it back."""
    session, preparation = app.session, app.session.preparation()
    key, number = next(session.data.rows(position))[0], position + 1
    if not (is_out or preparation and key in preparation.excluded):
        raise FitError(
            "Row %d is outside %s. See Rows to fit, in Fit." % (number, session.text("where"))
        )
    words = "Row %d %s" % (number, "left out" if is_out else "taken back")
    make(app, words, [[LEFT_OUT, key, not is_out, is_out]])


def open_set(app: "Shell", name: str, notice: str) -> None:
    """Open a stored data set. Undo returns to this one, and to its half-typed row."""
    session = app.session
    if name and name != session.data.name:
        make(app, name + " opened", [[OPEN, [session.half_row], session.data.name, name]])
    data = app.session.data
    trouble = data.trouble() if isinstance(data, Journal) else ""
    app.say(trouble or notice, ALERT if trouble else ACCENT)


def open_and_sum(app: "Shell", name: str, notice: str = "") -> None:
    """Open a data set, and sum its rows for the lines while the person is waiting anyway."""
    open_set(app, name, notice)
    session = app.session
    if not session.prepared():
        session.cache.line_sums(session.rows(), session.pair())


def step(app: "Shell", is_back: bool) -> None:
    """Undo or redo one change. If that fails half way, doing it again finishes it."""
    history = app.session.history
    source, target = history.done, history.undone
    if not is_back:
        source, target = target, source
    if not source:
        raise FitError("Nothing to undo" if is_back else "Nothing to redo")
    words, _, parts = source[-1].partition("\t")
    source, target = source[:-1], target + source[-1:]
    app.say(("Undone: " if is_back else "Redone: ") + words)
    try:
        for kind, subject, before, after in _in_order(json.loads(parts), is_back):
            _apply(app, kind, subject, before, after, is_back)
            if kind == DELETED and app.session.data.name != after:
                app.say("%s is back as %s" % (after, app.session.data.name))
                source, target = [], []  # their changes know it by its old name
    except (_RowChanged, _SetGone) as reason:
        source, target = [] if isinstance(reason, _SetGone) else source, target[:-1]
        app.say("Cannot %s: %s" % ("undo" if is_back else "redo", reason), ALERT)
    history.done, history.undone = (source, target) if is_back else (target, source)


def _in_order(parts: "list[Part]", is_back: bool) -> "list[Part]":
    return [[kind, one, new, old] for kind, one, old, new in reversed(parts)] if is_back else parts


def _apply(app: "Shell", kind: int, subject: "Any", old: "Any", new: "Any", is_back: bool) -> None:
    session, data = app.session, app.session.data
    if kind == ROW:
        _put_row(session, subject, old, new)
    elif kind == HALF_ROW:
        session.half_row = new
        session.rest_at(len(data))
    elif kind == SETTING:
        session.set({subject: new})
    elif kind == LEFT_OUT:
        _mark_row(session, subject, new)
    elif kind == COLUMNS:
        session.forget_rows()
        data.rename_columns(new)
    elif kind == NAME and isinstance(data, Journal):
        if is_back and new in app.shelf().names() and new != data.name:
            raise _SetGone("another data set is named " + new)
        app.shelf().rename(data, new)
        session.revision, session.texts = session.revision + 1, {}  # the report has the name
    else:
        # The subject has the half row that was left; for a new set, also its columns and settings.
        if kind == CREATED and not is_back and new not in app.shelf().names():
            app.shelf().create(new, subject[1], subject[2], ())
        _switch_set(app, kind, old, new, is_back)
        if is_back and len(subject[0]) == len(app.session.half_row):
            _apply(app, HALF_ROW, 0, [], subject[0], True)


def _put_row(session: "Session", key: int, old: "list[str]", new: "list[str]") -> None:
    position, now = session.data.find(key)
    if now != new:
        if now != old:
            raise _RowChanged("row %d was changed elsewhere" % (position + 1))
        session.put(key, old, new)
    session.rest_at(position)


def _mark_row(session: "Session", key: int, is_out: bool) -> None:
    preparation = session.preparation()
    keys = RowSet(str(preparation.excluded) if preparation else "")
    if is_out:
        keys.add(key, key)
    else:
        keys.remove(key)
    if len(str(keys)) > LONGEST_LIST:
        raise FitError("Too many rows are left out one by one. Use a range or a condition.")
    session.set({"left_out": str(keys)})


def _switch_set(app: "Shell", kind: int, old: str, new: str, is_back: bool) -> None:
    """Go from the data set named `old` to the one named `new`."""
    data, shelf = app.session.data, app.shelf()
    if not data.is_stored:
        if app.replaced is None:
            raise _SetGone("its room was needed")
        app.use(app.replaced)
        app.replaced = data
    elif data.name == new:
        pass  # it was done before memory ran out
    elif kind == DELETED and is_back:
        if shelf.deleted() != new:
            raise _SetGone(new + " is no longer kept")
        app.use(shelf.bring_back())
    elif new not in shelf.names():
        raise _SetGone("there is no data set " + new)
    else:
        successor = shelf.open(new)
        if kind == DELETED:
            shelf.delete(old)
        elif kind == CREATED and is_back and not len(data):
            shelf.remove(old)
        app.use(successor)


class UndoScreen(Screen):
    """Shows what Undo and Redo would do. It takes no digit and no Enter, which slip easily."""

    title = "Undo"

    def draw(self) -> None:
        display, history, row = self.display, self.session.history, 0
        for key, verb, entries in (("up", "undo", history.done), ("down", "redo", history.undone)):
            words = entries[-1].partition("\t")[0] if entries else "nothing"
            lines = ["%s to %s:" % (display.key_names[key], verb)]
            lines += ["  " + line for line in wrapped(words, display.columns - 2)[:2]]
            for place, line in enumerate(lines):
                display.write(row + place, line, INK if place else ACCENT)
            row += len(lines)

    def key(self, key: str) -> None:
        if key in ("up", "down", "undo", "redo"):
            self.app.close(self)
            self.app.start("undo", key in ("up", "undo"))
        else:
            super().key("back" if key in ("enter", "menu") else key)

    def hints(self) -> "Hints":
        return (("back", "back"), ("up", "undo"), ("down", "redo"))
