"""Which containers among a file's brackets hold its table. One pass keeps only their sizes.

A container holds either records, each of which is a row, or a series, which is a column.
"""

from pockettable.cells import starts_with_number
from pockettable.errors import TableError

from .brackets import ARITHMETIC, CLOSE, LIST, OPEN, ROW, STAMP, STATEMENT, VALUE

if False:  # for the type checker
    from collections.abc import Iterable

    from .brackets import Event

MAX_SERIES = 32  # each is read by a parser of its own
FILE = "the file"  # the role of the outermost container
_MOST_ARGUMENTS = 3  # range(1, 9, 2) is no list, but listOf(1, 9, 2, 4) is
# So many lists side by side are taken as columns if they are longer than this.
_SIDEWAYS = {2: 2, 3: 5, 4: 8}


class Container:
    """`serial` counts the containers as they open. `path` has the names that lead to it."""

    def __init__(self, serial: int, name: str, role: str, parent: "Container | None") -> None:
        self.serial, self.name, self.role = serial, name, role
        self.path: "tuple[str, ...]" = (parent.path if parent else ()) + ((name,) if name else ())
        self.is_call: bool = role not in (LIST, ROW, STATEMENT, FILE) or (
            role == ROW and parent is not None and parent.is_call
        )
        self.values = self.numbers = 0  # at any depth
        # Its own items: all, those named by a word or by a number, and those that have several
        # values. Of the last, those that have two, and those that begin as the one before does.
        self.items = self.named = self.keyed = self.nested = self.pairs = self.repeats = 0
        self.widest = self.rows = 0
        self.first_name = ""
        self._signature: "str | None" = None  # the `first_name` of the latest record
        self.has_semicolons = self.has_records = self.is_sideways = False
        self.length = 0  # the number of rows that it gives
        self.arithmetic = ""
        self.found: "list[Container]" = []  # the longest tables and series inside it

    def add_value(self, name: str, text: str) -> None:
        self._add_item(name, 1, starts_with_number(text.lstrip("$<>")))

    def add_container(self, inner: "Container") -> None:
        is_subscript = self.role == STATEMENT and inner.is_call and inner.values == 1
        if is_subscript or not inner.values:
            return
        self._add_item(inner.name, inner.values, inner.numbers)
        self.rows += inner.role == ROW
        if inner.nested if inner.role == STATEMENT else inner.values > 1 or inner.named:
            is_record = inner.numbers and (inner.named or self.role == FILE)
            self.repeats += bool(is_record) and inner.first_name == self._signature
            self.pairs += inner.values == inner.numbers == 2
            self._signature = inner.first_name if is_record else None
            if self.role == STATEMENT and not self.nested:
                self.first_name = inner.name or inner.role
            self.nested += 1
        self.found += inner.found
        while len(self.found) > MAX_SERIES:
            self.found.remove(min(reversed(self.found), key=lambda one: one.length))

    def close(self, series: str) -> None:
        """Decide whether it is a table or a series itself. `series` is as the flag."""
        is_series = self._is_series()
        if not is_series and self._may_have_records():
            self.has_records = not self._is_sideways(series)
            for one in self.found:
                one.is_sideways = True
        if is_series or self.has_records:
            self.length, self.found = self.values if is_series else self.nested, [self]
        for one in self.found:
            one.arithmetic = one.arithmetic or self.arithmetic

    def are_pairs(self) -> bool:
        """Return whether its items are points, whatever their names."""
        return self.pairs == self.nested > 2

    def _add_item(self, name: str, values: int, numbers: int) -> None:
        self.items += 1
        self.values += values
        self.numbers += numbers
        self.widest = max(self.widest, values)
        if starts_with_number(name):
            self.keyed += 1
        elif name:
            self.first_name = self.first_name if self.named or self.role == STATEMENT else name
            self.named += 1

    def _is_series(self) -> bool:
        if self.named or self.role in (STATEMENT, FILE):
            return False
        if self.rows > 1 and not self.has_semicolons:  # a matrix, or a list printed over lines
            is_ragged = self.values != self.rows * self.widest
            if is_ragged or self.widest > max(4, self.rows):
                return True
        return self.values == self.items > (_MOST_ARGUMENTS if self.is_call else 1)

    def _may_have_records(self) -> bool:
        if self.nested < 2 or self.role == STATEMENT:
            return False
        if self.role == FILE or self.named:
            return 2 * (self.repeats + 1) > self.nested or self.are_pairs()
        return True

    def _is_sideways(self, series: str) -> bool:
        """Return whether the rows are inside its items, as they are in [xs, ys]."""
        if series or not self.found:
            return series == "rows" and bool(self.found)
        are_alike = 3 * self.widest < 2 * self.values
        if are_alike and 10 * sum(one.numbers for one in self.found) < 9 * self.numbers:
            return False  # its items are records that have lists in them
        longest = max(self.found, key=lambda one: one.length)
        least = self.nested if longest.has_records else _SIDEWAYS.get(self.nested)
        return least is not None and longest.length > least


def survey(events: "Iterable[Event]", series: str) -> "list[Container]":
    """Return the longest tables and series; or none, if most numbers are outside brackets."""
    stack, serial = [Container(0, "", FILE, None)], 0
    balance = 0  # numbers inside brackets, less those outside
    try:
        for kind, line, name, text in events:
            top = stack[-1]
            if kind == VALUE:
                top.add_value(name, text)
                if starts_with_number(text) and (len(stack) > 2 or name != STAMP):
                    balance += 1 if len(stack) > 2 else -1
            elif kind == OPEN:
                serial += 1
                stack.append(Container(serial, name, text, top))
            elif kind == CLOSE:
                stack.pop().close(series)
                stack[-1].add_container(top)
                stack[-1].has_semicolons |= text == ";"
            elif kind == ARITHMETIC:
                top.arithmetic = "%s in line %d" % (text[:20], line)
    except TableError:
        if balance >= 0:
            raise
        return []
    stack[0].close(series)
    return stack[0].found if balance > 0 else []


def chosen(found: "list[Container]") -> "list[Container]":
    """Return one container of records, or the longest series with all that are as long."""
    numeric = [one for one in found if one.numbers and not one.has_records]
    length = max([0] + [one.length for one in numeric])
    columns = [one for one in found if one.length == length and not one.has_records]
    best = max([one for one in found if one.has_records] or found, key=lambda one: one.numbers)
    if best.has_records and best.numbers >= max(1, sum(one.numbers for one in columns)):
        return [best]
    numeric = [one for one in numeric if one.length in (length, one.numbers)]
    lengths = [one.length for one in numeric]
    for one in numeric:
        is_one_short = lengths.count(one.length) == 1 and 2 < one.length == length - 1
        if is_one_short or (lengths.count(length) == 1 and length < 2 * one.length < 2 * length):
            other = numeric[lengths.index(length)]
            facts = [(_called(own), own.length) for own in sorted((one, other), key=found.index)]
            raise TableError("%s has %d values, but %s has %d" % (facts[0] + facts[1]))
    return columns if length else []


def _called(series: Container) -> str:
    return "the list " + series.path[-1] if series.path else "one list"
