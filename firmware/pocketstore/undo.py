"""Change a data set's rows so that the latest changes can be taken back."""

from pocketfit.exact.errors import FitError

if False:  # for the type checker
    from .dataset import DataSet

    # Position, key, the old row and the new one. An empty row is none.
    Change = tuple[int, int, list[str], list[str]]

_DEPTH = 10


class History:
    def __init__(self, data: "DataSet") -> None:
        self._data = data
        self.changes: "list[str]" = []  # as one string, a change takes a quarter of the RAM

    def __len__(self) -> int:
        return len(self.changes)

    def next_key(self) -> int:
        """Return the first key above those of all the rows that have changed."""
        return max([0] + [int(change.split(",")[1]) for change in self.changes]) + 1

    def make(self, change: "Change") -> None:
        position, key, old, new = change
        entry = "%d,%d,%s,%s" % (position, key, " ".join(old), " ".join(new))
        self._put(key, new, self.changes[1 - _DEPTH :] + [entry])

    def undo(self) -> "Change":
        """Take back the last change, and return the one that this made."""
        position, key, old, new = self.changes[-1].split(",")
        change = (int(position), int(key), new.split(), old.split())
        self._put(change[1], change[3], self.changes[:-1])
        return change

    def _put(self, key: int, row: "list[str]", changes: "list[str]") -> None:
        # If it is unknown whether the row was stored, no earlier change can be trusted.
        earlier, size, self.changes = self.changes, self._data.size(), []
        try:
            self._data.put(key, row)
        except MemoryError:
            self.changes = earlier if self._data.size() == size else changes
            raise
        except (FitError, OSError) as error:
            # A stored set raises FitError only when its file is not what it was.
            if not (self._data.is_stored and isinstance(error, FitError)):
                self.changes = earlier
            raise
        self.changes = changes
