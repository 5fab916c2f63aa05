"""JSON, and lists pasted from code. Unless a case says so, each has the same points."""

import json
import random

import pytest

from reading import READ
from support import on_device, output_json

POINTS = [["1", "9"], ["2", "4"], ["4", "6"]]
PAIRS = [(1, 9), (2, 4), (4, 6)]
RECORDS = [{"t": t, "v": v} for t, v in PAIRS]
UNNAMED = "c1 c2"
SCRIPT = """\
import numpy as np
t = np.array([1, 2,
              4], dtype=float)  # seconds [s]
v = np.array([9., 4., 6.])
p0 = [1, 1]
plt.figure(figsize=(8, 6))
plt.xlim(0, 5)
plt.ylim(0, 10)
plt.plot(t, v, 'o')
"""
KINDS = {
    # Lists by name
    "a Python script": (SCRIPT, "t v"),
    "two names at once": ("y, x = [9, 4, 6], [1, 2, 4]", "x y"),
    "columns of a frame": ('df["t"] = [1, 2, 4]\ndf["v"] = (9, 4, 6)', "t v"),
    "a frame from a dict": (
        "pd.DataFrame({'k': ['a','b','c'], 't': [1,2,4], 'v': [9,4,6]})",
        "t v",
    ),
    "R": ("t <- c(1, 2, 4)\nv <- c(9L, 4,\n  6)\nlm(v ~ t)\n", "t v"),
    "an R data frame": ("d <- data.frame(t = c(1,2,4),\n v = c(9,4,6))\n", "t v"),
    "C": (
        "const float t[3] PROGMEM = {1.0f, 2.f, 4e0F}; // s\n/* or\n {7, 8, 9} */\n"
        "static uint16_t v[N] =\n{\n 0x09, 4U, 6UL,\n};\n",
        "t v",
    ),
    "C++": ("std::vector<double> t{1,2,4};\nstd::array<int, 3> v = {9,4,6};\n", "t v"),
    "Java": ("double[] t = new double[]{1,2,4};\ndouble[] v = new double[] {9,4,6};", "t v"),
    "Rust": ("let t: [f64; 3] = [1.0, 2.0, 4.0];\nlet v = vec![9., 4., 6., ];\n", "t v"),
    "MATLAB rows": ("t = [1 2 ...\n 4];\nv = [9, 4 6]';  % volts [V]\n", "t v"),
    "MATLAB columns": ("t = [1; 2; 4]; v = [9\n4\n6];", "t v"),
    "Mathematica": ("t = {1, 2, 40.*^-1}; v = {9, 4, 6.`}; (* {1, 2, 3} *)", "t v"),
    "YAML": ("t: [1, 2, 4]\nv: [9, 4, 6]\n", "t v"),
    "JSON lists": (json.dumps({"n": 3, "d": {"t": [1, 2, 4], "°C": [9, 4, 6]}}, indent=2), "t °C"),
    "lists beside their units": (
        '{"u": {"t": "s", "v": "V"}, "d": {"t": [1,2,4], "v": [9,4,6]}}',
        "t v",
    ),
    "lists by index": ('{"t":{"0":1,"1":2,"2":4},"v":{"0":9,"1":4,"2":6}}', "t v"),
    "one trace": ('[{"x": [1, 2, 4], "y": [9, 4, 6], "type": "scatter"}]', "x y"),
    # Lists with no names
    "a list of two lists": ("[[1, 2, 4], [9, 4, 6]]", UNNAMED),
    "lists that start with a name": ('[["t", 1, 2, 4], ["v", 9, 4, 6]]', "t v"),
    "printed arrays": ("[1. 2. 4.]\n[9. 4. 6.]\n", UNNAMED),
    "printed by R": ("> t\n[1] 1 2 4\n> v\n[1] 9 4 6\n", UNNAMED),
    "printed by IPython": (
        "In [3]: t\nOut[3]: [1, 2, 4]\nIn [4]: v\nOut[4]: [9, 4, 6]",
        "Out1 Out2",
    ),
    "printed scalars": ("[np.int64(1), np.int64(2), np.int64(4)]\n[9, 4, 6]", UNNAMED),
    "arguments": ("plt.plot([1, 2, 4], [9, 4, 6], 'o')", UNNAMED),
    # Rows
    "pairs": ("data = " + str(PAIRS), UNNAMED),
    "indented pairs": (json.dumps(PAIRS, indent=1), UNNAMED),
    "bare pairs": ("(1, 9) (2, 4),\n(4, 6)\n", UNNAMED),
    "named points": ("A = (1, 9)\nB = (2, 4)\nC(4, 6)\n", UNNAMED),
    "pairs in braces": ("ListPlot[{{1, 9}, {2, 4}, {4, 6}}]", UNNAMED),
    "a C matrix": ("int a[3][2] = {\n {1, 9},\n {2, 4},\n {4, 6}\n};", UNNAMED),
    "a MATLAB matrix": ("A = [1 9; 2 4\n 4 6];", UNNAMED),
    "a printed matrix": ("[[1. 9.]\n [2. 4.]\n [4. 6.]]", UNNAMED),
    "a dict of points": ("{1: 9, 2: 4, 4: 6}", UNNAMED),
    "rows under their names": (json.dumps([("t", "v"), *PAIRS]), "t v"),
    "rows beside their names": (
        json.dumps({"columns": ["t", "v"], "i": [0, 1, 2], "d": PAIRS}),
        "t v",
    ),
    "named tuples": ("[P(t=1, v=9), P(t=2, v=4), P(t=4, v=6)]", "t v"),
    "objects": (json.dumps(RECORDS), "t v"),
    "objects in a reply": (json.dumps([{"page": 1, "of": [1, 9]}, RECORDS], indent=4), "t v"),
    "objects by name": (json.dumps(dict(zip("abc", RECORDS))), "t v"),
    "brackets in strings": (json.dumps([{"s": 'a, "b" [#', **one} for one in RECORDS]), "t v"),
    "numbers in strings": ('[{"t":"1","v":"9 V"},{"t":"2","v":"4 V"},{"t":"4","v":"6 V"}]', "t v"),
    "keys in any order": ('{"t":1,"v":9}\n{"v":4,"t":2}\n{"t":4,"e":true,"v":6}\n', "t v"),
    "one key twice": (
        "".join(f'{{"a":{{"u":{t}}},"b":{{"u":{v}}}}}\n' for t, v in PAIRS),
        "a.u b.u",
    ),
    "a list in each line": ("".join(f"t={t} a=({v}, 0, {t})\n" for t, v in PAIRS), "t a1"),
    "lines among messages": (
        'Boot v1.2 (build 7)\n{"t":1,"v":9}\n{"t":2,"v":4}\nCan\'t send (retry\n{"t":4,"v":6}\n',
        "t v",
    ),
    # Brackets that are no structure
    "a setting": ("Range = [0, 100]\nt,v\n1,9\n2,4\n4,6\n", "t v"),
    "a title that is cut off": ("Run 3 (20 C\nt,v\n1,9\n2,4\n4,6\n", "t v"),
    "a progress bar": ("Load [==> \nt,v\n1,9\n2,4\n4,6\n", "t v"),
    "a cleared screen": ("\x1b[2J\x1b[H\nt,v\n1,9\n2,4\n4,6\n", "t v"),
    "numbered lines": ("[1] 1 9\n[2] 2 4\n[3] 4 6\n", "c2 c3"),
    "labels": ("a (1),1,9\nb (2),2,4\nc (3),4,6\n", "c2 c3"),
    "frames around decimal commas": ("t;v\n(1,0; 9)\n(2,0; 4)\n(4,0; 6)\n", "t v"),
}


@pytest.mark.parametrize("kind", KINDS)
def test_the_points_and_their_names(kind, read):
    text, names = KINDS[kind]
    found = read(text)
    assert isinstance(found, dict), found
    assert (found["rows"], " ".join(found["names"])) == (POINTS, names)


@pytest.mark.parametrize(
    "text, cause",
    [
        ("x = [1, 2, 3, 4]\ny = [9, 4, 6]\n", "the list x has 4 values, but the list y has 3"),
        ("x=[1,2,3,4]\ny=[9,4,6]\ns=[1,1,2,2]", "the list x has 4 values, but the list y has 3"),
        ("x = [1, 2, 4\ny = [9, 4, 6]\n", "line 1: the bracket [ is not closed"),
        ("x = [1, 2, 1/3]\ny = [9, 4, 6]\n", 'item 3, column 1 (x): not a number: "1/3"'),
        ("x = [1, 2, ..., 9]\ny = [9, 4, ..., 6]\n", 'item 3, column 1 (x): not a number: "..."'),
        ("x = np.linspace(0, 10, 3)\ny = [9, 4, 6]\n", "a fit needs two numeric columns"),
        ('{"t":1,"v":9}\n{"t":2,"v":4}\n{"t":3,"v":1\n{"t":4,"v":6}\n', "line 3, column 2 (v)"),
        ("x = " + "[" * 17 + "1, 2" + "]" * 17, "line 1: brackets are nested over 16 deep"),
        (json.dumps([dict.fromkeys(map("k{}".format, range(257)), 1)] * 5), "256 columns"),
    ],
)
def test_what_cannot_be_read_is_named(text, cause, read):
    assert cause in read(text)


@pytest.mark.parametrize(
    "text, notice",
    [
        ("x = np.array([1,2,4]) * 1e-3\ny = [9,4,6]", "without the * 1e-3 in line 1"),
        ("x = [1,2,4]\ny = np.log([9,4,6])", "without the np.log in line 2"),
        ("x = [1,2,4]\ny = [9,4,6]\ny = y / 2\n", "1 line passed over: line 3"),
        ("x = [1,2,3,4]\ny = [9,4,None,6]", "1 row with missing values left out: item 3"),
        ('{"t":1,"v":9}\n{"t":3}\n{"t":4,"v":6}\n', "1 row with missing values left out: line 2"),
        ("[[1, 2, 4], [9, 4, 6]]", "each list is read as a column"),
    ],
)
def test_what_is_guessed_or_not_done_is_said(text, notice, read):
    assert notice in read(text)["notices"][0]


def test_options_override_the_guesses(read):
    assert read("[[1, 2, 4], [9, 4, 6]]", series="columns")["rows"] == [["1", "2"], ["9", "4"]]
    assert read("[[1, 2], [9, 4]]", series="rows")["rows"] == POINTS[:2]
    two = "a = [5, 6, 7, 8]\nb = [1, 1, 2, 3]\nt = [1, 2, 4]\nv = [9, 4, 6]\n"
    assert (read(two)["names"], read(two, skip=2)["rows"]) == (["a", "b"], POINTS)


def test_a_timestamp_before_each_object_is_a_clock(read):
    for stamp in ("12:00:0%d.5 -> ", "[12:00:0%d] ", "2026-01-05 12:00:0%d "):
        text = "".join(stamp % t + '{"a": {"v": %d}}\n' % v for t, v in PAIRS)
        assert read(text)["rows"] == [["0", "9"], ["1", "4"], ["3", "6"]]


def test_an_array_that_was_printed_over_several_lines_is_one_list(read):
    text = "[1 2 3 4 5 6\n 7 8]\n[ 1  4  9 16 25 36\n 49 64]\n"
    by_r = " [1] 1 2 3 4 5\n [6] 6 7 8\n [1] 1 4 9 16 25 36 49\n [8] 64\n"
    expected = [[str(x), str(x * x)] for x in range(1, 9)]
    assert read(text)["rows"] == read(by_r)["rows"] == expected


@pytest.mark.parametrize("between", [", ", " ", ","])
def test_a_line_of_brackets_may_be_of_any_length(between, cli, tmp_path):
    xs, ys = (between.join(str(factor * i) for i in range(1200)) for factor in (1, 3))
    (tmp_path / "t.m").write_text(f"x = [{xs}]; y = [{ys}]")
    found = output_json(cli("fit", tmp_path / "t.m", "--json"))
    line = found["lines"]["y_on_x"]
    assert (found["n"], line["slope"], line["residual_variance"]) == (1200, 3, 0)


@pytest.mark.parametrize("opening", ["[", '{"a":', "c(", "[\n"])
def test_deep_nesting_is_refused_before_the_rest_is_read(opening, tmp_path):
    """The rest is a line too long for any reader, which would be refused in other words."""
    (tmp_path / "deep.json").write_text(opening * 400 + "7" * 100_000)
    (answer,) = on_device(READ, [[str(tmp_path / "deep.json"), {}]])
    assert "brackets are nested over 16 deep" in answer


@pytest.mark.sweep
def test_random_tables_come_back_from_every_json_form(tmp_path):
    generator, cases, expected = random.Random(1), [], []
    for index in range(40):
        names = generator.sample(["t", "U (V)", "a.b", "µ", 'q"', "n#"], generator.randint(2, 4))
        count = generator.randint(5, 30)
        table = [[generator.randint(-999, 999) / 8 for _ in names] for _ in range(count)]
        records = [dict(zip(names, row)) for row in table]
        forms = [records, {"d": records}, table, dict(zip(names, zip(*table)))]
        options = {"indent": generator.choice([None, 2]), "ensure_ascii": index % 2}
        texts = [json.dumps(form, **options) for form in forms]
        for form, text in enumerate([*texts, "\n".join(map(json.dumps, records))]):
            (tmp_path / f"{index}-{form}").write_text(text)
            cases.append([str(tmp_path / f"{index}-{form}"), {}])
            expected.append([row[:2] for row in table])
    found = [[list(map(float, row)) for row in one["rows"]] for one in on_device(READ, cases)]
    assert found == expected
