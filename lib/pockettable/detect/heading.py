"""The names of the columns: the nearest line above the rows that fits them."""

from pocketfit.data.names import printable
from pockettable.cells import (
    DIGITS,
    FRAMES,
    GAP,
    NUMBER,
    PAIRS,
    SPACES,
    TIMESTAMP,
    WORD,
    filled,
    looks_numeric,
    starts_with_number,
)
from pockettable.framing import split_framed, stamp_and_rest
from pockettable.linetypes import code_of, is_value, label_of
from pockettable.quantity import split_quantity
from pockettable.units import is_unit

from .delimiter import COMMA_AND_SPACE, has_cut_numbers
from .describe import LONGEST_NAME
from .firstline import is_digit_name
from .quantities import counts_up

if False:  # for the type checker
    from collections.abc import Iterable, Iterator

    from .firstrows import Sample
    from .runs import Record, Run

_RATES = " rate samplerate fs "
_STEPS = _RATES + "step increment xincr xincrement interval period spacing delta deltax dt dx "
_TYPES = " int int32 int64 integer float float32 float64 double real numeric str string char bool "


class Heading:
    """The columns' `names`, which may be too few or none. `lines` starts with the names' line."""

    def __init__(self, run: "Run", sample: "Sample", shape: "list[str]") -> None:
        self._sample = sample
        self._has_clock = shape[0] == TIMESTAMP
        self._values = [i for i, code in enumerate(shape[: sample.width]) if is_value(code)]
        self.names, self.units = [], []  # type: list[str], list[str]
        self.lines: "list[int]" = []
        self.is_short = False
        self.has_row_names = False  # in the first column, which has no name itself
        if any(map(label_of, shape)):
            return
        above = [record for record in run.above if not self._has_only_formats(record[1])]
        self._choose(sorted(above + self._marked(run.comments)), True)
        if not self.names:
            for marked in (False, True):
                comments = [(number, _uncommented(line, marked)) for number, line in run.comments]
                self._choose([] if self.names else comments, False)
        if not self.names and above:
            self._take_short(above[-1])
        self.units = ["" if _is_format(unit) else unit for unit in self.units]
        self.names = [printable(name[:LONGEST_NAME]).strip() for name in self.names]

    def _has_only_formats(self, line: str) -> bool:
        cells = _cells(line, self._sample.delimiter)
        return len(cells) > 1 and all(_is_format(cell) and not is_unit(cell) for cell in cells)

    def _marked(self, comments: "list[Record]") -> "list[Record]":
        """Return the comments that are lines of names, of which the first is #."""
        delimiter, found = self._sample.delimiter, []
        for number, line in comments if delimiter != SPACES else ():
            names = _uncommented(line, True)
            if line[1:2] == delimiter and len(_cells(names, delimiter)) == self._sample.width:
                found.append((number, names))
        return found

    def _choose(self, above: "list[Record]", may_be_wider: bool) -> None:
        """Take the nearest line above that fits the rows. Go on upwards if it only gives units."""
        for number, line in reversed(above):
            names = self._fitted(line, may_be_wider)
            if len(above) > 1 and _is_setting(names) and self.lines[:1] != [number + 1]:
                continue
            if self.names and not (names and self._gives_units(self.names, names)):
                return
            if names:
                self.names, self.units = names, self.names
                self.lines.insert(0, number)

    def _fitted(self, line: str, may_be_wider: bool) -> "list[str]":
        """Return the line's names, one for each column, or nothing if it does not fit."""
        width, delimiter = self._sample.width, self._sample.delimiter
        everywhere = list(range(width))
        for names in self._spellings(line):
            if not names or (names[0].endswith(":") and width == 2):
                continue
            codes = [WORD if is_digit_name(name) else code_of(name) for name in names]
            if codes[0] == NUMBER and WORD in codes:
                continue
            if label_of(codes[0]) or ("=" in line and any(map(label_of, codes))):
                continue  # settings
            for places in (everywhere, everywhere[self._is_stamped() :], self._values):
                if len(names) == len(places):
                    placed = dict(zip(places, names))
                    names = [placed.get(place, "") for place in everywhere]
                    return ["" if code_of(names[0]) == TIMESTAMP else names[0]] + names[1:]
            if may_be_wider and delimiter != SPACES and len(names) > max(self._values + [1]):
                return names
        return []

    def _spellings(self, line: str) -> "Iterator[list[str]]":
        """Yield ways to split the line. Names may hold spaces, or use another delimiter."""
        delimiter = self._sample.delimiter
        cells = _cells(line, "," if delimiter in (PAIRS, COMMA_AND_SPACE) else delimiter)
        if delimiter != SPACES or not ("," in line or ": " in line or self._has_clock):
            yield cells
        if delimiter != SPACES and len(cells) > 1:
            return
        line = stamp_and_rest(line)[1].lstrip("%/! ")
        words = _with_units_attached(line.replace(",", " ").split(None, 2 * self._sample.width))
        spaced = [part.strip() for part in line.replace("\t", "  ").split("  ") if part.strip()]
        spellings = [spaced, words, _cells(line, ",")]
        if words and words[0].endswith(":"):  # as in Data: x y
            spellings.insert(0, words[1:])
        if self._has_clock and " " in self._sample.row(0)[0]:
            place = 0 if "time" in "".join(words[1:2]).lower() else len(spellings)
            spellings.insert(place, [" ".join(words[:2])] + words[2:])  # a date and its time
        for names in spellings:
            # Where commas separate the cells, a few spaced words are more likely a title.
            is_likely = delimiter == SPACES or "x" in names or (delimiter, names) == ("\t", spaced)
            if is_likely and NUMBER not in map(code_of, names):
                yield names

    def _is_stamped(self) -> bool:
        """Return whether the first cell is a time with no delimiter after it."""
        line, delimiter = self._sample.lines[0], self._sample.delimiter
        if not self._has_clock or delimiter in SPACES + FRAMES:
            return self._has_clock and bool(stamp_and_rest(line)[0])
        return line.split(delimiter[0])[0].strip(' "') != self._sample.row(0)[0]

    def _gives_units(self, line: "list[str]", above: "list[str]") -> bool:
        """Return whether the line holds units. Unlike names, they may repeat or be left out."""
        if _has_x_and_y(above) != _has_x_and_y(line):
            return _has_x_and_y(above)
        cells, names = [[row[place] for place in self._values] for row in (line, above)]
        if names.count("") > cells.count(""):
            return False
        units = [cell for cell in cells if cell[:1] in "([-" or is_unit(cell) or _is_format(cell)]
        units += [cell for cell in cells if cell.startswith("1/") and is_unit(cell[2:])]
        if len(units) < len(cells) and all(len(unit) == 1 and unit.isalpha() for unit in units):
            units = []  # V beside I is a name
        return 3 * (len(units) + len(cells) - len(set(cells))) >= len(cells)

    def _take_short(self, record: "Record") -> None:
        """Take a heading with too few names. R and pandas omit the first; others the last."""
        sample, (number, line) = self._sample, record
        names = _cells(line, sample.delimiter)
        if len(names) == sample.width - 1 > 1 and self._sets_off_row_names(line, names):
            self.names, self.lines, self.has_row_names = [""] + names, [number], True
        elif 1 < len(names) < sample.width and all(code_of(one) in (WORD, GAP) for one in names):
            self.is_short = True
            if sample.delimiter != SPACES or _has_x_and_y(names):  # or else it may be a title
                self.names, self.lines = names, [number]

    def _sets_off_row_names(self, line: str, names: "list[str]") -> bool:
        sample, row = self._sample, self._sample.lines[0].lstrip()
        if row[0] == '"' and row.count('"') < 2 * sample.width:
            return True
        if sample.delimiter != SPACES or not counts_up(sample.column(0)):
            return False
        return line[0] in " \t" or (_has_x_and_y(names) and not has_cut_numbers(sample))


def find_step(above: "Iterable[Record]", delimiter: str) -> "tuple[str, str]":
    """Return the setting that gives the step between samples, and what to do to their numbers.

    The value follows its name, or stands under it. Both texts are "" if there is none.
    """
    name, place = "", 0
    for _, line in above:
        cells = _cells(line.lstrip("#"), delimiter)
        values = cells[place : place + 1] if name else []
        if not (values and starts_with_number(values[0])):
            name, values = _step_name(line), []
            place = ([name in cell.lower() for cell in cells] + [True]).index(True)
        if name and not values:
            text = line.lower().split(name, 1)[1]
            values = _words(text if "." in text or delimiter == "," else text.replace(",", "."))[
                :4
            ]
        for value in filter(starts_with_number, values):
            number = split_quantity(value)[0]
            if looks_numeric(number) and number.strip("0.,") and number not in ("1", "1.0"):
                return name + " " + number, ("/" if " %s " % name in _RATES else "*") + number
    return "", ""


def _step_name(line: str) -> str:
    words = _words(line.lower().replace("_", " ").replace("-", " "))
    return "".join([word for word in words if " %s " % word in _STEPS][:1])


def _words(text: str) -> "list[str]":
    for mark in ',;:="()[]*#':
        text = text.replace(mark, " ")
    return text.split()


def _cells(line: str, delimiter: str) -> "list[str]":
    cells = split_framed(stamp_and_rest(line)[1], delimiter)
    return cells[: filled(cells)]


def _is_setting(names: "list[str]") -> bool:
    if len(names) != 2 or (is_digit_name(names[1]) and is_digit_name(names[0])):
        return False
    return is_value(code_of(names[1]))


def _is_format(cell: str) -> bool:
    """Return whether the cell says how values are written, as 8s, %.2f, F8.2 and hh:mm do."""
    text = cell.lower()
    is_date_pattern = len(text) > 4 and not text.strip("ymdhs:-/. ")
    is_width = len(text) > 1 and text.lstrip(DIGITS) in ("s", "d", "n")
    is_fortran = text[:1] in "fe" and "." in text and text[1:].replace(".", "").isdigit()
    is_marked = len(text) > 1 and (text[0] + text[-1] in ["<>", "%d", "%f", "%s", "%g", "%e"])
    return is_date_pattern or is_width or is_fortran or is_marked or " %s " % text in _TYPES


def _uncommented(line: str, is_a_name: bool) -> str:
    """Return the line without its #, or with that as the first column's name."""
    text = line.lstrip()[1:]
    return '"#"' + text if is_a_name or text[:1] in (",", ";") else text.lstrip("# \t")


def _has_x_and_y(names: "list[str]") -> bool:
    lowered = [name.lower() for name in names]
    return "x" in lowered and "y" in lowered


def _with_units_attached(words: "list[str]") -> "list[str]":
    names: "list[str]" = []
    for word in words:
        if names and word[0] in "([":
            names[-1] += " " + word
        else:
            names.append(word)
    return names
