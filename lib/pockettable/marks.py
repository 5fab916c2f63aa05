"""Decimal commas and separators of thousands."""

from pocketfit.exact.errors import NumberError

from .cells import DIGITS

_OTHER = {".": ",", ",": "."}


def evidence(cell: str) -> str:
    """The decimal mark that a number shows; doubled if it has thousands too; "" if unsure."""
    commas, points = cell.count(","), cell.count(".")
    if commas and points:
        return ",," if cell.rfind(",") > cell.rfind(".") else ".."
    mark = "," if commas else "."
    if commas + points != 1:
        return _OTHER[mark] * 2 if commas + points else ""
    return "" if _is_grouped(cell.lstrip("+-").split(mark)) else mark


def mark_of_file(cell: str, shown: "set[str]") -> str:
    """The decimal mark for a number like 1,234, given what the file's others show; or ""."""
    own = "," if "," in cell else "."
    other = _OTHER[own]
    has_own = own in shown or own * 2 in shown
    if not (other in shown or other * 2 in shown):
        return own if has_own or own == "." else ""
    return other if other * 2 in shown and not has_own else ""


def with_point(cell: str, mark: str) -> str:
    """Spell a number with a decimal point and no separators."""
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
