"""ln and exp in binary fixed point, so that every board computes the same digits."""

BITS = 176  # 53 decimal digits, of which the series leave 50
MAX_POWER = 20
MAX_EXP_ARGUMENT = 2500  # e to this is about 1e1085, the size of 1e99 to the 11th
_STEPS = 16
_HALVINGS = 8
_MOST_REMEMBERED = 40
_step_logs = {}  # type: dict[int, int]


def log_ratio(num: int, den: int, bits: int = BITS) -> int:
    """Return ln(num / den) * 2 ** bits, for positive integers."""
    doublings = 4 * (len(hex(num)) - len(hex(den)) - 1)
    if doublings > 0:
        den <<= doublings
    else:
        num <<= -doublings
    while num >= 2 * den:
        den <<= 1
        doublings += 1
    step = (2 * _STEPS * num + den) // (2 * den)
    rest = _log_series(num * _STEPS, den * step, bits)
    return doublings * log_of_two(bits) + _step_log(step, bits) + rest


def log_of_two(bits: int) -> int:
    return _step_log(2 * _STEPS, bits)


def _step_log(step: int, bits: int) -> int:
    """Remembering the logarithms of 1, 17/16, 18/16, ... cuts the series to a third."""
    key = 64 * bits + step
    if key not in _step_logs:
        if len(_step_logs) > _MOST_REMEMBERED:
            _step_logs.clear()
        _step_logs[key] = _log_series(step, _STEPS, bits + 8) >> 8
    return _step_logs[key]


def _log_series(num: int, den: int, bits: int) -> int:
    """ln(q) = 2 * (z + z^3/3 + z^5/5 + ...) with z = (q - 1) / (q + 1)"""
    power = total = (abs(num - den) << bits) // (num + den)
    square = power * power >> bits
    odd = 1
    while power:
        odd += 2
        power = power * square >> bits
        total += power // odd
    return 2 * total if num > den else -2 * total


def exponential(num: int, den: int, bits: int = BITS) -> "tuple[int, int]":
    """Return two integers whose quotient is e ** (num / den)."""
    doublings, rest = divmod((num << bits) // den, log_of_two(bits))
    # The series is summed for a small part of the rest, and squared back up.
    one = term = total = 1 << bits
    index = 0
    while term:
        index += 1
        term = (term * rest >> bits + _HALVINGS) // index
        total += term
    for _ in range(_HALVINGS):
        total = total * total >> bits
    return (total << doublings, one) if doublings > 0 else (total, one << -doublings)
