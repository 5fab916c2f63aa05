"""Units: which words are one, and which differ only by a power of ten."""

CURRENCIES = "$€£¥₹"
_WITH_PREFIXES = " s m g l L M mol V A W J N Pa bar Hz F H T S K Ω Ω ohm Ohm eV Wh Ah rad lx "
_PREFIXES = "pnuµμmchkKMG"
_POWERS = (-12, -9, -6, -6, -6, -3, -2, 2, 3, 3, 6, 9)
_OTHERS = (
    " % c h d min hr sec secs second seconds minutes hours days in ft lb oz psi atm mmhg torr"
    " mv kv ma kg kpa hpa hz khz mhz ml deg degc degf degrees *c *f ^c ppm ppb rpm db dbm lux"
    " volt volts amp amps ampere ohms grams newtons celsius counts unit units "
)


def base_and_power(unit: str) -> "tuple[str, int]":
    """Return ("V", -3) for mV. A unit that is not known is its own base."""
    if _takes_prefixes(unit) or not _takes_prefixes(unit[1:]) or unit[0] not in _PREFIXES:
        return unit, 0
    if unit[0] == "M" and unit[1] in "VASM":
        return unit, 0  # a meter that has only capitals means milli
    return unit[1:], _POWERS[_PREFIXES.index(unit[0])]


def is_unit(word: str) -> bool:
    return bool(word) and (
        word[0] in "°℃" + CURRENCIES
        or _takes_prefixes(base_and_power(word)[0])
        or " %s " % word.split("/")[0].split(" ")[0].lower() in _OTHERS
    )


def is_change(unit: str, other: str) -> bool:
    """Return whether these are two units, and not the letters of two groups."""
    both = unit + other
    are_initials = len(both) == 2 and both.isalpha() and both.strip("CFK")
    return is_unit(unit) and is_unit(other) and not are_initials


def _takes_prefixes(unit: str) -> bool:
    stem = unit.split("/")[0].replace("DC", "").replace("AC", "").strip()
    return " " not in stem and " %s " % stem in _WITH_PREFIXES
