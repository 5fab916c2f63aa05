"""Gaussian elimination in fixed point, for a curve's sums, which are rounded anyway.

In an exact elimination the numbers grow longer with each parameter. Here they keep their length,
so they fit into the gaps of a small heap.
"""

from pocketfit.regression.elimination import Elimination

if False:  # for the type checker
    from pocketfit.exact.sums import Sums

_GUARD_BITS = 32  # so that rounding here is far smaller than that of the sums


class GaussElimination(Elimination):
    def __init__(self, sums: "Sums", picks: "list[int]", labels: "list[str]") -> None:
        self._eliminate(sums, picks, labels)
        # Scaled by the largest pivot, every result has as many digits as the sums.
        self._scale = max([1] + [abs(line[-1]) for line in self._lines])
        self.denominator = self._scale**2 << _GUARD_BITS
        self.results[-1] *= self._scale**2
        self._substitute_back()

    def quadratic(self, vector: "list[int]") -> int:
        return super().quadratic([entry * self._scale for entry in vector])

    def _reduced(self, line: "list[int]") -> "list[int]":
        lines, line = self._lines, [entry << _GUARD_BITS for entry in line]
        last = len(lines)
        for k in range(last):
            pivot, factor = lines[k][k], line[k]
            for j in range(k + 1, last + 1):
                line[j] -= factor * (lines[j][k] if j < last else factor) // pivot
        return line
