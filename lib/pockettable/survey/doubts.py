"""Numbers that the delimiter may have cut in two."""

from pockettable.cells import SPACES
from pockettable.errors import AmbiguousCut, TableError

if False:  # for the type checker
    from .sample import Sample

_FURTHEST = 8  # columns


def has_cut_numbers(sample: "Sample") -> bool:
    """Could a comma in every row be a decimal one, or a comma or space part thousands?"""
    delimiter, lines = sample.delimiter, sample.lines
    if delimiter not in (",", SPACES) or sample.width < 3 or "" in sample.row(0)[: sample.width]:
        return False
    is_whole = delimiter == "," and not any("." in line for line in lines)

    def may_be_one(line: str, before: str, after: str) -> bool:
        digits = before.lstrip("+-$€£")
        if not (after and digits.isdigit() and before + delimiter + after in line):
            return not after
        group = after.replace(",", ".").split(".")[0]
        return group.isdigit() and (is_whole or len(digits) <= len(group) == 3)

    return any(
        all(map(may_be_one, lines, sample.column(place - 1), sample.column(place)))
        for place in range(1, min(sample.width, _FURTHEST))
    )


def refusal(sample: "Sample", line: int, names: int) -> TableError:
    """For such numbers under too few names."""
    problem = "line %d has %d cells under %d names: " % (line, sample.width, names)
    if sample.delimiter == SPACES:
        return TableError(problem + "spaces may part thousands; save it with tabs or semicolons")
    return AmbiguousCut(problem + "some commas may be decimal ones, or part thousands")


def guess(sample: "Sample") -> "tuple[str, str]":
    """For such numbers under no names."""
    if sample.delimiter == SPACES:
        return "every space is taken to part two numbers, and not thousands", ""
    return "no comma is taken as a decimal one, or as parting thousands", "decimal_mark"
