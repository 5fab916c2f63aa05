"""Decimal commas and separators of thousands."""

from pocketfit.exact.errors import NumberError

from .cells import DIGITS, looks_numeric
from .errors import AmbiguousMark
from .quantity import label_and_rest, split_quantity

if False:  # for the type checker
    from collections.abc import Callable, Iterable

    from .layout import Layout

_MARKS = {"comma": ",", "point": "."}
_OTHER = {".": ",", ",": "."}


class Separators:
    """Finds a file's decimal mark. `rows` reads the table again, to settle a number like 1,234."""

    def __init__(
        self, layout: "Layout", choice: str, rows: "Callable[[], Iterable[list[str]]]"
    ) -> None:
        self._layout = layout
        self._given = _MARKS.get(choice)
        self._rows = rows
        self._shown: "set[str] | None" = None
        self._has_hundreds = False  # whether a column has both numbers like 567 and like 1.234
        self.may_be_grouped = True  # whether the point in 1.234 may separate thousands
        self.guess = ""  # such a number, if the file did not show how to read it

    def spell(self, cell: str) -> str:
        """Return the number with a decimal point, and no separators of thousands."""
        mark = self._given or evidence(cell)[:1]
        if not mark and ("," in cell or ("." in cell and self.may_be_grouped)):
            mark = self._settle(cell)
        return _with_point(cell, mark or ".")

    def _settle(self, cell: str) -> str:
        if self._shown is None:
            self._shown = self._look_through(cell)
        mark = _mark_of_file(cell, self._shown)
        if mark and not any(self._shown):
            if self._has_hundreds and self._layout.delimiter == ";":
                mark = ""
            elif self._has_hundreds or (
                self._layout.delimiter in ";\t" and not self._layout.rewritten
            ):
                self.guess = self.guess or cell
        if not mark:
            error = AmbiguousMark(
                "in %s, the mark could be a decimal one or part thousands" % cell
            )
            readings = [(one, _with_point(cell, _MARKS[one])) for one in ("comma", "point")]
            raise error.offering(tuple((one, cell + " is " + number) for one, number in readings))
        self.may_be_grouped = self.may_be_grouped and not (mark == "." and "." in cell)
        return mark

    def _look_through(self, doubtful: str) -> "set[str]":
        layout = self._layout
        shown, with_hundreds, with_points = set(), set(), set()
        for cells in self._rows():
            for column in layout.numeric:
                cell = cells[column] if column < len(cells) else ""
                if column in layout.affixes:
                    cell = split_quantity(label_and_rest(cell)[1])[0]
                if looks_numeric(cell):
                    shown.add(evidence(cell))
                    if "." in cell:
                        with_points.add(column)
                    elif len(cell.lstrip("+-")) == 3:
                        with_hundreds.add(column)
            if "." in shown and not (layout.has_commas or "," in doubtful):
                break
        self._has_hundreds = bool(with_hundreds & with_points)
        return shown


def evidence(cell: str) -> str:
    """Return the decimal mark that a number shows: doubled if it has thousands, "" if unsure."""
    commas, points = cell.count(","), cell.count(".")
    if commas and points:
        return ",," if cell.rfind(",") > cell.rfind(".") else ".."
    mark = "," if commas else "."
    if commas + points != 1:
        return _OTHER[mark] * 2 if commas + points else ""
    return "" if _is_grouped(cell.lstrip("+-").split(mark)) else mark


def _mark_of_file(cell: str, shown: "set[str]") -> str:
    """Return the decimal mark of a number like 1,234, from the file's other numbers; or ""."""
    own = "," if "," in cell else "."
    other = _OTHER[own]
    has_own = own in shown or own * 2 in shown
    if not (other in shown or other * 2 in shown):
        return own if has_own or own == "." else ""
    return other if other * 2 in shown and not has_own else ""


def _with_point(cell: str, mark: str) -> str:
    parts = cell.split(mark, 1)
    digits = parts[0].lstrip("+-")
    for separator in (_OTHER[mark], " ", "'"):
        if separator in digits:
            if not _is_grouped(digits.split(separator, 20)):
                raise NumberError("not a number")
            parts[0] = parts[0].replace(separator, "")
            break
    return ".".join(parts)


def _is_grouped(groups: "list[str]") -> bool:
    if "".join(groups).strip(DIGITS) or not 0 < len(groups[0]) <= 3 or groups[0][0] == "0":
        return False
    return all(len(group) == 3 for group in groups[1:])
