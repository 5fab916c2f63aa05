"""The plain statistics of the points, as a calculator lists them."""

from pocketfit.exact.number import Number

from .figures import figures

if False:  # for the type checker
    from collections.abc import Callable, Iterator

    from pocketfit.lines.statistics import Statistics

    from .figures import Figure, Page


def headline(stats: "Statistics", page: "Page") -> "Iterator[Figure]":
    """Yield r and the means, as text."""
    for label, value in figures("r", stats.r):
        yield label, page.share(value) if isinstance(value, Number) else "none"
    for axis, (label, value) in enumerate(figures("mean x,mean y", stats.mean)):
        if isinstance(value, Number):
            spread = stats.population_sd()[axis]
            error = Number(spread.num, 10 * spread.den)  # enough to place it among the points
            text = page.beside(value, error, page.width - len(label) - 1)
            yield label, text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def point_figures(stats: "Statistics", page: "Page") -> "Iterator[Figure]":
    """Yield the sums and deviations under a heading. Sums have all their digits."""
    yield "the points", None
    for label, value in zip(("Σx", "Σy", "Σx²", "Σxy", "Σy²"), stats.sums()):
        yield label, page.spell(value, page.width - 4)
    yield from figures("sample sd x,sample sd y", stats.sample_sd)
    yield from figures("population sd x,population sd y", stats.population_sd)


def x_intercept(
    compute: "Callable[[], tuple[Number, object]]", page: "Page"
) -> "Iterator[Figure]":
    yield from figures("x-intercept", lambda: page.with_error(*compute()))
