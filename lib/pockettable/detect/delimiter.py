"""The shape that most of a file's lines have, and the delimiter that gives it."""

from pockettable.cells import DIGITS, SPACES, TIMESTAMP, WORD, is_comment
from pockettable.errors import AmbiguousCut, TableError
from pockettable.framing import split_framed, stamp_and_rest
from pockettable.linetypes import code_of, is_value, label_of
from pockettable.quantity import ANY_LABEL

if False:  # for the type checker
    from collections.abc import Iterable

    from .firstrows import Sample


COMMA_AND_SPACE = ", "  # between numbers that have decimal commas
_EVERY_LINE = 40  # after so many, ever fewer lines are looked at
_MOST_SHAPES = 12
_FURTHEST = 8  # columns


class _Vote:
    def __init__(self, delimiter: str, shape: "list[str]") -> None:
        self.delimiter, self.shape = delimiter, shape
        self.lines = 0
        # Lines of "name value" count for less, since such settings can outnumber the rows.
        is_named = shape[0] == WORD
        if sum(map(is_value, shape)) > 1:
            self.worth = 80 if is_named else 100
        else:
            self.worth = 1 if is_named else 40

    def weight(self) -> int:
        return self.lines * self.worth


def commonest_shape(
    records: "Iterable[tuple[int, str]]", delimiter: str, mark: str
) -> "tuple[str, list[str]]":
    """Return the delimiter and the shape of most lines. A delimiter of "" is detected."""
    votes: "dict[str, _Vote]" = {}
    best: "_Vote | None" = None
    above, seen, step, due = "", 0, 1, 1
    for _, line in records:
        seen += 1
        if seen < due or not line or is_comment(line):
            continue
        own = delimiter or _delimiter_of(stamp_and_rest(line)[1], above, mark)
        shape = [code_of(cell) for cell in split_framed(line, own)]
        kinds = [code[-1] for code in shape if is_value(code)]
        if kinds and kinds != [TIMESTAMP]:  # a stamp alone makes no row
            key = own + ",".join(shape).rstrip("," + WORD)
            if key not in votes and len(votes) == _MOST_SHAPES:
                del votes[min(votes, key=lambda key: votes[key].weight())]
            vote = votes[key] = votes.get(key) or _Vote(own, shape)
            vote.lines += step
            # Of two single lines, the later is less likely a preamble.
            if not best or vote.weight() + (vote.lines == 1) > best.weight():
                best = vote
        else:
            above = line
        step = 1 + seen // _EVERY_LINE
        due = seen + step
    if not best:
        raise TableError("no points: no line has a number")
    if best.lines == 1 and label_of(best.shape[0]) and len(best.shape) > 1:
        best.shape[0] = ANY_LABEL + best.shape[0][-1]  # labels that never repeat name their rows
    return best.delimiter, best.shape


def _delimiter_of(line: str, above: str, mark: str) -> str:
    """Return the first delimiter that gives two clean values, or else the most values."""
    order = ["\t", ";", "|", "&", SPACES, ","]
    if line.count(",") in (above.count(","), line.count(", ")):
        order[4:] = [",", SPACES]  # as in the heading, or as no decimal comma is
    elif mark != "point" and "." not in line and 0 < line.count(", ") < line.count(","):
        order.insert(4, COMMA_AND_SPACE)
    best, most = SPACES, 0
    for delimiter in order:
        if delimiter in line or delimiter == SPACES:
            values = jumbles = 0
            for cell in split_framed(line, delimiter):
                code = code_of(cell)
                values += is_value(code)
                jumbles += _is_jumble(cell, code, delimiter)
            if values > 1 and not jumbles:
                return delimiter
            # A lone word and number may as well be one labelled value.
            score = 4 * values - 2 * bool(jumbles) + (delimiter != SPACES) if values else 0
            if score > most:
                best, most = delimiter, score
    return best


def _is_jumble(cell: str, code: str, delimiter: str) -> bool:
    """Return whether the cell looks like several, which another delimiter would separate."""
    if delimiter == SPACES:
        return (code == WORD and ("," in cell or ";" in cell)) or (
            cell.count(",") > 1 and "." not in cell
        )
    if delimiter == COMMA_AND_SPACE:
        return code == WORD or cell.count(",") > 1
    cell = cell[:60]
    return (
        code == WORD and any(digit in cell for digit in DIGITS) and ":" in cell.replace("=", ":")
    )


def has_cut_numbers(sample: "Sample") -> bool:
    """Return whether the delimiter may have split numbers, at a decimal comma or at thousands."""
    return bool(_cut_places(sample))


def _cut_places(sample: "Sample") -> "list[int]":
    """Return the columns that may be the second half of the one before."""
    delimiter, lines = sample.delimiter, sample.lines
    if delimiter not in (",", SPACES) or sample.width < 3 or "" in sample.row(0)[: sample.width]:
        return []
    is_whole = delimiter == "," and not any("." in line for line in lines)

    def may_be_one(line: str, before: str, after: str) -> bool:
        digits = before.lstrip("+-$€£")
        if not (after and digits.isdigit() and before + delimiter + after in line):
            return not after
        group = after.replace(",", ".").split(".")[0]
        return group.isdigit() and (is_whole or len(digits) <= len(group) == 3)

    return [
        place
        for place in range(1, min(sample.width, _FURTHEST))
        if all(map(may_be_one, lines, sample.column(place - 1), sample.column(place)))
    ]


def cut_refusal(sample: "Sample", line: int, names: int) -> TableError:
    """Return the error for numbers that may be split, under a heading with too few names."""
    problem = "line %d has %d cells under %d names: " % (line, sample.width, names)
    if sample.delimiter == SPACES:
        return TableError(problem + "spaces may part thousands; save it with tabs or semicolons")
    place = _cut_places(sample)[0]
    halves = sample.row(sample.widths.index(max(sample.widths)))[place - 1 : place + 1]
    text = ",".join(halves) + " is "
    error = AmbiguousCut(problem + "some commas may be decimal ones, or part thousands")
    if "." in halves[1]:  # so no comma is a decimal one
        return error.offering((("point", text + " and ".join(halves)),))
    return error.offering(
        (("comma", text + ".".join(halves)), ("point", text + " and ".join(halves)))
    )


def cut_guess(sample: "Sample") -> "tuple[str, str]":
    """Return the notice for numbers that may be split, in a table with no heading."""
    if sample.delimiter == SPACES:
        return "every space is taken to part two numbers, and not thousands", ""
    return "no comma is taken as a decimal one, or as parting thousands", "decimal_mark"
