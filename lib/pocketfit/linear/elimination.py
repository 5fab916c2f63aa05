"""The one least-squares solver: Bareiss's fraction-free elimination of the normal equations."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import magnitude

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketfit.exact.sums import Sums

# The determinant's length. Past it the elimination would take minutes on a board.
_MAX_DIGITS = 12000
_GUARD_DIGITS = 5  # rounding may reach this far above a rounded value's last digit
_RESULT_DIGITS = 18  # a term that would leave fewer right digits counts as dependent


class Elimination:
    """The last of the picked columns regressed on the others, in the sums' integer units.

    `results` are the coefficients and then the residual sum of squares, times `determinant`.
    """

    def __init__(self, sums: "Sums", picks: "list[int]", labels: "list[str]") -> None:
        squares = [sums.products[i][i] for i in picks]
        if sum(map(magnitude, squares)) > _MAX_DIGITS:
            raise Undefined("the values span too many digits")
        self._lines = []  # type: list[list[int]]
        for k, label in enumerate(labels):
            line = self._reduced([sums.products[picks[k]][j] for j in picks[: k + 1]])
            if not line[-1]:
                raise _dependent(sums, picks[k], label)
            self._lines.append(line)
        self.determinant = self._lines[-1][-1]
        self.results = self._reduced([sums.products[picks[-1]][j] for j in picks])
        self._substitute_back()
        rounded = [k for k, column in enumerate(picks) if sums.rounded[column]]
        if rounded or sums.rounded[-1]:
            count = len(labels)
            inverses = [self.quadratic([int(j == k) for j in range(count)]) for k in range(count)]
            limit = self.determinant * 100 ** (sums.precision - _RESULT_DIGITS)
            for k in reversed(rounded):
                if k < count and inverses[k] * squares[k] >= limit:
                    raise _dependent(sums, picks[k], labels[k])
            self._clear_noise(rounded, squares, inverses, 100 ** (sums.precision - _GUARD_DIGITS))

    def quadratic(self, vector: "list[int]") -> int:
        """vector' * inverse of the normal matrix * vector, times the determinant."""
        return -self._reduced(vector + [0])[-1]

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
            excess = -results[k] * self.determinant
            for j in range(k + 1, len(lines)):
                excess += lines[j][k] * results[j]
            results[k] = -(excess // lines[k][k])

    def _clear_noise(
        self, rounded: "list[int]", squares: "list[int]", inverses: "list[int]", margin: int
    ) -> None:
        """Zero the results that the rounding of columns or weights alone could have made."""
        results, determinant = self.results, self.determinant
        # The squared size of all that was rounded, in the response's units, times determinant**2.
        size = results[-1] * determinant
        for k in rounded:
            size += (results[k] if k < len(inverses) else determinant) ** 2 * squares[k]
        noise = size // (determinant * margin)
        for k, inverse in enumerate(inverses):
            if results[k] ** 2 * determinant * margin <= inverse * size:
                results[k] = 0
        if results[-1] <= noise:
            results[-1] = 0


def _dependent(sums: "Sums", column: int, label: str) -> Undefined:
    line = sums.products[column]
    constant = line[-1] * sums.products[0][0] == line[0] ** 2
    return Undefined(label + (" is constant" if constant else " depends on the other terms"))
