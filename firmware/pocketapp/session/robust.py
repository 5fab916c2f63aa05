"""The median-median line of the session's rows."""

from pocketfit.exact.errors import Undefined
from pocketfit.lines.median import median_median

if False:  # for the type checker
    from collections.abc import Iterator

    from .state import Session


def keep_median(session: "Session") -> None:
    try:
        session.median = median_median(_Points(session))
    except Undefined as reason:
        session.median = Undefined(str(reason))  # without its traceback
    except MemoryError:
        session.median = Undefined("too little memory")


class _Points:
    def __init__(self, session: "Session") -> None:
        self._session = session

    def __iter__(self) -> "Iterator[tuple[str, str]]":
        x, y = self._session.pair()
        return ((row[x], row[y]) for _, row in self._session.scan())
