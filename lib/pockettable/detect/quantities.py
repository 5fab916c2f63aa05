"""Find the columns of numbers that a person would not pick as x or y."""

from pockettable.cells import GAP, NUMBER, is_missing
from pockettable.layout import CONSTANT, ERROR_OF, ERRORS, ROW_NUMBERS, SETTINGS, SPARSE
from pockettable.linetypes import code_of
from pockettable.quantity import label_and_rest, whole_number

if False:  # for the type checker
    from typing import BinaryIO

    from pockettable.layout import Layout

    from .firstrows import Sample

_NUMBERING = " # no nr num n° nº № s.no sno index idx id "
_COUNTERS = _NUMBERING + (
    "number row rownames record obs observation item sample trial run point pt pts reading seq"
    " sequence unnamed scan sweep frame packet pkt entry line counter meas measurement shot "
)
_ERROR_WORDS = (
    " err error errors unc uncertainty sigma sig sd se sem std stdev stddev stderr fehler ± +/ σ "
)
_BEFORE_A_NAME = _ERROR_WORDS + "d s u e delta Δ δ errorof errorin uncertaintyof uncertaintyin "
_ENOUGH_ROWS = 200  # to trust that a column is well filled


def mark_non_quantities(layout: "Layout", sample: "Sample") -> None:
    """Note the columns of row numbers, settings and errors. Unnamed ones must still be ""."""
    marks = layout.non_quantities
    for place in _settings(layout, sample):
        marks[place] = SETTINGS
    unnamed = [place for place in layout.numeric if not layout.names[place]]
    for place in layout.numeric:
        is_alone = unnamed == [place] == layout.numeric[:1] and len(layout.numeric) > 1
        if (is_alone or _names_a_counter(layout.names[place])) and counts_up(sample.column(place)):
            marks[place] = ROW_NUMBERS
    spellings = {place: _spellings(layout.names[place]) for place in layout.numeric}
    for place in layout.numeric:
        owners = _owners(layout, place, spellings) if place not in marks else []
        if owners and not any(label_and_rest(one)[1][:1] == "-" for one in sample.column(place)):
            marks[place], layout.error_of[place] = ERRORS, owners[0]


def mark_idle_columns(layout: "Layout", file: "BinaryIO") -> None:
    """Note the columns that are constant or mostly empty. That may take a whole pass."""
    places = [place for place in layout.numeric if place not in layout.non_quantities]
    if len(layout.numeric) + len(layout.times) < 3:
        return  # there is no other choice
    counts = {place: 0 for place in places}
    constants = {place: "" for place in places}
    for rows, (_, line) in enumerate(layout.records(file), 1):
        cells = layout.cells(line)
        for place in places:
            cell = "" if place >= len(cells) or is_missing(cells[place]) else cells[place]
            counts[place] += bool(cell)
            if cell != constants.get(place, cell) and code_of(cell).endswith(NUMBER):
                if constants[place]:
                    del constants[place]
                else:
                    constants[place] = cell
        if (
            rows >= _ENOUGH_ROWS
            and not constants
            and 2 * min(list(counts.values()) or [0]) >= rows
        ):
            return
    for place in places:
        if 2 * counts[place] < max(counts.values()):
            layout.non_quantities[place] = SPARSE
        elif place in constants and counts[place] > 1:
            layout.non_quantities[place] = CONSTANT


def counts_up(cells: "list[str]") -> bool:
    """Return whether the cells mostly count up by one. Rows may have been taken out."""
    numbers = list(map(whole_number, cells))
    if not all(0 <= number < 10**9 for number in numbers):  # a Unix time is a quantity
        return False
    steps = [after - before for before, after in zip(numbers, numbers[1:])]
    return 2 * steps.count(1) > len(steps)


def _names_a_counter(name: str) -> bool:
    """Return whether the name is that of a counter: "Sample no." is, "Sample mass" is not."""
    text = name.replace("No", " No").replace("ID", " ID").replace("#", " # ").lower()
    words = [word.rstrip(".:") for word in text.replace(": 0", "").replace("_", " ").split()]
    is_numbering = bool(words) and " %s " % words[-1] in _NUMBERING
    return is_numbering or (bool(words) and all(" %s " % word in _COUNTERS for word in words))


def _spellings(name: str) -> "list[str]":
    """Return a name's letters with and without its unit, for comparing."""
    texts = [name, name.split(" (")[0].split(" [")[0], name.split("(")[0].split("[")[0]]
    texts += [name.split("/")[0]] if "/d" not in name else []  # dU/dt is no error
    words = name.split("_")
    if len(words) > 2 and _is_error_word(words[-2]):  # as in force_err_N
        texts.append("".join(words[:-2] + [words[-1], words[-2]]))
    for mark in ("mean", "Mean", "avg", " ", "_", "-", ".", "(", ")", "[", "]"):
        texts = [text.replace(mark, "") for text in texts]
    return [text for text in set(texts) if text]


def _owners(layout: "Layout", place: int, spellings: "dict[int, list[str]]") -> "list[int]":
    """Return the columns that this one is named as the error of, the likeliest first."""
    name, found = layout.names[place], []
    others = [i for i in layout.numeric if i != place and i not in layout.non_quantities]
    for other in others:
        if name.endswith(ERROR_OF + layout.names[other] + ")"):
            return [other]
        for own in spellings[place]:
            for base in spellings[other] if len(own) > 1 else ():
                before, after = own[: -len(base)], own[len(base) :]
                is_prefixed = own.lower().endswith(base.lower()) and _is_error_prefix(before)
                is_suffixed = own.lower().startswith(base.lower()) and _is_error_word(after)
                if is_prefixed or is_suffixed:
                    found.append((base not in own, other))
    earlier = [i for i in others if i < place]
    is_bare = any(map(_is_error_word, spellings[place]))
    # As the second column, sigma is more likely a stress.
    if (
        not found
        and is_bare
        and (len(earlier) + len(layout.times) > 1 or layout.names.count(name) > 1)
    ):
        return earlier[-1:]
    return [other for _, other in sorted(found)]


def _is_error_prefix(text: str) -> bool:
    """Return whether the text makes a name an error's. SO2 is not that of O2."""
    return " %s " % (text.lower() if len(text) > 1 or text == "D" else text) in _BEFORE_A_NAME


def _is_error_word(text: str) -> bool:
    return " %s " % text.lower() in _ERROR_WORDS


def _settings(layout: "Layout", sample: "Sample") -> "list[int]":
    """Return columns of settings: alone between empty columns, and shorter than the table."""
    tables: "list[list[int]]" = [[]]
    for place, code in enumerate(layout.shape):
        if code == GAP and not layout.names[place]:
            tables.append([])
        elif place in layout.numeric:
            tables[-1].append(place)

    def length(place: int) -> int:
        return [code_of(cell) for cell in sample.column(place)].count(layout.shape[place])

    lone = [table[0] for table in tables if len(table) == 1]
    longest = max([0] + [length(table[1]) for table in tables if lone and len(table) > 1])
    return [place for place in lone if length(place) < longest]
