"""A chain of steps with constants, such as add, multiply, add, as one quick float function.

A call for each step would cost twice what the arithmetic does. So the chains that the named models
and their inverses need are written out here, and any other is put together from them.
"""

from math import pow

from .float32 import float_operation

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any

    Function = Callable[..., float]
    # A letter and its constant. + adds it and * multiplies by it; r divides it by the value, and
    # p raises the value to it. For f it is a function to apply; for m, min or max and a bound.
    Step = tuple[str, Any]

# MicroPython takes heap to call a closure of over four values, so more are kept in one tuple.
_CHAINS: "dict[str, Callable[..., Function]]" = {
    "*": lambda a: lambda x: x * a,
    "*+": lambda a, b: lambda x: x * a + b,
    "+*+": lambda a, b, c: lambda x: (x + a) * b + c,
    "r+": lambda a, b: lambda x: a / x + b,
    "+r+": lambda a, b, c: lambda x: b / (x + a) + c,
    "r+r": lambda a, b, c: lambda x: c / (a / x + b),
    "*p*": lambda a, b, c: lambda x: pow(x * a, b) * c,
    "+m*": lambda a, m, b: lambda x: m[0](x + a, m[1]) * b,
    "f*+": lambda f, a, b: lambda x: f(x) * a + b,
    "*f*+": lambda a, f, b, c: lambda x: f(x * a) * b + c,
    "+*f*": lambda a, b, f, c: lambda x: f((x + a) * b) * c,
    "+*+f": lambda a, b, c, f: lambda x: f((x + a) * b + c),
    "f+*+": lambda f, a, b, c: lambda x: (f(x) + a) * b + c,
    "+*f*+": lambda *k: lambda x: k[2]((x + k[0]) * k[1]) * k[3] + k[4],
    "*+f*+": lambda *k: lambda x: k[2](x * k[0] + k[1]) * k[3] + k[4],
    "+*f+r": lambda *k: lambda x: k[4] / (k[2]((x + k[0]) * k[1]) + k[3]),
    "r+f*+": lambda *k: lambda x: k[2](k[0] / x + k[1]) * k[3] + k[4],
    "*p+r+": lambda *k: lambda x: k[3] / (pow(x * k[0], k[1]) + k[2]) + k[4],
    "+r+p*": lambda *k: lambda x: pow(k[1] / (x + k[0]) + k[2], k[3]) * k[4],
    "+*+f*+": lambda *k: lambda x: k[3]((x + k[0]) * k[1] + k[2]) * k[4] + k[5],
    "+*p*f*+": lambda *k: lambda x: k[4](pow((x + k[0]) * k[1], k[2]) * k[3]) * k[5] + k[6],
}
_NEUTRAL = {"+": 0, "*": 1.0}


def chain(steps: "list[Step]") -> "Function":
    """Return the function that takes the steps in turn."""
    shortest_first, count = sorted(_CHAINS, key=lambda one: (len(one), one)), len(steps)
    while not any(_padded(steps[:count], letters) for letters in shortest_first):
        count -= 1
    letters = [letters for letters in shortest_first if _padded(steps[:count], letters)][0]
    first = _CHAINS[letters](*_padded(steps[:count], letters))
    return composed(first, chain(steps[count:])) if steps[count:] else first


def composed(first: "Function", second: "Function") -> "Function":
    return lambda x: second(first(x))


def pair(operation: str, f: "Function", g: "Function", term: float) -> "Function":
    """Return the function that joins two others by an operation, and adds a term."""
    if operation == "add":
        return lambda x: f(x) + g(x) + term
    if operation == "multiply":
        return lambda x: f(x) * g(x) + term
    if operation == "quotient":
        return lambda x: f(x) / g(x) + term
    both = float_operation(operation)
    return lambda x: both(f(x), g(x)) + term


def polynomial(shift: float, k: "list[float]") -> "Function":
    """Return the polynomial in x + shift of degree 2 or more. The highest power comes first."""

    def quadratic(x: float) -> float:
        x += shift
        return (k[0] * x + k[1]) * x + k[2]

    def cubic(x: float) -> float:
        x += shift
        return ((k[0] * x + k[1]) * x + k[2]) * x + k[3]

    def quartic(x: float) -> float:
        x += shift
        return (((k[0] * x + k[1]) * x + k[2]) * x + k[3]) * x + k[4]

    def higher(x: float) -> float:
        x += shift
        y = 0.0
        for coefficient in k:
            y = y * x + coefficient
        return y

    return (quadratic, cubic, quartic, higher)[min(len(k) - 3, 3)]


def quadratic_root(k: "list[Any]") -> "Function":
    """Return a quadratic's root in the form that does not cancel. k[4] is the square root."""

    def root(y: float) -> float:
        y += k[0]
        return y * k[1] / (k[4](y * k[2] + k[3]) + k[5]) + k[6]

    return root


def _padded(steps: "list[Step]", letters: str) -> "list[Any]":
    """Return the constants for a chain that has all the steps, or else nothing."""
    constants, done = [], 0
    for letter in letters:
        if done < len(steps) and steps[done][0] == letter:
            constants.append(steps[done][1])
            done += 1
        elif letter in _NEUTRAL:
            constants.append(_NEUTRAL[letter])
        else:
            return []
    return constants if done == len(steps) else []
