"""A data set in RAM, for a board that can store nothing."""

from .files import NoRoom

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
        self._changes = 0
        for row in rows:
            self.put(self.next_key(), row)

    def __len__(self) -> int:
        return len(self._rows)

    def next_key(self) -> int:
        return self._key(-1) + 1 if self._rows else 1

    def size(self) -> int:
        return self._changes

    def rows(self, start: int) -> "Iterator[tuple[int, list[str]]]":
        for position in range(start, len(self._rows)):
            words = self._rows[position].split()
            yield int(words[0]), words[1:]

    def find(self, key: int) -> "tuple[int, list[str]]":
        position = len(self._rows)
        while position and self._key(position - 1) >= key:
            position -= 1
        is_there = position < len(self._rows) and self._key(position) == key
        return position, self._rows[position].split()[1:] if is_there else []

    def put(self, key: int, row: "list[str] | None") -> None:
        start, old = self.find(key)
        end = start + 1 if old else start
        if row and start == end and self._is_full():
            raise NoRoom(_FULL)
        try:
            self._rows[start:end] = [" ".join([str(key)] + row)] if row else []
        except MemoryError:  # the list needs its room in one piece
            raise NoRoom(_FULL)
        self._changes += 1

    def rename_columns(self, columns: "list[str]") -> None:
        self.columns = columns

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
