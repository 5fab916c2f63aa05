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
        self._changes: "list[str]" = []  # as one string, a change takes a quarter of the RAM

    def __len__(self) -> int:
        return len(self._changes)

    def make(self, change: "Change") -> None:
        position, key, old, new = change
        entry = "%d,%d,%s,%s" % (position, key, " ".join(old), " ".join(new))
        self._put(key, new, self._changes[1 - _DEPTH :] + [entry])

    def undo(self) -> "Change":
        """Take back the last change, and return the one that this made."""
        position, key, old, new = self._changes[-1].split(",")
        change = (int(position), int(key), new.split(), old.split())
        self._put(change[1], change[3], self._changes[:-1])
        return change

    def _put(self, key: int, row: "list[str]", changes: "list[str]") -> None:
        # If it is unknown whether the row was stored, no earlier change can be trusted.
        earlier, self._changes = self._changes, []
        try:
            self._data.put(key, row)
        except (FitError, OSError) as error:
            # A stored set raises FitError only when its file is not what it was.
            if not (self._data.is_stored and isinstance(error, FitError)):
                self._changes = earlier
            raise
        self._changes = changes
