"""The usual ways with floats, written plainly, for the benchmark to compare with."""

import math

POWERS = (-3, -2, -1, -0.5, 0, 0.5, 1, 2, 3)


class Welford:
    """The standard one-pass update of means and co-moments."""

    def __init__(self) -> None:
        self.n = 0
        self.mean_x = self.mean_y = self.xx = self.xy = self.yy = 0.0

    def add(self, x_text: str, y_text: str) -> None:
        x, y = float(x_text), float(y_text)
        self.n += 1
        dx, dy = x - self.mean_x, y - self.mean_y
        self.mean_x += dx / self.n
        self.mean_y += dy / self.n
        self.xx += dx * (x - self.mean_x)
        self.xy += dx * (y - self.mean_y)
        self.yy += dy * (y - self.mean_y)

    def slope(self) -> float:
        return self.xy / self.xx


def refit(rows: "list[list[float]]", powers: "list[float]") -> "tuple[float, list[float]]":
    """(r2, coefficients) of one model, from its normal equations. The last column is y."""
    size = len(powers) + 1
    sums = [[0.0] * size for _ in range(size)]
    for row in rows:
        values = [1.0] + [
            value**power if power else math.log(value) for value, power in zip(row, powers)
        ]
        for i in range(size):
            line, value = sums[i], values[i]
            for j in range(i, size):
                line[j] += value * values[j]
    total = sums[-1][-1] - sums[0][-1] ** 2 / sums[0][0]
    for k in range(size - 1):
        for i in range(k + 1, size):
            factor = sums[k][i] / sums[k][k]
            for j in range(i, size):
                sums[i][j] -= factor * sums[k][j]
    coefficients = [0.0] * (size - 1)
    for k in range(size - 2, -1, -1):
        known = sum(sums[k][j] * coefficients[j] for j in range(k + 1, size - 1))
        coefficients[k] = (sums[k][-1] - known) / sums[k][k]
    return 1 - sums[-1][-1] / total, coefficients


def search_by_refitting(path: str) -> "list[tuple[float, list[float], list[float]]]":
    """The best 20 (r2, powers, coefficients). The rows are parsed once and held in RAM."""
    with open(path) as file:
        file.readline()
        rows = [[float(cell) for cell in line.split(",")] for line in file]
    best: list[tuple[float, list[float], list[float]]] = []
    count = len(rows[0])
    for index in range(len(POWERS) ** count):
        powers = [POWERS[index // len(POWERS) ** i % len(POWERS)] for i in range(count)]
        try:
            r2, coefficients = refit(rows, powers)
        except ZeroDivisionError:
            continue
        if len(best) < 20 or r2 > best[-1][0]:
            best = sorted(best + [(r2, powers, coefficients)], reverse=True)[:20]
    return best
