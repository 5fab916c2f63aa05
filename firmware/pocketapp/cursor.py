"""Move the graph's cursor, and remove the point under it."""

from pocketfit.exact.errors import FitError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketfit.exact.number import Number

    from .graphtab import GraphTab


def walk(tab: "GraphTab", step: int) -> None:
    """Go to the next point in x order. Past the last, the cursor goes off."""
    view = tab.view()

    def precedes(a: "tuple[Number, int]", b: "tuple[Number, int]") -> bool:
        return step * (a[0].num * b[0].den - b[0].num * a[0].den or a[1] - b[1]) < 0

    start = tab.session.cursor and (view.point(tab.session.cursor[2])[0], tab.session.cursor[0])
    nearest = found = None
    for position, (key, row) in enumerate(tab.session.scan()):
        place = (view.point(row)[0], position)
        if (not start or precedes(start, place)) and (not nearest or precedes(place, nearest)):
            nearest, found = place, (position, key, row)
    tab.session.cursor = found


def find_worst(tab: "GraphTab") -> None:
    view = tab.view()
    worst_num, worst_den = -1, 1
    for position, (key, row) in enumerate(tab.session.scan()):
        misfit = view.misfit(row)
        if abs(misfit.num) * worst_den > worst_num * misfit.den:
            worst_num, worst_den = abs(misfit.num), misfit.den
            tab.session.cursor = (position, key, row)


def remove_point(tab: "GraphTab") -> None:
    from .editing import change

    if not tab.session.cursor:
        raise FitError("Put the cursor on a point first")
    session = tab.session
    position, key, row = tab.session.cursor
    change(session, position, key, row, None)
    session.position, session.column = len(session.data), 0
    tab.app.say("Row %d removed" % (position + 1))
