"""Where the graph's cursor goes."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketapp.session.state import Session
    from pocketfit.exact.number import Number
    from pocketreport.views import View

    Cursor = tuple[int, int, list[str]] | None  # position, key, row


def next_point(session: "Session", view: "View", step: int) -> "Cursor":
    """The next in x order. Past the last, the cursor goes off."""

    def precedes(a: "tuple[Number, int]", b: "tuple[Number, int]") -> bool:
        return step * (a[0].num * b[0].den - b[0].num * a[0].den or a[1] - b[1]) < 0

    start = session.cursor and (view.point(session.cursor[2])[0], session.cursor[0])
    nearest = found = None
    for position, (key, row) in enumerate(session.scan()):
        place = (view.point(row)[0], position)
        if (not start or precedes(start, place)) and (not nearest or precedes(place, nearest)):
            nearest, found = place, (position, key, row)
    return found


def worst_point(session: "Session", view: "View") -> "Cursor":
    worst_num, worst_den, found = -1, 1, None
    for position, (key, row) in enumerate(session.scan()):
        misfit = view.misfit(row)
        if abs(misfit.num) * worst_den > worst_num * misfit.den:
            worst_num, worst_den, found = abs(misfit.num), misfit.den, (position, key, row)
    return found
