"""A data set in RAM, for a board that can store nothing."""

from pocketfit.exact.errors import FitError

if False:  # for the type checker
    from collections.abc import Iterable, Iterator

_RESERVE = 6000  # bytes that drawing a screen needs
_PIECE = 120
_FULL = "Memory is full: no room for another row"


class MemorySet:
    name = "in RAM"
    is_stored = False

    def __init__(
        self,
        columns: "list[str]",
        settings: "dict[str, str] | None" = None,
        rows: "Iterable[list[str]]" = (),
    ) -> None:
        self.columns = columns
        self.settings = settings or {}
        self._rows: "list[str]" = []  # the key and the cells as one string, for its small size
        for row in rows:
            self.put(self.next_key(), row)

    def __len__(self) -> int:
        return len(self._rows)

    def next_key(self) -> int:
        return self._key(-1) + 1 if self._rows else 1

    def reserve_keys(self, next_key: int) -> None:
        pass

    def size(self) -> int:
        return 0

    def rows(self, start: int) -> "Iterator[tuple[int, list[str]]]":
        for position in range(start, len(self._rows)):
            words = self._rows[position].split()
            yield int(words[0]), words[1:]

    def put(self, key: int, row: "list[str] | None") -> None:
        start = end = len(self._rows)
        while start and self._key(start - 1) >= key:
            start -= 1
        end = start + (start < end and self._key(start) == key)
        if row and start == end and self._is_full():
            raise FitError(_FULL)
        try:
            self._rows[start:end] = [" ".join([str(key)] + row)] if row else []
        except MemoryError:  # the list needs its room in one piece
            raise FitError(_FULL)

    def remember(self, name: str, value: str) -> None:
        self.settings[name] = value

    def tidy(self) -> None:
        pass

    def close(self) -> None:
        pass

    def _key(self, position: int) -> int:
        return int(self._rows[position].split()[0])

    def _is_full(self) -> bool:
        """Try to allocate the reserve. The free count says little when the heap is fragmented."""
        try:
            spare: object = None
            for _ in range(_RESERVE // _PIECE):
                spare = (spare, bytes(_PIECE))
        except MemoryError:
            return True
        return False
