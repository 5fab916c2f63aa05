"""A data set in RAM, for a board that can store nothing."""

from pocketfit.errors import FitError

from .features import HEAP_CONTROL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


class MemorySet:
    name = "in RAM"
    is_stored = False

    def __init__(self, columns: "list[str]", row_limit: int) -> None:
        self.columns = columns
        self.settings: "dict[str, str]" = {}
        self._limit = row_limit
        self._rows: "list[tuple[int, str]]" = []

    def __len__(self) -> int:
        return len(self._rows)

    def next_key(self) -> int:
        return self._rows[-1][0] + 1 if self._rows else 1

    def rows(self, start: int) -> "Iterator[tuple[int, list[str]]]":
        for position in range(start, len(self._rows)):
            key, text = self._rows[position]
            yield key, text.split()

    def put(self, key: int, row: "list[str] | None") -> None:
        start = end = len(self._rows)
        while start and self._rows[start - 1][0] >= key:
            start -= 1
        end = start + (start < end and self._rows[start][0] == key)
        if row and start == end and self._is_full():
            raise FitError("Memory is full: no room for another row")
        # One statement, so that an interrupt finds the row wholly in or wholly out.
        self._rows[start:end] = [(key, " ".join(row))] if row else []

    def remember(self, name: str, value: str) -> None:
        self.settings[name] = value

    def close(self) -> None:
        pass

    def _is_full(self) -> bool:
        if HEAP_CONTROL and not self._limit:
            from .heap import has_room_for_a_row

            return not has_room_for_a_row()
        return len(self._rows) >= self._limit
