"""What kind of thing a cell holds."""

from .cells import DIGITS, is_missing

TEXT = 0
MISSING = 1
NUMBER = 2
DATE = 3
TIME = 4
_ENOUGH = 60  # characters to judge by


def kind_of(cell: str, delimiter: str) -> int:
    """What the cell seems meant as. Whether it is well formed is found when it is used."""
    if is_missing(cell):
        return MISSING
    cell = cell[:_ENOUGH]
    if cell[0] in DIGITS:
        if ":" in cell and not cell.upper().strip(
            DIGITS + ":./-+TZAPM " + "," * (delimiter in ";\t")
        ):
            return TIME
        for mark in "-/.":
            parts = cell.split(mark, 3)
            if (
                len(parts) == 3
                and "".join(parts).isdigit()
                and 4 in (len(parts[0]), len(parts[2]))
            ):
                return DATE
    if delimiter in ";\t":
        cell = cell.replace(" ", "")  # between groups of digits
    elif cell[0] == ",":
        return TEXT
    if cell[-1] in DIGITS + "." and cell.strip(".,+-eE'") and not cell.strip(DIGITS + ".,+-eE'"):
        return TEXT if cell[0] in "eE" else NUMBER
    return TEXT
