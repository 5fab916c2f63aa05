"""Column names: how to show one, and how to find one whatever its case, accents or unit."""

from pocketfit.exact.errors import FitError, FormulaError

if False:  # for the type checker
    from collections.abc import Iterable


_ACCENTED = "àáâãäåçčèéêëěìíîïłñńòóôõöøřšśùúûüůýÿžµμ²³ÀÁÂÃÄÅÇČÈÉÊËĚÌÍÎÏŁÑŃÒÓÔÕÖØŘŠŚÙÚÛÜŮÝŽ"
_PLAIN = "aaaaaacceeeeeiiiilnnoooooorssuuuuuyyzuu23AAAAAACCEEEEEIIIILNNOOOOOORSSUUUUUYZ"
_LONGEST = 40


def printable(text: str) -> str:
    """Replace control characters and direction marks with spaces, for safety in a terminal."""
    for char in text:
        if not " " <= char <= "~" and _is_control(ord(char)):
            text = text.replace(char, " ")
    return text


def _is_control(code: int) -> bool:
    if code < 0xA0:
        return not 0x20 <= code < 0x7F
    return 0x200E <= code <= 0x200F or 0x2028 <= code <= 0x202E or 0x2066 <= code <= 0x2069


def is_name_character(char: str) -> bool:
    return char.isalpha() or char.isdigit() or char == "_" or char > "\x9f"


def column_label(names: "list[str]", column: int) -> str:
    """Return the column's name as a formula must spell it."""
    name = names[column]
    if not name or "`" in name or names.count(name) > 1:
        return "c%d" % (column + 1)
    return name if all(map(is_name_character, name)) and not name[0].isdigit() else "`%s`" % name


def symbol(name: str) -> str:
    """Return a column's name for an equation: without its unit, and unlike a number."""
    name = name.split(" (")[0].split(" [")[0]
    return "[%s]" % name if name[:1] in "0123456789+-." and name[:2] != "1/" else name


def short_label(names: "list[str]", column: int) -> str:
    """Return the column's name as a formula may spell it, without its unit."""
    return column_label([symbol(name) for name in names], column)


def is_compound(name: str) -> bool:
    """Return whether a name needs parentheses inside a product, as T^2 does and ln(T) does not."""
    depth = 0
    for char in name:
        depth += (char in "([") - (char in ")]")
        if not depth and char in "+-*/^,":
            return True
    return False


def unaccented(text: str) -> str:
    """Replace accented letters with plain ones, and drop degree signs."""
    letters = []
    for char in text:
        if char > "~" and char in _ACCENTED:
            letters.append(_PLAIN[_ACCENTED.index(char)])
        elif char != "°" and not 0x300 <= ord(char) < 0x370:
            letters.append(char)
    return "".join(letters)


def _folded(name: str) -> str:
    return "".join(unaccented(name).lower().replace("_", " ").split())


def _without_unit(name: str) -> str:
    for mark in "([/":
        name = name.split(mark)[0] or name
    return name


def match_column(names: "list[str]", wanted: str) -> "int | None":
    """Return the index of the named column. Exact spellings come before loose ones."""
    for shorten, fold in ((str, str), (symbol, str), (str, _folded), (_without_unit, _folded)):
        target, found = fold(wanted), []
        for index, name in enumerate(names):
            if fold(shorten(name)) == target:
                found.append(index)
        if len(found) > 1:
            choices = " or ".join("c%d" % (index + 1) for index in found)
            raise FormulaError(
                "several columns are named %s; say %s" % (printable(wanted), choices)
            )
        if found:
            return found[0]
    return None


def column_or_none(names: "list[str]", wanted: str) -> "int | None":
    """Return the index of a column given by name, or by position as c1, c2, ..."""
    for index in range(len(names)):
        if wanted.lower() == "c%d" % (index + 1) and wanted not in names:
            return index
    return match_column(names, wanted)


def find_column(names: "list[str]", wanted: str) -> int:
    found = column_or_none(names, wanted)
    if found is None:
        raise unknown("column", wanted, names, "the columns are")
    return found


def pick_column(names: "list[str]", wanted: str) -> int:
    """As `find_column`, but a part of a name will do, if only one column has it."""
    found = column_or_none(names, wanted)
    return _column_with_part(names, wanted) if found is None else found


def _column_with_part(names: "list[str]", part: str) -> int:
    """Return the only column with this word in its name, or else with these letters."""
    for spelling in (_words, _folded):
        found = [i for i, name in enumerate(names) if spelling(part) in spelling(name)]
        if len(found) == 1 and part.strip():
            return found[0]
        if found and part.strip():
            choices = " and ".join(names[i] for i in found)
            raise FormulaError(printable("%s is a part of %s; give more of it" % (part, choices)))
    # A nested key of JSON names its column without the keys around it.
    return find_column(names, part.split(".")[-1] if part.split(".")[-1] in names else part)


def _words(name: str) -> str:
    letters = [char if is_name_character(char) and char != "_" else " " for char in name]
    return " %s " % " ".join(map(_folded, "".join(letters).split()))


def unknown(kind: str, word: str, known: "list[str]", advice: str) -> FormulaError:
    parts = (kind, word, suggestion(word, known), advice, ", ".join(known))
    return FormulaError(printable("unknown %s %s%s; %s %s" % parts))


def choose_pair(
    names: "list[str]", x: "str | int | None", y: "str | int | None", candidates: "list[int]"
) -> "tuple[int, int]":
    """Return the columns asked for; else those named x and y; else the first candidates."""
    pair = [pick_column(names, name) if isinstance(name, str) else name for name in (x, y)]
    for place, name in enumerate("xy"):
        found = match_column(names, name) if pair[place] is None else None
        if found is not None and found not in pair:
            pair[place] = found
    spare = [column for column in candidates if column not in pair]
    if len(spare) < pair.count(None):
        raise FitError("a fit needs two numeric columns")
    first, second = [spare.pop(0) if column is None else column for column in pair]
    if first == second:
        raise FormulaError("x and y are the same column")
    return first, second


def suggestion(word: str, choices: "Iterable[str]") -> str:
    """Return text such as " (did you mean decay?)", or "" if no choice is near."""
    word, best, least = word[:_LONGEST].lower(), "", len(word.strip("-")) // 3 + 0.5
    for choice in choices:
        other = choice[:_LONGEST].lower().split(" (")[0]
        slips: "float" = _slips(word, other)
        shorter = min(len(word.strip("-")), len(other.strip("-")))
        if shorter > 2 and (word.startswith(other) or other.startswith(word)):
            slips = min(slips, 1.25)
        if slips < least:
            best, least = choice, slips
    return best and " (did you mean %s?)" % best


def _slips(word: str, other: str) -> int:
    """Return the edit distance: letters added, dropped, changed, or swapped with the next."""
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
