"""ln and exp in binary fixed point, so that every board computes the same digits."""

BITS = 168  # 50 decimal digits
ONE = 1 << BITS
LN2 = int("b17217f7d1cf79abc9e3b39803f2f6af40f3432673", 16)
_STEPS = 16
_HALVINGS = 8
_step_logs = {}  # type: dict[int, int]


def log_ratio(num: int, den: int) -> int:
    """Return ln(num / den) * ONE, for positive integers."""
    doublings = 4 * (len(hex(num)) - len(hex(den)) - 1)
    if doublings > 0:
        den <<= doublings
    else:
        num <<= -doublings
    while num >= 2 * den:
        den <<= 1
        doublings += 1
    # Remembering the logarithms of 1, 17/16, 18/16, ... cuts the series to a third.
    step = (2 * _STEPS * num + den) // (2 * den)
    if step not in _step_logs:
        _step_logs[step] = _log_series(step, _STEPS)
    return doublings * LN2 + _step_logs[step] + _log_series(num * _STEPS, den * step)


def _log_series(num: int, den: int) -> int:
    """ln(q) = 2 * (z + z^3/3 + z^5/5 + ...) with z = (q - 1) / (q + 1)"""
    power = total = (abs(num - den) << BITS) // (num + den)
    square = power * power >> BITS
    odd = 1
    while power:
        odd += 2
        power = power * square >> BITS
        total += power // odd
    return 2 * total if num > den else -2 * total


def exponential(value: int) -> "tuple[int, int]":
    """Return (num, den) for e ** (value / ONE)."""
    doublings, rest = divmod(value, LN2)
    # The series is summed for a small part of the rest, and squared back up.
    term = total = ONE
    index = 0
    while term:
        index += 1
        term = (term * rest >> BITS + _HALVINGS) // index
        total += term
    for _ in range(_HALVINGS):
        total = total * total >> BITS
    return (total << doublings, ONE) if doublings > 0 else (total, ONE << -doublings)
