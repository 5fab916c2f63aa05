"""Solve the normal equations exactly, by Bareiss's fraction-free elimination."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import magnitude

if False:  # for the type checker
    from pocketfit.exact.sums import Sums

# The determinant's length. Past it the elimination would take minutes on a board.
_MAX_DIGITS = 12000


class Elimination:
    """The last of the picked columns regressed on the others, in the sums' integer units.

    `results` are the coefficients and then the residual sum of squares, times `denominator`.
    """

    def __init__(self, sums: "Sums", picks: "list[int]", labels: "list[str]") -> None:
        squares = [sums.products[i][i] for i in picks]
        if sum(map(magnitude, squares)) > _MAX_DIGITS:
            raise Undefined("the values span too many digits")
        self._eliminate(sums, picks, labels)
        self.denominator = self._lines[-1][-1] if labels else 1  # the determinant
        self._substitute_back()

    def is_positive(self) -> bool:
        """Return whether the matrix is positive definite, as one of sums of squares always is."""
        return all(line[-1] > 0 for line in self._lines)

    def quadratic(self, vector: "list[int]") -> int:
        """Return vector' * inverse of the normal matrix * vector, times the denominator."""
        return -self._reduced(vector + [0])[-1]

    def _eliminate(self, sums: "Sums", picks: "list[int]", labels: "list[str]") -> None:
        self._lines: "list[list[int]]" = []
        for k, label in enumerate(labels):
            line = self._reduced([sums.products[picks[k]][j] for j in picks[: k + 1]])
            if not line[-1]:
                raise dependent(sums, picks[k], label)
            self._lines.append(line)
        self.results = self._reduced([sums.products[picks[-1]][j] for j in picks])

    def _reduced(self, line: "list[int]") -> "list[int]":
        """Eliminate a new line of the lower triangle against those above. Divisions are exact."""
        lines = self._lines
        last = len(lines)
        previous = 1
        for k in range(last):
            pivot, factor = lines[k][k], line[k]
            for j in range(k + 1, last + 1):
                other = lines[j][k] if j < last else factor
                # A quotient keeps its dividend's memory on MicroPython. Negating copies it.
                line[j] = -((factor * other - line[j] * pivot) // previous)
            previous = pivot
        return line

    def _substitute_back(self) -> None:
        lines, results = self._lines, self.results
        for k in range(len(lines) - 1, -1, -1):
            excess = -results[k] * self.denominator
            for j in range(k + 1, len(lines)):
                excess += lines[j][k] * results[j]
            results[k] = -(excess // lines[k][k])


def dependent(sums: "Sums", column: int, label: str) -> Undefined:
    line = sums.products[column]
    constant = line[-1] * sums.products[0][0] == line[0] ** 2
    return Undefined(label + (" is constant" if constant else " depends on the other terms"))
