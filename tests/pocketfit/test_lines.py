import random
from fractions import Fraction

import mpmath
from mpmath import mpf

from support import assert_digits, decimal_text, on_device

FIGURES = """
def line(solve, *arguments):
    found = solve(*arguments)
    return ["x", found.x] if found.x else [found.slope, found.intercept]

def figures(fit, ratio=1):
    stats = fit.statistics()
    found = {"n": fit.n, "y_on_x": attempt(line, fit.y_on_x), "x_on_y": attempt(line, fit.x_on_y)}
    found["orthogonal"] = attempt(line, fit.orthogonal, ratio)
    names = "mean minimum maximum moments r r2 residual_variance slope_error intercept_error"
    for name in names.split():
        found[name] = attempt(getattr(stats, name))
    for name in "direction normal distance dispersion".split():
        found[name] = attempt(getattr(stats, name), ratio)
    return found

def fitted(points):
    fit = LineFit()
    for point in points:
        fit.add(*point)
    return fit
"""


def figures_of(*point_sets):
    return on_device(FIGURES + "def answer(points): return figures(fitted(points))", point_sets)


def clouds(seed, count=40):
    generator = random.Random(seed)
    for _ in range(count):
        offsets = generator.choices([0, 0, 1766200000, -(10**15), 10**25], k=2)
        places = generator.choices([0, 2, 9], k=2)
        yield [
            [decimal_text(generator, offset, 100, place) for offset, place in zip(offsets, places)]
            for _ in range(generator.randint(3, 12))
        ]


def reference(points, ratio=1):
    xs, ys = ([Fraction(point[i]) for point in points] for i in (0, 1))
    n, mx, my = len(xs), sum(xs) / len(xs), sum(ys) / len(xs)
    exact = [sum((a - ma) * (b - mb) for a, b in zip(p, q)) / n for p, ma, q, mb in
             ((xs, mx, xs, mx), (xs, mx, ys, my), (ys, my, ys, my))]  # fmt: skip
    sse = n * (exact[2] - exact[1] ** 2 / exact[0])
    kxx, kxy, kyy, x0, y0, variance, ratio = (
        mpmath.mpf(v.numerator) / v.denominator
        for v in (*exact, mx, my, sse / (n - 2), Fraction(ratio))
    )
    # Deming's line is the orthogonal one once y is scaled to the same error as x.
    stretch = mpmath.sqrt(ratio)
    values, vectors = mpmath.eigsy(
        mpmath.matrix([[kxx, kxy / stretch], [kxy / stretch, kyy / ratio]])
    )
    slope = stretch * vectors[1, 1] / vectors[0, 1]
    length = mpmath.hypot(1, slope)
    side = mpmath.sign(y0 - slope * x0)
    return {
        "mean": [mx, my],
        "minimum": [min(xs), min(ys)],
        "maximum": [max(xs), max(ys)],
        "moments": exact,
        "y_on_x": [exact[1] / exact[0], my - mx * exact[1] / exact[0]],
        "x_on_y": [exact[2] / exact[1], my - mx * exact[2] / exact[1]],
        "orthogonal": [slope, y0 - slope * x0],
        "r": kxy / mpmath.sqrt(kxx * kyy),
        "r2": exact[1] ** 2 / (exact[0] * exact[2]),
        "residual_variance": sse / (n - 2),
        "slope_error": mpmath.sqrt(variance / (n * kxx)),
        "intercept_error": mpmath.sqrt(variance * (1 + x0**2 / kxx) / n),
        "direction": [1 / length, slope / length],
        "normal": [-side * slope / length, side / length],
        "distance": abs(y0 - slope * x0) / length,
        "dispersion": 2 * values[0] / (values[0] + values[1]),
    }


def test_every_figure_matches_the_reference():
    point_sets = list(clouds(1))
    for points, found in zip(point_sets, figures_of(*point_sets)):
        assert_digits(found, reference(points))


def test_deming_ratio():
    cases = [
        [points, ratio] for points, ratio in zip(clouds(2, 4), ["4", "0.01", "1e-12", "2.5e9"])
    ]
    script = FIGURES + "def answer(case): return figures(fitted(case[0]), case[1])"
    for case, found in zip(cases, on_device(script, cases)):
        assert_digits(found, reference(*case))
    (found,) = on_device(script, [[cases[0][0], "0"]])
    assert found["orthogonal"] == "NumberError: ratio must be above 0"


def test_an_intercept_that_cancels_keeps_its_digits():
    # The mean is put on a close rational approximation of the irrational orthogonal line.
    spread = [(-1, -1), (1, 1), (-1, 0), (1, 0)]
    x0, y0 = 1500520536206896083277, 927372692193078999176  # Fibonacci numbers
    points = [[str(x0 + dx), str(y0 + dy)] for dx, dy in spread]
    expected = reference(points)
    assert abs(expected["orthogonal"][1]) < 1e-20
    assert_digits(figures_of(points)[0], expected)


def test_order_merging_and_removal_leave_the_same_digits():
    script = (
        FIGURES
        + """
def answer(points):
    merged, other = fitted(points[:2]), fitted(points[2:])
    merged.merge(other)
    merged.merge(LineFit())
    visited = fitted(points)
    visited.add("1e-30", "-7.25e20")
    visited.remove("1e-30", "-7.25e20")
    return [figures(fit) for fit in (fitted(points), fitted(points[::-1]), merged, visited)]
"""
    )
    for plain, backwards, merged, visited in on_device(script, clouds(3)):
        assert plain == backwards == merged
        gone = "Undefined: an extreme point was removed"
        assert visited == {**plain, "minimum": gone, "maximum": gone}


def test_swapping_x_and_y_mirrors_the_orthogonal_line():
    script = (
        FIGURES
        + """
def answer(points):
    line = fitted([point[::-1] for point in points]).orthogonal()
    a, b = line.slope, line.intercept
    return [line_of(points), [Number(a.den, a.num), Number(-b.num * a.den, b.den * a.num)]]

def line_of(points):
    return line(fitted(points).orthogonal)
"""
    )
    for direct, mirrored in on_device(script, clouds(4)):
        assert direct == mirrored


def test_degenerate_points_give_an_answer_or_the_reason():
    exact, upright, level, square, tall, one, none = figures_of(
        [[1, 2], [2, 4], [3, 6]],
        [[2, 1], [2, 3], [2, 8]],
        [[1, 5], [3, 5], [8, 5]],
        [[0, 0], [0, 1], [1, 0], [1, 1]],
        [[0, 0], [0, 2], [1, 0], [1, 2]],
        [[1, 2]],
        [],
    )

    def lines(found):
        return [found["y_on_x"], found["x_on_y"], found["orthogonal"]]

    assert lines(exact) == [["2", "0"]] * 3
    assert [exact[name] for name in ("dispersion", "distance", "slope_error")] == ["0"] * 3
    assert lines(upright) == ["Undefined: x is constant", ["x", "2"], ["x", "2"]]
    assert (upright["direction"], upright["normal"]) == (["0", "1"], ["1", "0"])
    assert lines(level) == [["0", "5"], "Undefined: y is constant", ["0", "5"]]
    assert level["r"] == "Undefined: y is constant"
    assert lines(square) == [["0", "0.5"], ["x", "0.5"], "Undefined: every direction fits equally"]
    assert square["dispersion"] == "1"
    assert lines(tall) == [["0", "1"], ["x", "0.5"], ["x", "0.5"]]
    assert lines(one) == ["Undefined: needs 1 more point"] * 3
    assert one["mean"] == ["1", "2"]
    assert lines(none) == ["Undefined: needs 2 more points"] * 3


def test_a_call_that_raises_changes_nothing():
    script = (
        FIGURES
        + """
def answer(case):
    fit = fitted([[0, 0], [1, 1], [2, 2], [9, 9]])
    before = plain(figures(fit))
    return [attempt(getattr(fit, case[0]), *case[1:]), plain(figures(fit)) == before]
"""
    )
    cases = [["add", "0.001", "x"], ["remove", 50, 1], ["remove", "0.5", 8]]
    never = "FitError: that point was never added"
    assert on_device(script, cases) == [
        ["NumberError: not a number", True],
        [never, True],
        [never, True],
    ]
    assert on_device("def answer(_): LineFit().remove(0, 0)", [0]) == [never]


PLANE = """
def answer(rows):
    fit = PlaneFit(len(rows[0]))
    for row in rows:
        fit.add(*row)
    fit.add(*["7.125"] * len(row))
    fit.remove(*["7.125"] * len(row))
    plane = fit.solve()
    return {"normal": plane.normal, "distance": plane.distance, "dispersion": plane.dispersion}
"""


def test_planes_match_mpmath():
    generator = random.Random(8)
    cases = []
    for size in (3, 3, 3, 4, 6):
        shapes = [
            (generator.choice([0, 1766200000]), generator.choice([1, 10**6])) for _ in range(size)
        ]
        cases.append([[decimal_text(generator, *shape) for shape in shapes] for _ in range(12)])
    for rows, found in zip(cases, on_device(PLANE, cases)):
        points = mpmath.matrix([[mpf(value) for value in row] for row in rows])
        mean = mpmath.ones(1, points.rows) * points / points.rows
        centred = points - mpmath.ones(points.rows, 1) * mean
        values, vectors = mpmath.eigsy(centred.T * centred)
        distance = (mean * vectors[:, 0])[0]
        normal = list(mpmath.sign(distance) * vectors[:, 0])
        dispersion = points.cols * values[0] / sum(values)
        assert_digits(
            found, {"normal": normal, "distance": abs(distance), "dispersion": dispersion}
        )


def test_degenerate_planes():
    flat = [[0, 0, 2], [1, 0, 2], [0, 3, 2], [5, 5, 2]]
    slanted = [[3, 0, 4], [6, 1, 8], [0, 5, 0], [-3, 2, -4]]
    cube = [[x, y, z] for x in (0, 1) for y in (0, 1) for z in (0, 1)]
    assert on_device(PLANE, [flat, slanted, cube, [[i, i, i] for i in range(4)], flat[:2]]) == [
        {"normal": ["0", "0", "1"], "distance": "2", "dispersion": "0"},
        {"normal": ["0.8", "0", "-0.6"], "distance": "0", "dispersion": "0"},
        "Undefined: more than one plane fits equally",
        "Undefined: more than one plane fits equally",
        "Undefined: needs 1 more point",
    ]
