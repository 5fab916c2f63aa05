"""The coefficients and sums of squares of one fit: all that a search needs of it."""

from .arithmetic import add, divide, multiply
from .errors import Undefined
from .number import Number
from .solver import Elimination

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .sums import Sums


class LeastSquares:
    def __init__(
        self, sums: "Sums", picks: "list[int]", labels: "list[str]", total: "Number | None"
    ) -> None:
        """`picks` are the terms' columns in the sums, rising, then the response's.

        `total` is the response's plain sum, where its plain mean replaces the weighted one.
        """
        need_points(sums.n, len(labels))
        self.n = sums.n
        self.terms = labels
        self.has_intercept = picks[0] == 0
        self.is_relative = total is not None
        self._sums = sums
        self._response = picks[-1]
        self._total = total
        self._exact = not any(sums.rounded[i] for i in picks + [-1])
        self._scales = [sums.scales[i] for i in picks]
        self._solver = solver = Elimination(sums, picks, labels)
        den = solver.determinant * self._scales[-1]
        self.coefficients = [
            Number(result * scale, den, self._exact)
            for result, scale in zip(solver.results[:-1], self._scales)
        ]

    def sse(self) -> Number:
        den = self._solver.determinant * self._scales[-1] ** 2 * self._sums.scales[-1]
        return Number(self._solver.results[-1], den, self._exact)

    def sst(self) -> Number:
        sums, y = self._sums, self._response
        weights, total = sums.total(0, 0), sums.total(y, 0)
        mean = divide(self._total, Number(self.n)) if self._total else divide(total, weights)
        # The sums are exact for the rounded values, so nothing that cancels here is noise.
        value = add(
            sums.total(y, y), multiply(Number(-2), mean, total), multiply(mean, mean, weights)
        )
        return Number(value.num, value.den, self._exact)

    def unexplained(self) -> Number:
        """1 - r2, which keeps its digits when r2 is all nines."""
        y = self._response
        return self._share_of(self.sst() if self.has_intercept else self._sums.total(y, y))

    def _share_of(self, variation: Number) -> Number:
        if not variation.num:
            raise Undefined("the response is constant")
        return divide(self.sse(), variation)


def need_points(have: int, need: int) -> None:
    if have < need:
        raise Undefined("needs %d more point%s" % (need - have, "s" * (need - have > 1)))
