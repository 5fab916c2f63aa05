"""Elementary functions in binary fixed point, so that every board computes the same digits."""

from .number import integer_root

BITS = 176  # 53 decimal digits, of which the series leave 50
MAX_POWER = 20
MAX_EXP_ARGUMENT = 2500  # e to this is about 1e1085, the size of 1e99 to the 11th
_STEPS = 16
_HALVINGS = 4
_MOST_REMEMBERED = 40
_step_logs: "dict[int, int]" = {}
_GUARD = 16
_ANGLE_HALVINGS = 4
_SINE_HALVINGS = 6
_known_pi = [0, 0]  # bits, and pi to so many


def bit_length(value: int) -> int:
    """Return the number of binary digits of a value that is not negative."""
    bits, step = 0, 128
    while step:
        if value >> bits + step:
            bits += step
        else:
            step >>= 1
    return bits + (value > 0)


def log_ratio(num: int, den: int, bits: int = BITS) -> int:
    """Return ln(num / den) * 2 ** bits, for positive integers."""
    doublings = bit_length(num // den) - 1 if num >= den else -bit_length((den - 1) // num)
    if doublings > 0:
        den <<= doublings
    else:
        num <<= -doublings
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
    value, doublings = split_exp((num << bits) // den, bits)
    return (value << doublings, 1 << bits) if doublings > 0 else (value, 1 << bits - doublings)


def split_exp(power: int, bits: int) -> "tuple[int, int]":
    """Return e ** power as a value from 1 to 2, and how often that must be doubled."""
    doublings, rest = divmod(power, log_of_two(bits))
    # Adding binary places divides the rest by 32. Call that h; then e^2h is squared back up.
    bits += _HALVINGS + 1
    ratio = _lambert_fraction(rest * rest, bits)
    value = (ratio + rest << bits) // (ratio - rest)
    for _ in range(_HALVINGS):
        value = value * value >> bits
    return value >> _HALVINGS + 1, doublings


def _lambert_fraction(square: int, bits: int) -> int:
    """Return 1 + s / (3 + s / (5 + ...)), which is h / tanh h for s = h^2, or h / tan h for -h^2.

    `square` is s with twice the bits. If |h| < 1/40, each level of the fraction gains 16 bits.
    """
    odd = bits // 16 * 2 + 1
    value = odd << bits
    while odd > 1:
        odd -= 2
        value = (odd << bits) + square // value
    return value


def pi(bits: int) -> int:
    if bits > _known_pi[0]:
        finer = bits + 4 * _GUARD
        one = 1 << finer
        machin = 16 * _atan_series(one // 5, finer) - 4 * _atan_series(one // 239, finer)
        _known_pi[:] = [finer - _GUARD, machin >> _GUARD]
    return _known_pi[1] >> _known_pi[0] - bits


def sin_cos(angle: int, bits: int) -> "tuple[int, int]":
    # Each whole turn that is taken off brings the error of pi with it.
    guard = _GUARD + bit_length(abs(angle) >> bits)
    half_turn = pi(bits + guard)
    rest = ((angle << guard) + half_turn) % (2 * half_turn) - half_turn >> guard - _GUARD
    bits += _GUARD
    # The tangent is found for half of a small part of the angle, and the part is doubled back up.
    half = rest >> _SINE_HALVINGS + 1
    ratio = _lambert_fraction(-half * half, bits)
    whole = ratio * ratio + half * half >> bits
    sine, cosine = 2 * half * ratio // whole, (1 << bits) - 2 * half * half // whole
    for _ in range(_SINE_HALVINGS):
        sine, cosine = sine * cosine >> bits - 1, (cosine + sine) * (cosine - sine) >> bits
    return sine >> _GUARD, cosine >> _GUARD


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
