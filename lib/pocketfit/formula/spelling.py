"""Guess what a mistyped word was meant to be."""

if False:  # for the type checker
    from collections.abc import Iterable

_LONGEST = 40


def suggestion(word: str, choices: "Iterable[str]") -> str:
    """Such as " (did you mean decay?)", or "" if no choice is near."""
    word, best, least = word[:_LONGEST].lower(), "", len(word.strip("-")) // 3 + 0.5
    for choice in choices:
        other = choice[:_LONGEST].lower().split(" (")[0]
        slips = _slips(word, other)  # type: float
        shorter = min(len(word.strip("-")), len(other.strip("-")))
        if shorter > 2 and (word.startswith(other) or other.startswith(word)):
            slips = min(slips, 1.25)
        if slips < least:
            best, least = choice, slips
    return best and " (did you mean %s?)" % best


def _slips(word: str, other: str) -> int:
    """How many letters must be added, dropped, changed, or swapped with the next."""
    before = above = list(range(len(other) + 1))
    for i, char in enumerate(word):
        row = [i + 1]
        for j, wanted in enumerate(other):
            cost = min(row[j] + 1, above[j + 1] + 1, above[j] + (char != wanted))
            if i and j and char == other[j - 1] and wanted == word[i - 1]:
                cost = min(cost, before[j - 1] + 1)
            row.append(cost)
        before, above = above, row
    return above[-1]
