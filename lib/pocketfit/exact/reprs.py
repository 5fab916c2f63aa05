"""The text that a REPL shows for a result."""

from .errors import FitError
from .number import Number

if False:  # for the type checker
    from collections.abc import Callable


def described(owner: object, names: str, lookup: "Callable[[str], object] | None" = None) -> str:
    """Return text such as Plane(distance=1.5, n=5), with those of the names that have a value.

    Without a `lookup`, they are the owner's attributes and methods.
    """
    parts = []
    for name in names.split():
        try:
            value = lookup(name) if lookup else getattr(owner, name, None)
            value = value() if callable(value) else value
        except FitError:
            continue
        if value is not None and value != "":
            parts.append("%s=%s" % (name, _brief(value)))
    return "%s(%s)" % (type(owner).__name__, ", ".join(parts))


def _brief(value: object) -> str:
    if isinstance(value, (list, tuple)):
        return "[%s]" % ", ".join(map(_brief, value))
    return value.text(6) if isinstance(value, Number) else repr(value)
