"""Find the best degree of polynomial, and list them all."""

from pocketapp.widgets.menu import Menu
from pocketapp.widgets.progress import ANY_KEY
from pocketfit.exact.errors import Undefined
from pocketfit.searches.degrees import best_degree

from .search import summary

if False:  # for the type checker
    from collections.abc import Callable, Iterable

    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.shell import Shell


def degrees_menu(
    app: "Shell",
    points: "Iterable[list[str]]",
    highest: int,
    relative: bool,
    adopt: "Callable[[int], None]",
) -> None:
    names = [app.session.data.columns[column] for column in app.session.pair()]
    degrees = best_degree(points, 1, highest, columns=names, relative=relative)
    best = degrees.best()
    items: "list[Item]" = []
    for degree in degrees.degrees:
        app.progress(ANY_KEY, 100)
        label = "degree %d%s" % (degree, " (best)" * (degree == best))
        try:
            result = degrees.result(degree)
            label = summary(app, label, result.r2(), "aicc", result.aicc)
        except Undefined as reason:
            label += "\n%s" % reason
        items.append((label, adopt, degree))
    app.push(Menu(app, "Degrees", items, best - 1))
