"""pi, sin, cos and atan in binary fixed point: a value v stands for v / 2 ** bits."""

from .number import integer_root

_GUARD = 16
_HALVINGS = 4
_known = [0, 0]  # bits, and pi to so many


def pi(bits: int) -> int:
    if bits > _known[0]:
        finer = bits + 4 * _GUARD
        one = 1 << finer
        machin = 16 * _atan_series(one // 5, finer) - 4 * _atan_series(one // 239, finer)
        _known[:] = [finer - _GUARD, machin >> _GUARD]
    return _known[1] >> _known[0] - bits


def sin_cos(angle: int, bits: int) -> "tuple[int, int]":
    # Each whole turn that is taken off brings the error of pi with it.
    guard = _GUARD + 4 * len(hex(angle >> bits))
    half_turn = pi(bits + guard)
    rest = ((angle << guard) + half_turn) % (2 * half_turn) - half_turn >> guard - _GUARD
    bits += _GUARD
    # The series are summed for a small part of the angle, and doubled back up.
    sine = term = abs(rest) >> _HALVINGS
    square = term * term >> bits
    odd = 1
    while term:
        odd += 2
        term = (term * square >> bits) // (odd * (odd - 1))
        sine += term if odd % 4 == 1 else -term
    cosine = integer_root((1 << 2 * bits) - sine * sine, 1 << bits)
    for _ in range(_HALVINGS):
        sine, cosine = sine * cosine >> bits - 1, (1 << bits) - (sine * sine >> bits - 1)
    return (sine >> _GUARD) * (-1 if rest < 0 else 1), cosine >> _GUARD


def arctan(value: int, bits: int) -> int:
    bits += _GUARD
    one, size = 1 << bits, abs(value) << _GUARD
    for _ in range(_HALVINGS):
        size = (size << bits) // (one + integer_root(one * one + size * size, one + size))
    return (_atan_series(size, bits) >> _GUARD - _HALVINGS) * (-1 if value < 0 else 1)


def _atan_series(value: int, bits: int) -> int:
    total = power = value
    square = value * value >> bits
    odd = 1
    while power:
        odd += 2
        power = power * square >> bits
        total += power // odd if odd % 4 == 1 else -(power // odd)
    return total
