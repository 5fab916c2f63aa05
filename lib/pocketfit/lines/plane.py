"""The plane with the least squared perpendicular distances, through 3 or more columns."""

from pocketfit.exact.arithmetic import (
    PRECISION,
    Rounded,
    add,
    common_scale,
    multiply,
    size_of,
    square_root,
    subtract,
)
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import Number, integer_root
from pocketfit.exact.sums import need_points, no_rows

_MAX_COLUMNS = 12
_NOISE = 10**15  # a bound on the rounding error, in units of the fixed point


class Plane:
    """The plane normal . point = distance >= 0. Dispersion is 0 if flat, and 1 if round.

    `rms_distance` is the root mean square of the points' perpendicular distances from it.
    """

    rms_distance = Number(0)

    def __init__(
        self, n: int, normal: "list[Number]", distance: Number, dispersion: Number
    ) -> None:
        self.n = n
        self.normal = normal
        self.distance = distance
        self.dispersion = dispersion

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, "normal distance rms_distance n")

    def residual(self, *values: object) -> Number:
        """Return a point's distance from the plane, positive on the side that the normal faces."""
        if len(values) != len(self.normal):
            raise FitError("needs %d values, not %d" % (len(self.normal), len(values)))
        terms = [multiply(part, Number(value)) for part, value in zip(self.normal, values)]
        total = subtract(add(*terms), self.distance)
        largest = max([size_of(term) for term in terms + [self.distance] if term.num] or [0])
        return Rounded(total.num, total.den, largest - PRECISION)


class PlaneFit:
    def __init__(self, dimensions: int = 3) -> None:
        if not 2 <= dimensions <= _MAX_COLUMNS:
            raise FitError("a plane needs 2 to 12 columns")
        self.n = 0
        self._size = dimensions
        self._sums = no_rows(dimensions)

    def add(self, *values: object) -> None:
        self._change(values, 1)

    def remove(self, *values: object) -> None:
        self._change(values, -1)

    def solve(self) -> Plane:
        need_points(self.n, self._size)
        matrix, totals, scale = self._centred()
        trace = sum(matrix[i][i] for i in range(self._size))
        # Enough digits for columns of any mix of sizes, and for offsets that cancel.
        one = 10**60 * (trace + 1) ** 2 * (max(abs(total) for total in totals) + 1)
        matrix = [[entry * one for entry in line] for line in matrix]
        vectors = _diagonalise(matrix, one)
        order = sorted(range(self._size), key=lambda i: matrix[i][i])
        least, second = [matrix[i][i] for i in order[:2]]
        noise = _NOISE * (trace + 1)
        if second - least <= noise:
            raise Undefined("more than one plane fits equally")
        normal = [_denoised(part, noise) for part in vectors[order[0]]]
        distance = sum(part * total for part, total in zip(normal, totals))
        distance = _denoised(distance, noise * sum(abs(total) for total in totals))
        sign = 1 if [part for part in [distance] + normal if part][0] > 0 else -1
        least = _denoised(least, noise)
        plane = Plane(
            self.n,
            [Number(sign * part, one, False) for part in normal],
            Number(sign * distance, one * self.n * scale, False),
            Number(self._size * least, trace * one, False),
        )
        plane.rms_distance = square_root(least, one * (self.n * scale) ** 2, False)
        return plane

    def _change(self, values: "tuple[object, ...]", step: int) -> None:
        if len(values) != self._size:
            raise FitError("needs %d values, not %d" % (self._size, len(values)))
        row = [Number(value) for value in values]
        if step < 0:
            self._sums.check_removal(row, Number(1))
        self._sums = self._sums.with_row(row, Number(1), step)
        self.n += step

    def _centred(self) -> "tuple[list[list[int]], list[int], int]":
        """Return the moment matrix, the columns' totals, and the scale of those integers."""
        products, scales = self._sums.products, self._sums.scales
        scale = 1
        for own in scales:
            scale = common_scale(scale, own)
        columns = range(1, self._size + 1)
        matrix = [
            [
                (self.n * products[max(i, j)][min(i, j)] - products[i][0] * products[j][0])
                * (scale // scales[i])
                * (scale // scales[j])
                for j in columns
            ]
            for i in columns
        ]
        return matrix, [products[i][0] * (scale // scales[i]) for i in columns], scale


def _denoised(value: int, noise: int) -> int:
    return value if abs(value) > noise else 0


def _diagonalise(matrix: "list[list[int]]", one: int) -> "list[list[int]]":
    """Diagonalise the matrix in place by Jacobi's method. Return the eigenvectors times `one`."""
    size = len(matrix)
    vectors = [[one if i == j else 0 for j in range(size)] for i in range(size)]
    small = 1000 * (sum(matrix[i][i] for i in range(size)) // one + 1)
    pairs = [(p, q) for p in range(size) for q in range(p)]
    while True:
        p, q = max(pairs, key=lambda pair: abs(matrix[pair[0]][pair[1]]))
        if abs(matrix[p][q]) <= small:
            return vectors
        rise, gap = 2 * matrix[p][q], matrix[p][p] - matrix[q][q]
        run = gap + (1 if gap >= 0 else -1) * integer_root(gap * gap + rise * rise)
        rise, run = rise * one // run, one
        length = integer_root(run * run + rise * rise)
        cosine, sine = run * one // length, rise * one // length
        for lines in (matrix, vectors):
            for i in range(size):
                lines[p][i], lines[q][i] = _rotated(lines[p][i], lines[q][i], cosine, sine, one)
        for line in matrix:
            line[p], line[q] = _rotated(line[p], line[q], cosine, sine, one)
        matrix[p][q] = matrix[q][p] = 0


def _rotated(a: int, b: int, cosine: int, sine: int, one: int) -> "tuple[int, int]":
    return (cosine * a + sine * b) // one, (cosine * b - sine * a) // one
