"""The steps around a fit, on the command line. Each is checked against a table prepared here."""

import json
import math
import re
from xml.etree import ElementTree

import numpy
import pytest

from support import DATA, write_csv

CASES = json.loads((DATA / "lab.json").read_text())
ROWS = [(1, 2.1), (2, 3.9), (3, 6.2), (4, 7.9), (5, 10.1), (6, 10.9), (7, 11.3), (8, 12.1)]
GROUPS = "kind,x,y\nold,1,10\nnew,1,3\nold,2,21\nnew,2,5\nold,4,39\nnew,4,8\nnew,5,11\n"
STANDARDS = [DATA / "standards.csv", "--y", "A1,A2", "--weights", "1/x^2"]


@pytest.fixture
def fit(cli, tmp_path):
    """Fit a text or rows of x and y. With --json, return what is printed, as floats."""

    def run(table, *arguments, names="xy", command="fit"):
        path = tmp_path / "table.csv"
        if isinstance(table, str):
            path.write_text(table)
        elif isinstance(table, list):
            write_csv(path, names, table)
        else:
            path = table
        result = cli(command, path, *arguments)
        if "--json" not in arguments:
            return result
        assert result.returncode == 0, result.stderr
        return json.loads(result.stdout)

    return run


def assert_close(actual, expected):
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_close(actual[key], value)
    elif isinstance(expected, list):
        assert len(actual) == len(expected)
        for pair in zip(actual, expected, strict=True):
            assert_close(*pair)
    else:
        assert actual == pytest.approx(expected, rel=2e-8, abs=1e-12)


def words(result):
    assert result.returncode == 0, result.stderr
    return " ".join(result.stdout.split())


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_worked_cases(case, fit):
    assert_close(fit(case["text"], *case["args"], "--json"), case["expect"])
    assert words(fit(case["text"], *case["args"]))


@pytest.mark.parametrize(
    ("arguments", "kept"),
    [
        (["--where", "x>2 and x<=6"], [3, 4, 5, 6]),
        (["--where", "2<x<7"], [3, 4, 5, 6]),
        (["--where", "x<3 or y>11"], [1, 2, 7, 8]),
        (["--where", "x!=4"], [1, 2, 3, 5, 6, 7, 8]),
        (["--where", "y/x>=2"], [1, 3, 5]),
        (["--where", "#>5"], [6, 7, 8]),
        (["--exclude", "1,6-8"], [2, 3, 4, 5]),
        (["--exclude", "3", "--where", "x<6"], [1, 2, 4, 5]),
    ],
)
def test_chosen_rows_give_the_fit_of_those_rows_alone(arguments, kept, fit):
    found = fit(ROWS, *arguments, "--json")
    slope, intercept = numpy.polyfit(*zip(*[ROWS[row - 1] for row in kept], strict=True), 1)
    assert found["n"] == len(kept)
    assert found["left_out"] == [row for row in range(1, 9) if row not in kept]
    assert_close(found["lines"]["y_on_x"], {"slope": slope, "intercept": intercept})


@pytest.mark.parametrize(
    "more",
    [["--model", "quadratic"], ["--model", "decay"], ["--robust"], ["--sigma-y", "0.2"]],
    ids=" ".join,
)
def test_every_kind_of_fit_takes_derived_columns_and_left_out_rows(more, fit):
    raw = [(x * x, y / 2) for x, y in ROWS] + [(-1, 99)]
    steps = ["--x", "sqrt(x)", "--y", "2*y", "--exclude", "9"]
    sigma = ["--sigma-y", "0.1"] if "--sigma-y" in more else more
    found, expected = fit(raw, *steps, *sigma, "--json"), fit(ROWS, *more, "--json")
    keys = {"n", "coefficients", "std_errors", "parameters", "chi2", "lines"} & set(expected)
    assert len(keys) > 1
    for key in keys - {"lines"}:
        assert_close(found[key], expected[key])
    for key, line in expected.get("lines", {}).items():
        assert_close(found["lines"][key]["slope"], line["slope"])


@pytest.mark.parametrize("command", ["compare", "search"])
def test_searches_take_the_same_steps(command, fit):
    found = fit([*ROWS, (9, 99)], "--exclude", "9", "--json", command=command)
    assert found["models"] == fit(ROWS, "--json", command=command)["models"]


def test_a_name_comes_before_an_expression(fit):
    found = fit("a,b,a-b\n1,5,2\n2,7,4\n3,8,6\n", "--x", "a", "--y", "a-b", "--json")
    assert found["lines"]["y_on_x"]["slope"] == 2


def test_a_sigma_follows_its_column_through_an_expression(fit):
    rows = [(x, y, 0.1 + x / 50) for x, y in ROWS]
    found = fit(rows, "--x", "x", "--y", "ln(y)", "--sigma-y", "s", "--model", "linear", "--json",
                names="xys")  # fmt: skip
    x, y, s = numpy.array(rows).T
    line, covariance = numpy.polyfit(x, numpy.log(y), 1, w=y / s, cov="unscaled")
    assert_close(found["coefficients"], list(line[::-1]))
    assert_close(found["std_errors"], list(numpy.sqrt(numpy.diag(covariance))[::-1]))


def test_an_empty_replicate_is_no_point(fit):
    found = fit("c,a,b\n1,10,12\n2,,23\n4,40,\n5,52,49\n", "--y", "a,b", "--json")
    slope = numpy.polyfit([1, 1, 2, 4, 5, 5], [10, 12, 23, 40, 52, 49], 1)[0]
    assert_close(found, {"n": 6, "lines": {"y_on_x": {"slope": slope}}})


@pytest.mark.parametrize("rule", ["1/x", "1/x^2", "1/y^2", "1/(1+x*y)"])
def test_a_rule_weights_as_a_column_of_its_values_does(rule, fit):
    weigh = {
        "1/x": lambda x, y: 1 / x,
        "1/x^2": lambda x, y: x**-2,
        "1/y^2": lambda x, y: y**-2,
        "1/(1+x*y)": lambda x, y: 1 / (1 + x * y),
    }[rule]
    x, y = numpy.array(ROWS).T
    line = numpy.polyfit(x, y, 1, w=numpy.sqrt(weigh(x, y)))
    assert_close(fit(ROWS, "--weights", rule, "--json")["coefficients"], list(line[::-1]))


def test_a_rule_holds_past_the_rows_and_a_column_stays_level(fit):
    for weights, weight in (("2*x", 40), ("x", 8)):
        found = fit(ROWS, "--weights", weights, "--predict", 20, "--json")
        assert found["predictions"][0]["weight"] == weight


@pytest.mark.parametrize("key", ["y_on_x", "x_on_y", "orthogonal", "median_median"])
def test_the_chosen_line_predicts_calibrates_and_gives_residuals(key, fit):
    found = fit(ROWS, "--line", key, "--predict", 12, "--calibrate", 9, "--residuals", "--json")
    slope, intercept = found["lines"][key]["slope"], found["lines"][key]["intercept"]
    assert_close(found["predictions"][0]["y"], intercept + 12 * slope)
    assert_close(found["calibrations"][0]["x"], (9 - intercept) / slope)
    assert_close(found["rows"][0]["residual_y"], 2.1 - intercept - slope)
    code = fit(ROWS, "--line", key, "--code", "spreadsheet").stdout
    assert float(re.search(r"([\d.]+)\*", code)[1]) == pytest.approx(slope)


def test_a_calculator_s_sums(fit):
    x, y = numpy.array(ROWS).T
    found = fit(ROWS, "--json")
    assert_close(sorted(found["sums"].values()), sorted([sum(x), sum(y), x @ x, y @ y, x @ y]))
    assert_close(found["y"], {"sample_sd": y.std(ddof=1), "population_sd": y.std()})
    text = words(fit(ROWS))
    assert "Σx 36 " in text and "Σx² 204 " in text
    assert text.index("n 8") < text.index("mean") < text.index("Σx")


def test_detection_limits_and_the_x_intercept(fit):
    x, y = numpy.array(ROWS).T
    (slope, intercept), covariance = numpy.polyfit(x, y, 1, cov=True)
    sd = math.sqrt(sum((y - intercept - slope * x) ** 2) / 6)
    gradient = numpy.array([intercept / slope**2, -1 / slope])
    expected = {
        "detection_limit": 3.3 * sd / slope,
        "quantification_limit": 10 * sd / slope,
        "x_intercept": -intercept / slope,
        "x_intercept_error": math.sqrt(gradient @ covariance @ gradient),
    }
    assert_close(fit(ROWS, "--calibrate", 5, "--json"), expected)
    assert_close(fit(ROWS, "--model", "linear", "--calibrate", 5, "--json"), expected)


def test_a_slope_that_may_be_zero_gives_no_finite_interval(fit):
    rows = [(1, 5), (2, 3), (3, 6), (4, 4), (5, 5.5)]
    assert "no finite interval" in words(fit(rows, "--calibrate", 5))


def test_a_plane_has_its_rms_distance_and_residuals(fit):
    rows = [(1, 2, 3.1), (2, 1, 2.9), (3, 5, 8.2), (4, 3, 6.8), (5, 9, 14.1), (6, 2, 8.3)]
    found = fit(rows, "--plane", "--residuals", "--json", names="xyz")
    centred = numpy.array(rows) - numpy.mean(rows, axis=0)
    distances = centred @ numpy.linalg.svd(centred)[2][-1]
    assert_close(found["plane"]["rms_distance"], math.sqrt(numpy.mean(distances**2)))
    assert_close([abs(row["residual"]) for row in found["rows"]], list(abs(distances)))


@pytest.mark.parametrize(
    "text",
    [
        "sample,A\nriver,0.152\nwell,0.61\nriver,0.158\n",
        "A,sample\n0.152,river\n0.158,river\n0.61,well\n",
        "sample,A1\nriver,0.152\nriver,0.158\nwell,0.61\n",
        "river,0.152\nriver,0.158\nwell,0.61\n",
        "sample,A1,A2\nriver,0.152,0.158\nwell,0.61,\n",
        "A1;A2;sample\n0,152;0,158;river\n;0,61;well\n",
    ],
)
def test_unknowns_are_grouped_by_label(text, fit, tmp_path):
    (tmp_path / "u.csv").write_text(text)
    found = fit(*STANDARDS, "--unknowns", tmp_path / "u.csv", "--json")["calibrations"]
    alone = fit(*STANDARDS, "--calibrate", "0.152,0.158", "--calibrate", "0.61", "--json")
    assert [one.pop("label") for one in found] == ["river", "well"]
    assert found == [
        {k: v for k, v in one.items() if k != "label"} for one in alone["calibrations"]
    ]


def test_an_unknown_is_derived_as_y_is(fit, tmp_path):
    (tmp_path / "u.csv").write_text("name,y\nfirst,3\n")
    found = fit(ROWS, "--y", "y^2", "--unknowns", tmp_path / "u.csv", "--json")
    expected = fit(ROWS, "--y", "y^2", "--calibrate", 9, "--json")
    assert found["calibrations"][0]["x"] == expected["calibrations"][0]["x"]


def test_the_report_says_what_was_done(fit):
    steps = ["--x", "1/x", "--y", "ln(y)", "--exclude", "2,5-6", "--weights", "1/y^2"]
    text = words(fit(ROWS, *steps))
    assert all(part in text for part in ("1/x", "ln(y)", "2,5-6", "1/y^2"))
    assert "(orthogonal)" in words(fit(ROWS, "--line", "orthogonal"))


def test_a_value_ends_two_digits_after_its_error_s_first(fit):
    pendulum = [DATA / "pendulum.csv", "--y", "T^2", "--derive", "g=4*pi^2/slope"]
    assert "g = 9.8294 ± 0.034" in words(fit(*pendulum))
    assert "g = 9.8293997 ± " in words(fit(*pendulum, "--digits", 8))


def test_a_derived_result_that_is_undefined_says_why(fit):
    found = fit(ROWS, "--derive", "g=ln(-slope)", "--derive", "h=2*slope", "--json")["derived"]
    assert found["g"]["value"] is None and "ln of" in found["g"]["why"] and found["h"]["error"] > 0


def test_replicates_and_groups_get_a_notice_with_the_flag(fit):
    assert "--y A1,A2" in fit(DATA / "standards.csv").stderr
    assert "--where kind=old" in fit(GROUPS).stderr
    assert not fit(*STANDARDS).stderr and not fit(GROUPS, "--where", "kind=new").stderr
    assert not fit(ROWS).stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--y", "ln(y-5)"], "row 1|line 2"),
        (["--x", "1/(x-3)"], "row 3|line 4"),
        (["--weights", "1/(x-3)^2"], "row 3|line 4"),
        (["--weights", "x-2"], "row 1|line 2"),
        (["--where", "ln(x-2)>0"], "row 1|line 2"),
        (["--where", "x>7"], "1 of 8 rows"),
        (["--where", "x>70"], "0 of 8 rows|none of"),
        (["--where", "x>6", "--model", "cubic"], "2 of 8 rows"),
        (["--where", "z>1"], "z"),
        (["--where", "x"], "compar"),
        (["--exclude", "9"], "no row 9"),
        (["--exclude", "7-99"], "no row 99"),
        (["--exclude", "0"], "no row 0"),
        (["--exclude", "5-3"], "5-3"),
        (["--exclude", "two"], "two"),
        (["--model", "decay", "--bound", "c=5:0"], "upside down"),
        (["--model", "decay", "--bound", "c=0:5", "--start", "c=9"], "start"),
        (["--model", "decay", "--bound", "c=0:5", "--fix", "c=9"], "bound"),
        (["--model", "decay", "--bound", "q=0:5"], "q"),
        (["--model", "decay", "--bound", "c=5"], ":"),
        (["--bound", "c=0:5"], "curve"),
        (["--derive", "g=4/slop"], "slop.*slope"),
        (["--derive", "g=slope", "--derive", "g=intercept"], "g"),
        (["--model", "decay", "--derive", "g=slope"], "a, b"),
        (["--line", "best"], "orthogonal"),
        (["--log", "z", "--plot", "out.svg"], "xy"),
        (["--x-range", "5:1", "--plot", "out.svg"], "range|upside"),
        (["--unknowns", "absent.csv"], "absent.csv"),
    ],
    ids=lambda value: " ".join(value) if isinstance(value, list) else "",
)
@pytest.mark.parametrize("form", [[], ["--json"]], ids=["text", "json"])
def test_bad_input_is_named_and_no_result_is_printed(arguments, cause, form, cli, tmp_path):
    path = write_csv(tmp_path / "t.csv", "xy", ROWS)
    result = cli("fit", path, *arguments, *form, cwd=tmp_path)
    assert result.returncode in (1, 2) and not result.stdout, result.stdout
    assert re.search(cause, result.stderr) and "Traceback" not in result.stderr, result.stderr


@pytest.mark.parametrize("flag", ["--x", "--y", "--weights", "--where", "--derive"])
@pytest.mark.parametrize("shape", ["deep", "long", "huge"])
def test_the_limits_on_formulas_hold_for_every_expression(flag, shape, fit):
    name = "slope" if flag == "--derive" else "x"
    text = {
        "deep": "(" * 300 + name + ")" * 300,
        "long": "+".join([name] * 3000),
        "huge": f"({name}+9)^99^99^99",
    }[shape]
    result = fit(ROWS, flag, {"--where": text + ">0", "--derive": "g=" + text}.get(flag, text))
    assert result.returncode in (1, 2) and not result.stdout
    assert len(result.stderr) < 400 and not re.search("Traceback|memory|recursion", result.stderr)


def texts_of(path):
    return [one.text for one in ElementTree.parse(path).iter() if one.tag.endswith("text")]


def test_log_axes_have_ticks_by_decade_and_count_what_they_cannot_show(fit, tmp_path):
    plot = tmp_path / "dose.svg"
    result = fit(DATA / "dose.csv", "--model", "hill", "--plot", plot)
    assert {"0.1", "1", "10", "100"} <= set(texts_of(plot)) and "1 " in result.stderr
    assert "log" in result.stderr
    result = fit(DATA / "dose.csv", "--model", "hill", "--plot", plot, "--log", "none")
    assert "0.1" not in texts_of(plot) and not result.stderr


def test_labels_stay_text_in_an_svg(fit, tmp_path):
    plot = tmp_path / "a.svg"
    fit("<b>&x,y</text><g>\n1,2\n2,4.1\n3,5.9\n", "--plot", plot, "--band")
    texts = " ".join(texts_of(plot))
    assert "<b>&x" in texts and "y</text><g>" in texts and "95%" in texts


def test_rows_left_out_are_drawn_hollow_under_the_lines(fit, tmp_path):
    plot = tmp_path / "a.svg"
    fit(ROWS, "--plot", plot, "--exclude", "2,3")
    marks = [one for one in ElementTree.parse(plot).iter() if one.tag.endswith("circle")]
    fills = [mark.get("fill") for mark in marks]
    assert sorted(map(fills.count, set(fills))) == [2, 6]


def test_the_limits_are_aligned_in_a_wide_report(fit):
    report = fit(ROWS, "--calibrate", 5).stdout
    lines = [line for line in report.splitlines() if " limit " in line]
    assert len(lines) == 2 and len({line.rindex(" ") for line in lines}) == 1
