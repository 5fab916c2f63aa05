"""Least squares in mpmath, straight from the definitions."""

from fractions import Fraction
from statistics import median

import mpmath
from mpmath import fsum, log, matrix, mpf, sqrt


def least_squares(design, y, weights=None, *, intercept=True, relative=False):
    n, k = len(y), len(design[0])
    weights = [1 / value**2 for value in y] if relative else weights or [mpf(1)] * n
    normal, right = matrix(k, k), matrix(k, 1)
    for i in range(k):
        right[i] = fsum(w * row[i] * value for w, row, value in zip(weights, design, y))
        for j in range(k):
            normal[i, j] = fsum(w * row[i] * row[j] for w, row in zip(weights, design))
    inverse = normal**-1
    coefficients = list(inverse * right)
    fitted = [fsum(b * term for b, term in zip(coefficients, row)) for row in design]
    sse = fsum(w * (value - fit) ** 2 for w, value, fit in zip(weights, y, fitted))
    mean = fsum(y) / n if relative else fsum(w * v for w, v in zip(weights, y)) / fsum(weights)
    sst = fsum(w * (value - mean) ** 2 for w, value in zip(weights, y))
    r2 = 1 - sse / (sst if intercept else fsum(w * v**2 for w, v in zip(weights, y)))
    variance = sse / (n - k)
    return {
        "coefficients": coefficients,
        "std_errors": [sqrt(variance * inverse[i, i]) for i in range(k)],
        "sse": sse,
        "sst": sst,
        "sd_y": sqrt(sst / (n - 1)),
        "residual_sd": sqrt(variance),
        "r2": r2,
        "adj_r2": 1 - (1 - r2) * (n - intercept) / (n - k),
        "aicc": n * log(sse / n) + 2 * k + mpf(2 * k * (k + 1)) / (n - k - 1),
        "fitted": fitted,
        "inverse": inverse,
    }


def curve_minimum(curve, start, xs, ys, weights=None):
    """Gauss and Newton's steps in 60 digits, from near the minimum.

    Returns the parameters, the sse, and the inverse of the normal matrix.
    """
    with mpmath.workdps(60):
        values, roots = mpmath.matrix(start), [mpmath.sqrt(w) for w in weights or [1] * len(ys)]
        for _ in range(200):
            rows = zip(xs, ys, roots)
            residuals = mpmath.matrix([(y - curve(x, *values)) * root for x, y, root in rows])
            slopes = mpmath.matrix(
                [[s * root for s in slopes_at(curve, x, values)] for x, root in zip(xs, roots)]
            )
            inverse = (slopes.T * slopes) ** -1
            step = inverse * slopes.T * residuals
            values += step
            if all(abs(part) <= abs(value) * 1e-30 for part, value in zip(step, values)):
                return list(values), mpmath.norm(residuals) ** 2, inverse
    raise ArithmeticError("the reference has not converged")


def slopes_at(curve, x, values):
    orders = [[int(j == k) for j in range(len(values))] for k in range(len(values))]
    return [mpmath.diff(lambda *p: curve(x, *p), list(values), order) for order in orders]


def median_line(points):
    """Slope and intercept by sorting, or None."""
    points = sorted((Fraction(x), Fraction(y)) for x, y in points)
    k, rest = divmod(len(points), 3)
    outer = k + (rest == 2)
    groups = (points[:outer], points[outer:-outer], points[-outer:])
    xs, ys = ([median(point[axis] for point in group) for group in groups] for axis in (0, 1))
    if xs[0] == xs[2]:
        return None
    slope = (ys[2] - ys[0]) / (xs[2] - xs[0])
    return [slope, sum(y - slope * x for x, y in zip(xs, ys)) / 3]
