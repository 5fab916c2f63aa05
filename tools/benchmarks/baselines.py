"""The usual ways with floats, as fast as plain MicroPython makes them, to compare with."""

import math

POWERS = (-3, -2, -1, -0.5, 0, 0.5, 1, 2, 3)


class Welford:
    """The standard one-pass update of means and co-moments."""

    def __init__(self) -> None:
        self.n = 0
        self.mean_x = self.mean_y = self.xx = self.xy = self.yy = 0.0

    def add(self, x: float, y: float) -> None:
        self.n += 1
        dx, dy = x - self.mean_x, y - self.mean_y
        self.mean_x += dx / self.n
        self.mean_y += dy / self.n
        self.xx += dx * (x - self.mean_x)
        self.xy += dx * (y - self.mean_y)
        self.yy += dy * (y - self.mean_y)

    def slope(self) -> float:
        return self.xy / self.xx


class WelfordOfText(Welford):
    """The same with parsing. It repeats the update, since a further call would slow it."""

    def add(self, x_text: str, y_text: str) -> None:  # type: ignore[override]
        x, y = float(x_text), float(y_text)
        self.n += 1
        dx, dy = x - self.mean_x, y - self.mean_y
        self.mean_x += dx / self.n
        self.mean_y += dy / self.n
        self.xx += dx * (x - self.mean_x)
        self.xy += dx * (y - self.mean_y)
        self.yy += dy * (y - self.mean_y)


def transformed(value: float, power: float) -> float:
    return value**power if power else math.log(value)


def solve(sums: "list[list[float]]") -> "tuple[float, list[float]]":
    """(r2, coefficients) from the upper triangle of the normal equations. y comes last."""
    size = len(sums)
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
    """The best 20 (r2, powers, coefficients) for three predictors.

    The file is parsed once and each column is transformed once. A model is one pass over four
    lists, with its sums in local variables.
    """
    with open(path) as file:
        file.readline()
        rows = [[float(cell) for cell in line.split(",")] for line in file]
    columns = [
        [(power, [transformed(row[i], power) for row in rows]) for power in POWERS]
        for i in range(4)
    ]
    best: list[tuple[float, list[float], list[float]]] = []
    for index in range(len(POWERS) ** 4):
        chosen = [columns[i][index // len(POWERS) ** i % len(POWERS)] for i in range(4)]
        try:
            r2, coefficients = solve(_sums(*[values for _, values in chosen]))
        except ZeroDivisionError:
            continue
        if len(best) < 20 or r2 > best[-1][0]:
            best.append((r2, [power for power, _ in chosen], coefficients))
            best = sorted(best, reverse=True)[:20]
    return best


def _sums(
    xs: "list[float]", zs: "list[float]", ts: "list[float]", ys: "list[float]"
) -> "list[list[float]]":
    sx = sz = st = sy = xx = xz = xt = xy = zz = zt = zy = tt = ty = yy = 0.0
    for x, z, t, y in zip(xs, zs, ts, ys):
        sx += x
        sz += z
        st += t
        sy += y
        xx += x * x
        xz += x * z
        xt += x * t
        xy += x * y
        zz += z * z
        zt += z * t
        zy += z * y
        tt += t * t
        ty += t * y
        yy += y * y
    return [
        [len(xs), sx, sz, st, sy],
        [0, xx, xz, xt, xy],
        [0, 0, zz, zt, zy],
        [0, 0, 0, tt, ty],
        [0, 0, 0, 0, yy],
    ]
