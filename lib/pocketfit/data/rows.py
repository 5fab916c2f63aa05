"""What is said of the rows that a model cannot take."""

from pocketfit.exact.number import Number

if False:  # for the type checker
    from collections.abc import Sequence

    from pocketfit.exact.errors import DomainError

_MOST_PLACES = 20


def explained(error: "DomainError", names: "list[str]", values: "Sequence[object]") -> str:
    """The reason, with the columns at fault and their values as they were typed."""
    words, named, others = str(error).split(), [], []
    for column in error.columns:
        typed, shown = str(values[column]).strip(), Number(values[column]).text(6)
        named.append(names[column])
        if shown in words:
            words[words.index(shown)] = typed
        else:
            others.append("%s = %s" % (names[column], typed))
    reason = " ".join(words) + (" at " + ", ".join(others) if others else "")
    return "column %s: %s" % (" and ".join(named), reason) if named else reason


class Refusals:
    """The rows that a model cannot take: how many, where the first are, and why the first."""

    def __init__(self) -> None:
        self.count = 0
        self.places = []  # type: list[int]
        self.reason = ""

    def note(self, place: int, reason: str) -> None:
        self.count += 1
        self.reason = self.reason or reason
        if self.count <= _MOST_PLACES:
            self.places.append(place)

    def others(self) -> str:
        more = self.count - 1
        return ", and %d more row%s" % (more, "s" * (more > 1)) if more else ""

    def notice(self) -> str:
        """For rows that were left out, whose places are lines."""
        lines = ", ".join(map(str, self.places)) + ", ..." * (self.count > _MOST_PLACES)
        plural = "s" * (self.count > 1)
        return "%d row%s that the model cannot take left out: line%s %s" % (
            self.count,
            plural,
            plural,
            lines,
        )
