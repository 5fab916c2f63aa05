"""Labelled figures, laid out as lines of text for a screen, a file or a terminal."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketplot.text import flush_right, wrapped

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any

    # A label with its value or the reason why there is none; with None, a heading.
    Figure = tuple[str, Number | str | None]
    Spell = Callable[[Number, int], str]


def figures(labels: str, compute: "Callable[..., Any]", *arguments: object) -> "Iterable[Figure]":
    """The values of one call under labels split by commas, or the reason it has none."""
    names = labels.split(",")
    try:
        values = compute(*arguments)
    except Undefined as reason:
        return [(name, str(reason)) for name in names]
    return zip(names, [values] if isinstance(values, Number) else values)


def layout(items: "Iterable[Figure]", width: int, spell: "Spell") -> "Iterator[str]":
    """A value that has no room beside its label goes below it, so that no digit is lost."""
    for label, value in items:
        if value is None:
            yield from wrapped(label + ":", width)
            continue
        text = value if isinstance(value, str) else spell(value, width)
        if len(label) + len(text) < width or not text and len(label) <= width:
            yield label + flush_right(text, width - len(label))
        else:
            yield from wrapped(label, width)
            for line in wrapped(text, width) if text else ():
                yield flush_right(line, width)
