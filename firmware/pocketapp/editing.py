"""Add, edit and delete rows, and undo that. The sums follow each change."""

from pocketfit.exact.errors import FitError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .session import Row, Session

_UNDO_DEPTH = 10


def draft(session: "Session") -> "list[str]":
    """The cells of the next row. They are tied to its key, so they lapse once that row exists."""
    key, cells = session.draft
    return cells if key >= session.data.next_key() else [""] * len(session.data.columns)


def change(session: "Session", position: int, key: int, old: "Row", new: "Row") -> None:
    # As one string, a change takes a quarter of the RAM.
    entry = "%d,%d,%s,%s" % (position, key, " ".join(old or ()), " ".join(new or ()))
    _apply(session, key, old, new, session.history[1 - _UNDO_DEPTH :] + [entry])


def undo(session: "Session") -> str:
    """Take back the last change, and say what that did."""
    half_typed = any(draft(session))
    session.draft = (0, [""])
    session.column = 0
    if half_typed:
        return "Half row cleared"
    if not session.history:
        return "Nothing to undo"
    position, key, old, new = session.history[-1].split(",")
    _apply(session, int(key), new.split(), old.split(), session.history[:-1])
    session.position = int(position)
    return "Row %d %s" % (session.position + 1, "restored" if old else "taken back")


def _apply(session: "Session", key: int, old: "Row", new: "Row", history: "list[str]") -> None:
    # Whatever follows from the rows is set aside until it is up to date again, so an
    # interrupt or a full heap can leave nothing stale.
    line_fit, model_fit, earlier = session.kept_line_fit, session.model_fit, session.history
    session.kept_line_fit, session.model_fit, session.history = None, None, []
    session.revision += 1
    session.cursor = None
    try:
        session.data.put(key, new)
    except (FitError, OSError) as error:
        # A stored set raises FitError only when its file is not what it was.
        if not (session.data.is_stored and isinstance(error, FitError)):
            session.history = earlier
        raise
    session.history = history
    if key == session.draft[0]:
        session.draft = (0, [""])  # or deleting the last row could bring it back
    x, y = session.pair()
    session.kept_line_fit = _updated(line_fit, old and [old[x], old[y]], new and [new[x], new[y]])
    session.model_fit = _updated(model_fit, old, new)


def _updated(fit: "Any", old: "Row", new: "Row") -> "Any":
    try:
        if fit and old:
            fit.remove(*old)
        if fit and new:
            fit.add(*new)
    except FitError:
        return None  # the next full pass names the row
    return fit
