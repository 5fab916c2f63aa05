"""The sums of all transformed columns of a search, gathered in one pass.

Column 0 is the constant; then come the transforms of each variable in turn, the response's
last. A model takes one transform of each variable, so a column is only ever multiplied by
itself and by the columns of earlier variables. A variable's columns are packed side by side
into one long integer: one multiplication serves them all, and the sums take half the memory.
"""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number, magnitude
from pocketfit.exact.sums import Sums

from .transforms import DIGITS, raised

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .transforms import Transform

_MAX_SLOT_DIGITS = 1500  # hexadecimal


class PowerSums:
    def __init__(self, groups: "list[list[Transform]]", rows: int, relative: bool) -> None:
        """With `relative`, the last group is one transform, and rows weigh 1 / its square."""
        self.groups = groups
        self.transforms = [transform for group in groups for transform in group]
        self.n = 0
        self._relative = relative
        self._weight_scale = heaviest = 1
        self._response_total = 0
        if relative:
            response = self.transforms[-1]
            decades = magnitude(response.bound(), response.scale()) + 1
            self._weight_scale = 10 ** max(DIGITS + 2 * decades, 0)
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
        self._places = tuple(places)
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
        packed, squares, places = self._packed, self._squares, self._places
        squares[0] += weight
        earlier = []  # type: list[int]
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

    def product(self, i: int, j: int) -> int:
        """The sum for columns i >= j of different variables, or of one column with itself."""
        if i == j:
            return self._squares[i]
        places = self._places
        packed = self._packed[places[4 * i + 3] + places[4 * j]]
        start, whole = places[4 * j + 1], 1 << places[4 * j + 2]
        # Slots are signed. The bit below a slot says whether those below have borrowed from it.
        bits = (packed >> start - 1) & (2 * whole - 1) if start else (packed & (whole - 1)) << 1
        return ((bits + 1) >> 1) - (whole if bits >= whole else 0)

    def variation(self, response: int) -> int:
        """The sum of squares that r2 is measured against, times the sum of the weights."""
        weights, weighted = self._squares[0], self.product(response, 0)
        if not self._relative:
            return weights * self._squares[response] - weighted * weighted
        n, total = self.n, self._response_total
        squares = (
            n * n * self._squares[response] - 2 * n * total * weighted + total * total * weights
        )
        return weights * squares // (n * n)

    def of_model(self, columns: "tuple[int, ...]") -> "tuple[Sums, Number | None]":
        """The sums of one model, and the response's plain total if the error is relative."""
        picks = (0,) + columns
        chosen = [self.transforms[column - 1] for column in columns]
        sums = Sums(
            self.n,
            [[self.product(i, j) for j in picks if j <= i] for i in picks],
            [1] + [transform.scale() for transform in chosen] + [self._weight_scale],
            [0] + [int(not transform.is_exact()) for transform in chosen] + [int(self._relative)],
            DIGITS,
        )
        return sums, Number(self._response_total, chosen[-1].scale()) if self._relative else None
