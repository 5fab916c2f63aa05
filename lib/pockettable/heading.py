"""Pick the line that names the columns, from the text just above the rows."""

from pocketfit.formula.columns import printable

from .cells import NUMBER, SPACES, filled, kind_of, split

_LONGEST_NAME = 60
_UNITS = (
    " s ms us min h d sec seconds days m mm cm km nm um in ft g kg mg lb n kn pa kpa mpa hpa bar"
    " psi v mv kv a ma ua w mw kw j kj k c f hz khz mhz ohm l ml mol deg rad ppm rpm db lux"
    " degc volts counts unit units - "
)


def choose_heading(
    above: "list[tuple[int, str, list[str]]]", comment: str, delimiter: str, width: int
) -> "tuple[int, list[str]]":
    """Return (line number, names), with no names if there is no heading."""
    options = [(number, _names(line, cells, delimiter, width)) for number, line, cells in above]
    number, names = options[-1] if options else (0, [])
    if len(options) == 2 and options[0][1] and _is_units(above[1][2], options[0][1]):
        number, names = options[0]
    if not names and comment:
        line = comment.lstrip("# \t")
        if line[:1] in (",", ";"):
            line = "#" + line  # the first column is called #
        names = _names(line, split(line, delimiter) or [], delimiter, width)
        number, names = 0, names if len(names) == width else []
    return number if names else 0, [printable(name[:_LONGEST_NAME]).strip() for name in names]


def _names(line: str, cells: "list[str]", delimiter: str, width: int) -> "list[str]":
    names = cells[: filled(cells)]
    if len(names) != width and (delimiter == SPACES or len(names) == 1):
        # Names may have spaces of their own, or be spaced where the rows have commas.
        for words in (
            [part.strip() for part in line.replace("\t", "  ").split("  ", 999) if part.strip()],
            _with_units_attached(line.replace(",", " ").split(None, 2 * width)),
        ):
            # Where commas part the rows, a few spaced words are more likely a title.
            fits = len(words) == width and (delimiter == SPACES or "x" in words)
            if fits and all(kind_of(word, delimiter) < NUMBER for word in words):
                return words
        if delimiter == SPACES:
            return []
    return names if len(names) > 1 else []


def _with_units_attached(words: "list[str]") -> "list[str]":
    names = []  # type: list[str]
    for word in words:
        if names and word[0] in "([":
            names[-1] += " " + word
        else:
            names.append(word)
    return names


def _is_units(cells: "list[str]", names_above: "list[str]") -> bool:
    lowered = [name.lower() for name in names_above]
    if "x" in lowered and "y" in lowered:
        return True
    cells = [cell[:_LONGEST_NAME] for cell in cells if cell]
    units = sum(
        cell[0] in "(["
        or cell[0] > "~"
        or cell == "%"
        or " %s " % cell.split("/")[0].lower() in _UNITS
        for cell in cells
    )
    return (
        2 * units >= len(cells) and len(cells) <= len(names_above) and names_above[0][-1:] != ":"
    )
