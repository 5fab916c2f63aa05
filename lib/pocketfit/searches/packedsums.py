"""The sums of all transformed columns of a search, gathered in one pass.

Column 0 is the constant; then come the transforms of each variable in turn, the response's
last. A model takes one transform of each variable, so a column is only ever multiplied by
itself and by the columns of earlier variables. A variable's columns are packed side by side
into one long integer: one multiplication serves them all, and the sums take half the memory.
"""

from array import array

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number, magnitude
from pocketfit.exact.sums import Sums
from pocketfit.regression.leastsquares import LeastSquares

from .found import LogSum, jacobian
from .transforms import raised

if False:  # for the type checker
    from .transforms import Transform

_MAX_SLOT_DIGITS = 1500  # hexadecimal


class PowerSums:
    def __init__(
        self, groups: "list[list[Transform]]", rows: int, relative: bool, digits: int
    ) -> None:
        """With `relative`, the last group is one transform, and rows weigh 1 / its square."""
        self.groups = groups
        self.transforms = [transform for group in groups for transform in group]
        self.n = 0
        self._relative = relative
        self._weight_scale = heaviest = 1
        self._response_total = 0
        self.digits = digits
        self._logs, self._response_logs = LogSum(), LogSum()
        if relative:
            response = self.transforms[-1]
            decades = magnitude(response.bound(), response.scale()) + 1
            self._weight_scale = 10 ** max(digits + 2 * decades, 0)
            heaviest = self._weight_scale * response.scale() ** 2 // response.smallest() ** 2
        room = max(transform.bound() for transform in self.transforms) * rows * heaviest
        if len(hex(room)) > _MAX_SLOT_DIGITS // 2:
            raise Undefined("the values span too many digits for a search")
        # For each column: its variable, its slot's first bit and width, and its first packed sum.
        # The constant has a slot in the first variable's integer.
        start = 4 * len(hex(room))
        places = [0, 0, start, 0]
        count = 0
        for variable, group in enumerate(groups):
            for transform in group:
                width = 4 * len(hex(transform.bound() * room)) - 4
                places += [variable, start, width, count]
                start += width
                count += max(variable, 1)
            start = 0
        self._places = array("I", places)
        self._packed = [0] * count
        self._squares = [0] * (len(self.transforms) + 1)

    def add(self, values: "list[int]") -> None:
        """Add a row of integers, each over its variable's scale."""
        weight = 1
        if self._relative:
            response = self.transforms[-1]
            transformed = response.apply(values[-1])
            weight = self._weight_scale * response.scale() ** 2 // (transformed * transformed)
            self._response_total += transformed
            self._response_logs.add(transformed)
        self._logs.add(values[-1] or 1)
        packed, squares, places = self._packed, self._squares, self._places
        squares[0] += weight
        earlier: "list[int]" = []
        column = index = 0
        for group, value in zip(self.groups, values):
            block = 0 if earlier else weight
            others = earlier or [weight]
            is_predictor = group is not self.groups[-1]
            for transform in group:
                column += 1
                transformed = raised(transform.plan, value)
                for other in others:
                    packed[index] += transformed * other
                    index += 1
                weighted = transformed * weight if self._relative else transformed
                squares[column] += transformed * weighted
                if is_predictor:
                    block += weighted << places[4 * column + 1]
            earlier.append(block)
        self.n += 1

    def note_jacobians(self) -> None:
        """Set each response's Jacobian after the last row. If a y is 0, only power 1 has one."""
        responses = self.groups[-1]
        variable = responses[0].variable
        logs = self._logs.total(self.n, variable.scale)
        weight_logs = 0
        if self._relative:
            weight_logs = -self._response_logs.total(self.n, responses[0].scale())
        for response in responses:
            if 0 not in variable.signs or response.exponent.num == response.exponent.den:
                response.jacobian = jacobian(response.exponent, self.n, logs) + weight_logs

    def product(self, i: int, j: int) -> int:
        """Return the sum for columns i >= j of different variables, or of a column with itself."""
        if i == j:
            return self._squares[i]
        places = self._places
        packed = self._packed[places[4 * i + 3] + places[4 * j]]
        start, whole = places[4 * j + 1], 1 << places[4 * j + 2]
        # Slots are signed. The bit below a slot says whether those below have borrowed from it.
        bits = (packed >> start - 1) & (2 * whole - 1) if start else (packed & (whole - 1)) << 1
        return ((bits + 1) >> 1) - (whole if bits >= whole else 0)

    def variation(self, response: int) -> int:
        """Return the total sum of squares for r2, times the sum of the weights."""
        weights, weighted = self._squares[0], self.product(response, 0)
        if not self._relative:
            return weights * self._squares[response] - weighted * weighted
        n, total = self.n, self._response_total
        squares = (
            n * n * self._squares[response] - 2 * n * total * weighted + total * total * weights
        )
        return weights * squares // (n * n)

    def sst(self, response: int) -> Number:
        scale = self.transforms[response - 1].scale()
        return Number(
            self.variation(response), self._squares[0] * scale * scale * self._weight_scale
        )

    def solve(self, columns: "tuple[int, ...]") -> LeastSquares:
        picks = (0,) + columns
        chosen = [self.transforms[column - 1] for column in columns]
        sums = Sums(
            self.n,
            [[self.product(i, j) for j in picks if j <= i] for i in picks],
            [1] + [transform.scale() for transform in chosen] + [self._weight_scale],
        )
        # A transformed value is off by about a unit of its scale.
        errors = [Number(int(self._relative), 100**self.digits)] + [
            Number(
                0 if one.is_exact() else self._squares[0], self._weight_scale * one.scale() ** 2
            )
            for one in chosen
        ]
        total = Number(self._response_total, chosen[-1].scale()) if self._relative else None
        return LeastSquares(
            sums, errors, list(range(len(picks))), ["a term"] * len(columns), total
        )
