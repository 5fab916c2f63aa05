"""Elementary functions in binary fixed point, so that every board computes the same digits."""

from .number import integer_root

BITS = 176  # 53 decimal digits, of which the series leave 50
MAX_POWER = 20
MAX_EXP_ARGUMENT = 2500  # e to this is about 1e1085, the size of 1e99 to the 11th
_STEPS = 16
_HALVINGS = 8
_MOST_REMEMBERED = 40
_step_logs: "dict[int, int]" = {}
_GUARD = 16
_ANGLE_HALVINGS = 4
_known_pi = [0, 0]  # bits, and pi to so many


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
    """Return ln(step / 16), from a cache. These steps cut the series to a third."""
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


def pi(bits: int) -> int:
    if bits > _known_pi[0]:
        finer = bits + 4 * _GUARD
        one = 1 << finer
        machin = 16 * _atan_series(one // 5, finer) - 4 * _atan_series(one // 239, finer)
        _known_pi[:] = [finer - _GUARD, machin >> _GUARD]
    return _known_pi[1] >> _known_pi[0] - bits


def sin_cos(angle: int, bits: int) -> "tuple[int, int]":
    # Each whole turn that is taken off brings the error of pi with it.
    guard = _GUARD + 4 * len(hex(angle >> bits))
    half_turn = pi(bits + guard)
    rest = ((angle << guard) + half_turn) % (2 * half_turn) - half_turn >> guard - _GUARD
    bits += _GUARD
    # The series are summed for a small part of the angle, and doubled back up.
    sine = term = abs(rest) >> _ANGLE_HALVINGS
    square = term * term >> bits
    odd = 1
    while term:
        odd += 2
        term = (term * square >> bits) // (odd * (odd - 1))
        sine += term if odd % 4 == 1 else -term
    cosine = integer_root((1 << 2 * bits) - sine * sine, 1 << bits)
    for _ in range(_ANGLE_HALVINGS):
        sine, cosine = sine * cosine >> bits - 1, (1 << bits) - (sine * sine >> bits - 1)
    return (sine >> _GUARD) * (-1 if rest < 0 else 1), cosine >> _GUARD


def arctan(value: int, bits: int) -> int:
    bits += _GUARD
    one, size = 1 << bits, abs(value) << _GUARD
    for _ in range(_ANGLE_HALVINGS):
        size = (size << bits) // (one + integer_root(one * one + size * size, one + size))
    return (_atan_series(size, bits) >> _GUARD - _ANGLE_HALVINGS) * (-1 if value < 0 else 1)


def _atan_series(value: int, bits: int) -> int:
    total = power = value
    square = value * value >> bits
    odd = 1
    while power:
        odd += 2
        power = power * square >> bits
        total += power // odd if odd % 4 == 1 else -(power // odd)
    return total


def tanh(value: int, bits: int) -> int:
    one = 1 << bits
    if abs(value) >> bits > bits:
        return one if value > 0 else -one
    num, den = exponential(2 * value, one, bits + _GUARD)
    return (num - den << bits) // (num + den)


def erf(value: int, bits: int) -> "tuple[int, int]":
    """Return the error function and its slope, which is 2 e^(-x^2) / sqrt(pi).

    erf(x) = slope * (x + 2x^3/3 + 4x^5/15 + ...), whose terms do not cancel.
    """
    sign, square = -1 if value < 0 else 1, value * value >> bits - _GUARD
    bits += _GUARD
    if square >> bits > bits:
        return sign << bits - _GUARD, 0
    term, total, odd = abs(value) << _GUARD, 0, 1
    while term:
        total += term
        odd += 2
        term = (term * square >> bits - 1) // odd
    num, den = exponential(-square, 1 << bits, bits)
    den *= integer_root(pi(bits) << bits)
    num <<= bits + 1 - _GUARD
    return sign * (num * total // den), (num << bits) // den
